// Tables whose cells are drawn.

import { linesOf } from "./lines.js";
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
import { boxOf, covers, type Grid, type GridBox, gridsOf, NEAR, withSideHeadings } from "./rules.js";
import { isPartlyDrawn, withUndrawnColumns, withUndrawnRows } from "./undrawn-borders.js";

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
  const grids = withSideHeadings(gridsOf(page.horizontals, page.verticals)).sort((a, b) => widthOf(b) - widthOf(a));
  const boxes = grids.map(boxOf);
  const { left, right } = spanOf(page.words);
  const isIndented = (box: GridBox): boolean =>
    box.left > left + (right - left) / 3 &&
    !boxes.some((other) => other.right <= box.left && other.top < box.bottom && other.bottom > box.top);
  for (const grid of grids) {
    const all = withUndrawnColumns(bandsOf(grid, [...loose]));
    if (isPartlyDrawn(all, isIndented(boxOf(grid)))) continue;
    const isFrame = ({ cells }: Band): boolean =>
      cells.length === 1 && linesOf(cells[0]?.words ?? []).length > MAX_TITLE_LINES;
    for (const bands of runsOf(all, (band, run) => isFrame(band) || isFrame(run.at(-1) as Band))) {
      const cells = bands.flatMap((band) => band.cells.filter(({ isFromAbove }) => !isFromAbove));
      if (!bands.some((band) => band.cells.length > 1)) continue;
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
        const x = Math.min(middleOf(word), word.left + word.size / 2, (word.cutAt ?? Number.POSITIVE_INFINITY) - NEAR);
        return x >= left && x < right;
      });
      // Beside a table that is nested in a cell, the cell above may be wider.
      const above = bands
        .at(-1)
        ?.cells.find((cell) =>
          ceilings.length > 0 ? cell.left <= left && cell.right >= right : cell.left === left && cell.right === right,
        );
      if (!above || ceilings.some((rule) => covers(rule, left, right))) return { left, right, words: own };
      above.words.push(...own);
      return { left, right, words: above.words, isFromAbove: true };
    });
    const last = bands.at(-1);
    if (last && cells.every(({ isFromAbove }) => isFromAbove)) last.bottom = bottom;
    else bands.push({ top, bottom, cells });
  }
  return bands;
}

function setRoom(cells: readonly LaidCell[]): void {
  const insets = cells.filter(({ words }) => words.length > 0).map(({ left, words }) => spanOf(words).left - left);
  const padding = Math.max(
    0,
    insets.reduce((a, b) => Math.min(a, b), MAX_PADDING),
  );
  for (const cell of cells) cell.room = cell.right - cell.left - 2 * padding;
}
