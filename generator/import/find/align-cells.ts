// Puts a row's cells under their headings.

import { type Cells, cellsBy } from "../guide.js";
import type { Column } from "../headings.js";
import { flagOf } from "../mandatory.js";
import { type Cell, sharedPart } from "../read/blocks.js";

/** What each column holds. Undefined for one that is not used. */
export type Columns = readonly (Column | undefined)[];

/** For each heading, the row's cells under it; then those that are under none. */
export function alignCells(heading: readonly Cell[], cells: readonly Cell[], isSameTable: boolean): Cell[][] {
  // On another page, or in another table, the same columns may have other widths.
  const isShifted = !isSameTable && cells.some(({ from }) => !heading.some((cell) => cell.from === from));
  if (isShifted && cells.length === heading.length) return cells.map((cell) => [cell]);
  const aligned: Cell[][] = heading.map(() => []);
  for (const cell of cells) {
    const column = heading.findIndex((head) => sharedPart(head, cell) >= 0.5);
    if (column >= 0) aligned[column]?.push(cell);
    else if (cell.from >= (heading[0]?.from ?? 0)) aligned.push([cell]);
  }
  return aligned;
}

export function joinedText(cells: readonly Cell[]): string {
  return cells.flatMap(({ text }) => text || []).join(" : ");
}

/** Under one heading some rows may lack the unit column, or have one: where the mandatory flag stands tells which. */
export function byColumn(heading: Columns, texts: readonly string[]): Cells {
  const other = heading.includes("unit")
    ? heading.filter((column) => column !== "unit")
    : heading.toSpliced(heading.indexOf("length") + 1, 0, "unit");
  const isFlag = (layout: Columns): boolean =>
    /^(o|n|oui|non|obligatoire|facultatif)$/i.test(texts[layout.indexOf("mandatory")] ?? "");
  const isShifted =
    heading.includes("length") &&
    heading.indexOf("mandatory") > heading.indexOf("length") &&
    !flagOf(texts[heading.indexOf("mandatory")] ?? "") &&
    isFlag(other);
  const columns = isShifted ? other : heading;
  const cells = cellsBy(() => "");
  for (const [index, text] of texts.entries()) {
    const column = index < columns.length ? columns[index] : "comment";
    if (column && text) cells[column] = cells[column] ? `${cells[column]}\n${text}` : text;
  }
  return cells;
}
