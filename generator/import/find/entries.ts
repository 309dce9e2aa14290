// A guide's blocks as one list of rows, in which a paragraph is a row of one cell.

import type { Guess, Place } from "../guide.js";
import { isHeading, meaningsOf } from "../headings.js";
import { type Block, type Cell, cellsOf, type Row, sharedPart, textsOf } from "../read/blocks.js";

export interface Entry extends Omit<Row, "place"> {
  place: Place;
  /** The rank of its table among the blocks. Undefined for a paragraph. */
  table: number | undefined;
  /** Its own texts, without the empty ones. */
  filled: string[];
}

export function entriesOf(blocks: readonly Block[], notices: Guess[]): Entry[] {
  const entries: Entry[] = [];
  const add = (row: Row, table?: number): void => {
    const filled = row.cells.flatMap(({ text, isFromAbove }) => (text && !isFromAbove ? [text] : []));
    if (filled.length > 0) entries.push({ ...row, place: { name: row.place, order: entries.length }, table, filled });
  };
  for (const [index, block] of blocks.entries()) {
    if (block.kind === "notice")
      notices.push({ place: { name: block.place, order: entries.length }, message: block.message });
    else if (block.kind === "paragraph") add({ cells: cellsOf([block.text]), place: block.place });
    else for (const row of withOneHeadingRow(upright(block.rows))) add(row, index);
  }
  return entries;
}

/** Some guides give each field a column, with the headings down the side. */
function upright(rows: readonly Row[]): readonly Row[] {
  const full = rows.filter(({ cells }) => cells.length > 1);
  const [first] = full;
  const side = full.map(({ cells }) => cells[0]?.text ?? "");
  const isSideways =
    full.length >= 3 && full.length <= 10 && isHeading(side) && !rows.some((row) => isHeading(textsOf(row)));
  if (!first || !isSideways) return rows;
  const textAt = ({ cells }: Row, { from, to }: Cell): string =>
    cells.find((cell) => cell.from < (from + to) / 2 && (from + to) / 2 < cell.to)?.text ?? "";
  return [
    ...rows.filter(({ cells }) => cells.length === 1),
    ...first.cells.map((cell, index) => ({
      cells: cellsOf(full.map((row) => textAt(row, cell).replaceAll("\n", " "))),
      place: `${first.place}, column ${index + 1}`,
    })),
  ];
}

/** "Position" above "From" and "To" gives "Position From" and "Position To". */
function withOneHeadingRow(rows: readonly Row[]): Row[] {
  const merged: Row[] = [];
  for (const row of rows) {
    const upper = merged.at(-1);
    const isPartial = (one: Row): boolean => one.cells.some(({ text, isFromAbove }) => !text || isFromAbove);
    const own = row.cells.flatMap(({ text, isFromAbove }) => (isFromAbove ? [] : [text]));
    const isLower =
      upper &&
      upper.cells.filter(({ text }) => text).length > 1 &&
      (isPartial(row) || row.cells.length !== upper.cells.length) &&
      own.every((text) => !text || meaningsOf(text).length > 0) &&
      own.filter(Boolean).length > 1;
    const cells = isLower ? stacked(upper.cells, row.cells) : [];
    if (upper && isHeading(cells.map(({ text }) => text)) && !textsOf(upper).some((text) => /\d/.test(text)))
      merged[merged.length - 1] = { ...upper, cells };
    else merged.push(row);
  }
  return merged;
}

function stacked(upper: readonly Cell[], lower: readonly Cell[]): Cell[] {
  const meet = (a: Cell, b: Cell): boolean => sharedPart(a, b) > 0.5;
  const own = lower.filter(({ text, isFromAbove }) => text && !isFromAbove);
  return [...upper.filter((cell) => !own.some((other) => meet(cell, other))), ...own]
    .map((cell) => {
      const above = own.includes(cell) ? upper.find((other) => meet(cell, other))?.text : undefined;
      // A heading for a whole group, such as "Champ", says nothing of each of its columns.
      const isKept = above !== undefined && /^(pos|long|len|taille|size)/i.test(above);
      return { text: isKept ? `${above} ${cell.text}` : cell.text, from: cell.from, to: cell.to };
    })
    .sort((a, b) => a.from - b.from);
}

export function textOf({ filled }: Entry): string {
  return filled.join(" ").replaceAll("\n", " ");
}
