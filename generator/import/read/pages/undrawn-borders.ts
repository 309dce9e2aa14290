// Grids that leave some of their borders out, as many of Word's table styles do.

import { isHeading } from "../../headings.js";
import { linesOf, textOf } from "./lines.js";
import { type LaidCell, type LaidRow, middleOf } from "./page.js";
import { type CutLine, keyLinesOf, splitRows, TERSE } from "./split-rows.js";

/** A border that a quarter of the rows have is also in the others, wherever their text leaves it free. */
export function withUndrawnColumns<Row extends LaidRow>(rows: readonly Row[]): Row[] {
  const counts = new Map<number, number>();
  for (const { left } of rows.flatMap(({ cells }) => cells.slice(1))) counts.set(left, (counts.get(left) ?? 0) + 1);
  const usual = [...counts].flatMap(([x, count]) => (count >= rows.length / 4 ? [x] : [])).sort((a, b) => a - b);
  return rows.map((row) => ({
    ...row,
    cells: row.cells.flatMap((cell) => cutAt(usual, cell, row.cells.length > 1 ? 2 : 3)),
  }));
}

/** With fewer than `least` texts, it is one merged cell. */
function cutAt(borders: readonly number[], cell: LaidCell, least: number): LaidCell[] {
  const inside = borders.filter((x) => x > cell.left && x < cell.right);
  if (inside.length === 0) return [cell];
  const phrases = linesOf(cell.words).flatMap((line) => line.phrases);
  const edges = [
    cell.left,
    ...inside.filter((x) => !phrases.some(({ left, right }) => left < x && x < right)),
    cell.right,
  ];
  const parts = edges.slice(1).map((right, index) => {
    const left = edges[index] as number;
    return {
      ...cell,
      left,
      right,
      words: cell.words.filter((word) => middleOf(word) >= left && middleOf(word) < right),
    };
  });
  const isWhole = parts.reduce((count, { words }) => count + words.length, 0) === cell.words.length;
  return isWhole && parts.filter(({ words }) => words.length > 0).length >= least ? parts : [cell];
}

/** Its table has columns that it does not show, or it is only nested in such a table. Either is better read as having no grid. */
export function isPartlyDrawn(rows: readonly LaidRow[], isIndented: boolean): boolean {
  const linesIn = ({ words }: LaidCell): string[][] =>
    linesOf(words).map(({ phrases }) => phrases.map(({ text }) => text));
  const narrow = rows.filter(({ cells }) => cells.length <= 3);
  const holdsColumns = ({ cells }: LaidRow): boolean =>
    cells.some((cell) =>
      linesIn(cell).some(
        (texts) => texts.length > 2 && (isHeading(texts) || texts.filter((text) => TERSE.test(text)).length > 2),
      ),
    );
  if (narrow.filter(holdsColumns).length > rows.length / 4) return true;
  return isIndented && !rows.some(({ cells }) => isHeading(cells.map((cell) => linesIn(cell).flat().join(" "))));
}

/** Some tables have borders between their columns, and none between their rows. */
export function withUndrawnRows(bands: readonly LaidRow[]): LaidRow[] {
  const cut = bands.map(({ cells }): CutLine[] => {
    const own = cells.map(({ words, isFromAbove }) => new Set(isFromAbove ? [] : words));
    return linesOf(own.flatMap((words) => [...words])).map((line) => ({
      ...line,
      cells: own.map((words) => line.words.filter((word) => words.has(word))),
    }));
  });
  const keys = cut.map(keyLinesOf);
  // The lines of one row that wraps do not each have a length, and a number that goes up.
  const isRow = ({ cells }: CutLine): boolean =>
    cells.filter((words) => TERSE.test(textOf(words))).length >= Math.min(2, cells.length - 1);
  const counts = keys.map((lines) => {
    const figures = [...lines].filter(isRow).map(({ cells }) => Number(textOf(cells[0] ?? [])));
    return figures.some((figure, index) => figure <= (figures[index - 1] ?? Number.NaN)) ? 1 : figures.length;
  });
  const areUndrawn =
    counts.filter((count) => count > 1).reduce((a, b) => a + b, 0) > counts.filter((count) => count === 1).length;
  return bands.flatMap((band, index) => {
    // A page with one row may have the end of another above it.
    const isLastAlone = bands.length <= 2 && counts[index] === 1;
    if (band.cells.length === 1 || !(isLastAlone || (areUndrawn && (counts[index] ?? 0) > 1))) return [band];
    return splitRows(cut[index] ?? [], keys[index] ?? new Set(), []).map((lines) => ({
      top: (lines[0] as CutLine).baseline,
      cells: band.cells.map((cell, column) => ({ ...cell, words: lines.flatMap(({ cells }) => cells[column] ?? []) })),
    }));
  });
}
