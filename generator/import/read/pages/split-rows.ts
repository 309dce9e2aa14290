// Where rows begin, in a table that has no border between them.

import { type Line, textOf } from "./lines.js";
import { median, runsOf, type Word } from "./page.js";

export interface CutLine extends Line {
  /** Its words by column. */
  cells: Word[][];
}

/** A number, a position, a picture, a flag or a code: what a row has once, and that seldom wraps. */
export const TERSE = /^(?=.{1,12}$)(\S*\d\S*( ?(à|to|[-–]) ?\d*)?|[A-Z_/-]+|Oui|Non|Yes|No)$/;
/** In points. */
const SAME_GAP = 0.6;

/** Each row has one such line, though not always as its first: cells may be centred, or stand at the bottom. */
export function keyLinesOf(lines: readonly CutLine[]): Set<CutLine> {
  const columns = (lines[0]?.cells ?? []).map((_, index) => {
    const texts = lines.map(({ cells }) => textOf(cells[index] ?? [])).filter(Boolean);
    const share = (pattern: RegExp): number => texts.filter((text) => pattern.test(text)).length / texts.length;
    return {
      index,
      count: texts.length,
      isTerse: share(TERSE) >= 0.7,
      isOneWord: share(/^\S+$/) >= 0.8,
      isFigure: share(/^\d+$/) === 1,
    };
  });
  const terse = columns.filter(({ isTerse }) => isTerse);
  const usual = median(terse.map(({ count }) => count)) ?? 0;
  const wellFilled = columns.filter(({ count }) => count >= lines.length / 5).sort((a, b) => a.count - b.count);
  const key =
    terse.find(({ count }) => count >= usual / 2) ?? wellFilled.find(({ isOneWord }) => isOneWord) ?? wellFilled[0];
  return new Set(
    lines.filter(({ cells }) => {
      const has = ({ index }: { index: number }): boolean => Boolean(cells[index]?.length);
      // A row may have no number, and then has a length beside its name.
      const hasLength =
        columns.some((column) => column.isFigure && has(column)) &&
        cells.some((words) => /^\p{Lu}\p{Ll}/u.test(words[0]?.text ?? ""));
      return (key && has(key)) || hasLength || terse.filter(has).length >= 3;
    }),
  );
}

/** `borders` are the heights of whatever is drawn across the table. Lines that belong to no key line make rows too. */
export function splitRows(
  lines: readonly CutLine[],
  keys: ReadonlySet<CutLine>,
  borders: readonly number[],
): CutLine[][] {
  const bands = runsOf(lines, (line, run) =>
    borders.some((y) => y > (run.at(-1) as Line).baseline && y < line.baseline - line.size / 2),
  );
  return bands.flatMap((band) => {
    const at = band.flatMap((line, index) => (keys.has(line) ? [index] : []));
    const cuts = at.map((key, index) =>
      index === 0 ? firstCut(band, key) : cutBetween(band, at[index - 1] ?? 0, key),
    );
    return [0, ...cuts].map((cut, index) => band.slice(cut, cuts[index])).filter((row) => row.length > 0);
  });
}

function gapAbove(lines: readonly Line[], index: number): number {
  return (lines[index]?.baseline ?? 0) - (lines[index - 1]?.baseline ?? 0);
}

/** Most producers draw a table cell by cell, so that all of one row comes before any of the next. */
function isDrawnBefore(upper: readonly Line[], lower: readonly Line[]): boolean {
  const ordersOf = (lines: readonly Line[]): number[] => lines.flatMap(({ words }) => words.map(({ order }) => order));
  const last = ordersOf(upper).reduce((a, b) => Math.max(a, b), -1);
  return ordersOf(lower).every((order) => order > last);
}

/** At the widest gap; among equals, the last that the order of drawing allows. */
function cutBetween(lines: readonly Line[], upperKey: number, key: number): number {
  const cuts = Array.from({ length: key - upperKey }, (_, index) => upperKey + 1 + index);
  const inOrder = cuts.filter((cut) => isDrawnBefore(lines.slice(upperKey, cut), lines.slice(cut, key + 1)));
  const allowed = inOrder.length > 0 ? inOrder : cuts;
  const widest = Math.max(...allowed.map((cut) => gapAbove(lines, cut)));
  return allowed.findLast((cut) => gapAbove(lines, cut) > widest - SAME_GAP) ?? key;
}

/** What stands above the first key line is its row's, unless it is the end of a row from the page before. */
function firstCut(lines: readonly Line[], key: number): number {
  const cuts = Array.from({ length: key }, (_, index) => index + 1);
  const isClear = (cut: number): boolean =>
    gapAbove(lines, cut) > (lines[cut]?.size ?? 0) && isDrawnBefore(lines.slice(0, cut), lines.slice(cut, key + 1));
  return cuts.findLast(isClear) ?? 0;
}
