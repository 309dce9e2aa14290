// Tables whose cells are drawn.

import { isHeading } from "../../headings.js";
import { linesOf, textOf } from "./lines.js";
import {
  type LaidCell,
  type LaidRow,
  type LaidTable,
  middleOf,
  type Page,
  type Rule,
  runsOf,
  spanOf,
  type Word,
} from "./page.js";
import { covers, type Grid, gridsOf, NEAR } from "./rules.js";
import { type CutLine, keyLinesOf, splitRows, TERSE } from "./split-rows.js";

/** In points. Beyond this, text is centred and shows nothing of the cell's padding. */
const MAX_PADDING = 6;
/** A row of one cell with more lines than this is a frame around other things. */
const MAX_TITLE_LINES = 3;

interface Band extends LaidRow {
  bottom: number;
}

/** `loose` are the words that stand in none. */
export function findRuledTables(page: Page): { tables: LaidTable[]; loose: Word[] } {
  const loose = new Set(page.words);
  const tables: LaidTable[] = [];
  const widthOf = ({ horizontals }: Grid): number => Math.max(...horizontals.map(({ from, to }) => to - from));
  // The outer grid goes first, so that a table nested in a cell is that cell's text.
  for (const grid of gridsOf(page.horizontals, page.verticals).sort((a, b) => widthOf(b) - widthOf(a))) {
    const all = bandsOf(grid, [...loose]);
    const isFrame = ({ cells }: Band): boolean =>
      cells.length === 1 && linesOf(cells[0]?.words ?? []).length > MAX_TITLE_LINES;
    for (const bands of runsOf(all, (band, run) => isFrame(band) || isFrame(run.at(-1) as Band))) {
      const cells = bands.flatMap((band) => band.cells.filter(({ isFromAbove }) => !isFromAbove));
      if (!bands.some((band) => band.cells.length > 1) || hidesColumns(bands)) continue;
      for (const { words } of cells) for (const word of words) loose.delete(word);
      setRoom(cells);
      tables.push({ top: (bands[0] as Band).top, bottom: (bands.at(-1) as Band).bottom, rows: withUndrawnRows(bands) });
    }
  }
  return { tables, loose: [...loose] };
}

/** Outer borders may be missing, as where a page cuts the table: the other rules' ends stand for them. */
function edgesOf(rules: readonly Rule[], across: readonly Rule[]): number[] {
  const edges = [...new Set(rules.map(({ at }) => at))].sort((a, b) => a - b);
  const { left, right } = spanOf(across.map(({ from, to }) => ({ left: from, right: to })));
  if (left < (edges[0] ?? 0) - NEAR) edges.unshift(left);
  if (right > (edges.at(-1) ?? 0) + NEAR) edges.push(right);
  return edges;
}

function bandsOf({ horizontals, verticals }: Grid, words: readonly Word[]): Band[] {
  const xs = edgesOf(verticals, horizontals);
  const drawn = edgesOf(horizontals, verticals);
  // Columns may stop for a title across them, with no rule there.
  const ends = verticals
    .flatMap(({ from, to }) => [from, to])
    .filter((y) => drawn.every((other) => Math.abs(other - y) > NEAR));
  const undrawn = runsOf(
    ends.sort((a, b) => a - b),
    (y, [first = y]) => y - first > NEAR,
  ).filter(({ length }) => length > 1);
  const ys = [...drawn, ...undrawn.map(([y = 0]) => y)].sort((a, b) => a - b);
  const bands: Band[] = [];
  for (const [index, bottom] of ys.slice(1).entries()) {
    const top = ys[index] as number;
    const walls = new Set(verticals.filter((rule) => covers(rule, top, bottom)).map(({ at }) => at));
    const drawnEdges = xs.filter((x, rank) => rank === 0 || rank === xs.length - 1 || walls.has(x));
    // The two strokes of a wide double border hold no column.
    const edges = drawnEdges.filter((x, rank) => !(x - (drawnEdges[rank - 1] ?? Number.NaN) < 1.5 * NEAR));
    const ceilings = horizontals.filter(({ at }) => at === top);
    const inBand = words.filter(({ baseline, size }) => baseline - size / 3 >= top && baseline - size / 3 < bottom);
    const cells = edges.slice(1).map((right, rank): LaidCell => {
      const left = edges[rank] as number;
      // A word that overflows its cell still starts in it.
      const own = inBand.filter((word) => {
        const x = Math.min(middleOf(word), word.left + word.size / 2);
        return x >= left && x < right;
      });
      const above = bands.at(-1)?.cells.find((cell) => cell.left === left && cell.right === right);
      if (!above || ceilings.some((rule) => covers(rule, left, right))) return { left, right, words: own };
      above.words.push(...own);
      return { ...above, isFromAbove: true };
    });
    const last = bands.at(-1);
    if (last && cells.every(({ isFromAbove }) => isFromAbove)) last.bottom = bottom;
    else bands.push({ top, bottom, cells });
  }
  return bands;
}

/** Only some of its columns have a border: it is better read as a table that has none. */
function hidesColumns(bands: readonly Band[]): boolean {
  const hidden = ({ words }: LaidCell): boolean =>
    linesOf(words).some(({ phrases, size }) => {
      const apart = phrases.filter(({ left }, index) => index === 0 || left - (phrases[index - 1]?.right ?? 0) > size);
      return apart.length > 1 && isHeading(phrases.map(({ text }) => text));
    });
  const [first] = bands.filter(({ cells }) => cells.length > 1);
  return first !== undefined && first.cells.length <= 3 && first.cells.some(hidden);
}

function setRoom(cells: readonly LaidCell[]): void {
  const insets = cells.filter(({ words }) => words.length > 0).map(({ left, words }) => spanOf(words).left - left);
  const padding = Math.max(
    0,
    insets.reduce((a, b) => Math.min(a, b), MAX_PADDING),
  );
  for (const cell of cells) cell.room = cell.right - cell.left - 2 * padding;
}

/** Some tables have borders between their columns, and none between their rows. */
function withUndrawnRows(bands: readonly Band[]): LaidRow[] {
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
