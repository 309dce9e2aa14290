// Under a heading with no grid: which lines are rows, and which are titles or prose between them.

import { isSameFont, type Line } from "./lines.js";
import { median, middleOf, runsOf, type Word } from "./page.js";
import { type CutLine, keyLinesOf, splitRows } from "./split-rows.js";

// In ems, from one baseline to the next.
const MAX_PARAGRAPH_GAP = 2.3;
const MAX_LEADING = 1.5;

export interface OpenLayout {
  /** Between the columns. */
  borders: readonly number[];
  /** The heights of what is drawn across the table. */
  across: readonly number[];
  /** It has cells enough to be a row. */
  isFull(line: Line): boolean;
  /** The lines are the first of their page, or under a heading. */
  areFirst: boolean;
}

export interface Stretch {
  rows: CutLine[][];
  isTable: boolean;
}

interface SpacedLine extends CutLine {
  /** Not a number at either end of the lines. */
  gapAbove: number;
  gapBelow: number;
}

export function stretchesOf(lines: readonly Line[], layout: OpenLayout): Stretch[] {
  const baselineAt = (index: number): number => lines[index]?.baseline ?? Number.NaN;
  const cut = lines.map(
    (line, index): SpacedLine => ({
      ...line,
      cells: cellsOf(line, layout.borders),
      gapAbove: (line.baseline - baselineAt(index - 1)) / line.size,
      gapBelow: (baselineAt(index + 1) - line.baseline) / line.size,
    }),
  );
  const full = lines.filter(layout.isFull);
  const apart = new Set(cut.filter((line) => standsApart(line, full[Math.floor(full.length / 2)], layout)));
  const keys = keyLinesOf(cut.filter((line) => !apart.has(line)));
  return runsOf(cut, (line, run) => apart.has(line) || apart.has(run.at(-1) as SpacedLine)).flatMap((run, index) => {
    // A page may hold nothing of the table but the end of its last row.
    const isRowEnd =
      layout.areFirst &&
      index === 0 &&
      run[0]?.cells[0]?.length === 0 &&
      !/^\p{Lu}\p{Ll}/u.test(run[0].words[0]?.text ?? "");
    if (apart.has(run[0] as SpacedLine) || !(run.some(layout.isFull) || isRowEnd))
      return [{ rows: [run], isTable: false }];
    return tablesIn(run, keys, layout, isRowEnd);
  });
}

/** A phrase that a border cuts between two words is two cells that nearly touch. Cut within a word, it is a merged cell. */
function cellsOf({ phrases }: Line, borders: readonly number[]): Word[][] {
  const cells: Word[][] = [[], ...borders.map(() => [])];
  const columnAt = (x: number): number => borders.filter((border) => border < x).length;
  for (const { words } of phrases) {
    const isMerged = words.some(({ left, right, size }) => columnAt(left + size / 4) < columnAt(right - size / 4));
    for (const word of words) cells[columnAt(middleOf(isMerged ? (words[0] as Word) : word))]?.push(word);
  }
  return cells;
}

/** `usual` is some row's line. */
function standsApart(line: SpacedLine, usual: Line | undefined, { borders, isFull }: OpenLayout): boolean {
  const { phrases, cells, size, words } = line;
  const crosses = phrases.some(({ left, right }) => borders.some((x) => left + size < x && x < right - size));
  // A section's number, then words that run over the columns.
  if (crosses && /^\d+(\.\d+)+\.?$/.test(words[0]?.text ?? "") && cells.filter(({ length }) => length > 0).length < 3)
    return true;
  if (isFull(line) && phrases.length > 2) return false;
  const isAtLeft = !isFull(line) && cells.slice(2).every(({ length }) => length === 0);
  const isEmphasised = usual !== undefined && !isSameFont(line, usual) && (line.isBold || size > usual.size);
  const isCentredTitle = phrases.length === 1 && !(line.gapAbove <= MAX_LEADING) && (crosses || isEmphasised);
  if (!isAtLeft) return isCentredTitle || (crosses && Boolean(cells[0]?.length));
  const isSpaced = line.gapAbove > MAX_LEADING && !(line.gapBelow <= MAX_LEADING);
  return crosses || isEmphasised || (isSpaced && phrases.length === 1 && /^[\p{Lu}\d]/u.test(words[0]?.text ?? ""));
}

/** A gap that is wider than those between its rows ends a table. */
function tablesIn(
  lines: readonly SpacedLine[],
  keys: ReadonlySet<CutLine>,
  { across, isFull }: OpenLayout,
  isRowEnd: boolean,
): Stretch[] {
  const lastKey = lines.findLastIndex((line) => keys.has(line) && line.phrases.length > 1);
  const end = lines.findIndex(({ gapAbove }, index) => index > Math.max(lastKey, 0) && gapAbove > MAX_PARAGRAPH_GAP);
  const rows = splitRows(end < 0 ? lines : lines.slice(0, end), keys, across);
  const gapAbove = ([first]: readonly CutLine[]): number => (first as SpacedLine).gapAbove;
  const widest = Math.max(MAX_PARAGRAPH_GAP, 1.4 * (median(rows.slice(1).map(gapAbove)) ?? 0));
  const tables = runsOf(rows, (row) => gapAbove(row) > widest).map((run) => ({
    rows: run,
    isTable: isRowEnd || run.flat().some(isFull),
  }));
  return end < 0 ? tables : [...tables, { rows: [lines.slice(end)], isTable: false }];
}
