// Two tables on the same rows, as on a sheet, become one after the other.

import { isHeading, isValue, meaningsOf } from "../headings.js";
import { squashed } from "../plain.js";
import { type Cell, ownTextsOf, type Row } from "../read/blocks.js";

export interface BlockRow extends Row {
  /** That of its block in the guide. */
  rank: number;
  /** The same for rows that the reader found together. Undefined for a paragraph. */
  block?: string;
}

export function withTablesApart(rows: readonly BlockRow[]): BlockRow[] {
  const ordered: BlockRow[] = [];
  for (let start = 0; start < rows.length; ) {
    const cut = cutOf(rows, start);
    if (cut === undefined) {
      ordered.push(rows[start++] as BlockRow);
      continue;
    }
    let end = start + 1;
    while (!rows[end - 1]?.endsPage && isCutAt(cut, rows[end]) && !isWholeHeading(rows, end, cut)) end++;
    const titles: BlockRow[] = [];
    while (titles.length < 2 && isTitles(ordered.at(-1), cut)) titles.unshift(ordered.pop() as BlockRow);
    const both = [...titles, ...rows.slice(start, end)];
    const side = (isLeft: boolean): BlockRow[] =>
      both
        .map((row) => ({ ...row, cells: row.cells.filter(({ from }) => from < cut === isLeft) }))
        .filter((row) => ownTextsOf(row).length > 0);
    const right = side(false).map((row) => ({ ...row, block: `${row.block} right` }));
    for (const row of [...side(true), ...withTablesApart(right)]) ordered.push(row);
    start = end;
  }
  return ordered;
}

function isCutAt(cut: number, row: BlockRow | undefined): row is BlockRow {
  return row?.block !== undefined && !row.cells.some(({ text, from, to }) => text && from < cut && to > cut);
}

/** The heading of one wide table, below the two. */
function isWholeHeading(rows: readonly BlockRow[], index: number, cut: number): boolean {
  const row = rows[index] as BlockRow;
  const sides = new Set(row.cells.flatMap(({ text, from }) => (text ? [from < cut] : [])));
  return sides.size === 2 && isHeading(ownTextsOf(row)) && cutOf(rows, index) !== cut;
}

function isTitles(row: BlockRow | undefined, cut: number): boolean {
  return isCutAt(cut, row) && row.cells.filter(({ text, from }) => text && from < cut).length <= 1;
}

/** Where a second heading starts on this row: the first one comes again, or an empty column stands before it. */
function cutOf(rows: readonly BlockRow[], index: number): number | undefined {
  const row = rows[index] as BlockRow;
  const cells = row.cells.filter(({ text }) => text);
  const texts = cells.map(({ text }) => text);
  const isSame = (a: number, b: number): boolean => squashed(texts[a] ?? "") === squashed(texts[b] ?? "");
  const words = texts.findLastIndex(isValue) + 1;
  return cells.find((cell, at) => {
    if (at < Math.max(2, words) || at > cells.length - 2) return false;
    if (words === 0 && isSame(0, at) && isSame(1, at + 1) && !isSame(0, 1))
      return isHeading(texts.slice(0, at)) || (at > 2 && rows[index - 1]?.block !== row.block);
    const gap = { from: (cells[at - 1] as Cell).to, to: cell.from };
    const isGapEmpty = ({ cells }: Row): boolean =>
      cells.length === 1 || !cells.some(({ text, from, to }) => text && from < gap.to && to > gap.from);
    return (
      gap.to > gap.from &&
      /^(number|label|code|position|from)$/.test(meaningsOf(cell.text)[0] ?? "") &&
      headsWholeTable(texts.slice(at)) &&
      (words > 0 || headsWholeTable(texts.slice(0, at))) &&
      rows.slice(index + 1, index + 3).every(isGapEmpty)
    );
  })?.from;
}

function headsWholeTable(texts: readonly string[]): boolean {
  return (
    isHeading(texts) && texts.some((text) => meaningsOf(text).at(0) === "label" || meaningsOf(text).includes("meaning"))
  );
}
