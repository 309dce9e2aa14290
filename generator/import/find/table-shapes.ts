// Tables of other shapes become a heading of one row, over a row for each item.

import { isHeading, isValue, meaningsOf } from "../headings.js";
import { type Cell, cellsOf, ownTextsOf, type Row, sharedPart, textsOf } from "../read/blocks.js";
import type { BlockRow } from "./side-by-side.js";

/** A sheet may be printed with its columns' letters and its rows' numbers. */
export function withoutSheetLabels(rows: readonly Row[]): readonly Row[] {
  const [corner, ...letters] = rows[0] ? textsOf(rows[0]) : [];
  const follows = (text: string, index: number): boolean =>
    /^[A-Z]$/.test(text) && (index === 0 || text.charCodeAt(0) === (letters[index - 1] ?? "").charCodeAt(0) + 1);
  const areLabels = corner === "" && letters.length > 2 && letters.every(follows);
  return areLabels ? rows.slice(1).map((row) => ({ ...row, cells: row.cells.slice(1) })) : rows;
}

function sideOf(rows: readonly Row[]): string[] {
  return rows.flatMap(({ cells }) => (cells.length > 1 ? (cells[0]?.text ?? "") : []));
}

function isSideways(rows: readonly Row[]): boolean {
  const side = sideOf(rows);
  return side.length >= 3 && side.length <= 10 && isHeading(side) && !rows.some((row) => isHeading(textsOf(row)));
}

/** Whether the lower rows are the rest of a table whose headings are down its side, and that a page break cut. */
export function endsSideways(upper: readonly Row[], lower: readonly Row[]): boolean {
  const [last, next] = [upper.at(-1), lower[0]];
  if (!last?.endsPage || last.cells.length !== next?.cells.length) return false;
  const side = sideOf(lower);
  return (
    side.every((text) => meaningsOf(text).length > 0 && !sideOf(upper).includes(text)) &&
    isSideways([...upper, ...lower])
  );
}

/** With no borders, a heading that wraps gives two rows, of which the first repeats another's word: FIELD, then NAME. */
function withWrappedRows(rows: readonly Row[]): Row[] {
  const side = sideOf(rows);
  const isTop = (index: number): boolean =>
    side.indexOf(side[index] as string) < index && rows[index]?.cells.length === rows[index + 1]?.cells.length;
  return rows.flatMap((row, index) => {
    if (index > 0 && isTop(index - 1)) return [];
    const lower = isTop(index) ? rows[index + 1]?.cells : undefined;
    return {
      ...row,
      cells: row.cells.map((cell, at) => ({ ...cell, text: `${cell.text} ${lower?.[at]?.text ?? ""}`.trim() })),
    };
  });
}

/** Some guides give each field a column, with the headings down the side. */
export function upright(rows: readonly Row[]): readonly Row[] {
  if (!isSideways(rows)) return rows;
  const full = withWrappedRows(rows.filter(({ cells }) => cells.length > 1));
  const first = full[0] as Row;
  // On another page, the same columns may have other widths.
  const textAt = ({ cells }: Row, { from, to }: Cell, index: number): string =>
    (cells.length === first.cells.length
      ? cells[index]
      : cells.find((cell) => cell.from < (from + to) / 2 && (from + to) / 2 < cell.to)
    )?.text ?? "";
  return [
    ...rows.filter(({ cells }) => cells.length === 1),
    ...first.cells
      .map((cell, index) => full.map((row) => textAt(row, cell, index).replaceAll("\n", " ")))
      .filter((texts) => texts.some(Boolean))
      .map((texts, index) => ({ cells: cellsOf(texts), place: `${first.place}, column ${index + 1}` })),
  ];
}

/** "Position" above "From" and "To" gives "Position From" and "Position To". */
export function withOneHeadingRow(rows: readonly BlockRow[]): BlockRow[] {
  const merged: BlockRow[] = [];
  for (const row of rows) {
    const upper = merged.at(-1);
    const isFirst = upper?.block !== merged.at(-2)?.block;
    if (upper && areOneHeading(upper, row, isFirst))
      merged[merged.length - 1] = { ...upper, cells: stacked(upper.cells, row.cells) };
    else merged.push(row);
  }
  return merged;
}

function areOneHeading(upper: BlockRow, lower: BlockRow, isFirst: boolean): boolean {
  const [above, own] = [ownTextsOf(upper), ownTextsOf(lower)];
  if (upper.block !== lower.block || above.length < 2 || own.length < 2 || [...above, ...own].some(isValue))
    return false;
  const isKnown = isHeading(stacked(upper.cells, lower.cells).map(({ text }) => text));
  // Merged cells show it, whatever the words.
  if (upper.cells.some((cell) => spansSeveral(cell, lower.cells)) && lower.cells.some(({ isFromAbove }) => isFromAbove))
    return isKnown || isFirst;
  const unknown = own.filter((text) => meaningsOf(text).length === 0);
  const known = above.filter((text) => text.length > 1 && meaningsOf(text).length > 0);
  return (
    isKnown &&
    (isFirst || known.length >= above.length / 2) &&
    String(above) !== String(own) &&
    unknown.length <= own.length / 4 &&
    !above.some((text) => /\d/.test(text))
  );
}

function meet(a: Cell, b: Cell): boolean {
  return sharedPart(a, b) > 0.5;
}

function spansSeveral(cell: Cell, lower: readonly Cell[]): boolean {
  return lower.filter((other) => other.text && !other.isFromAbove && meet(cell, other)).length > 1;
}

function stacked(upper: readonly Cell[], lower: readonly Cell[]): Cell[] {
  const own = lower.filter(({ text, isFromAbove }) => text && !isFromAbove);
  return [...upper.filter((cell) => !own.some((other) => meet(cell, other))), ...own]
    .map((cell) => {
      const above = own.includes(cell) ? (upper.find((other) => meet(cell, other))?.text ?? "") : "";
      const both = `${above} ${cell.text}`.trim();
      // A heading for a whole group, such as "Format" over "Type" and "Length", would hide what each column means.
      const [alone, together] = [meaningsOf(cell.text)[0], meaningsOf(both)[0]];
      const isHidden = alone !== undefined && together !== alone && !/^(from|to|length)$/.test(together ?? "");
      return { text: isHidden ? cell.text : both, from: cell.from, to: cell.to };
    })
    .sort((a, b) => a.from - b.from);
}
