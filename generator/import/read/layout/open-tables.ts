// Tables that have no grid, found from their headings and from the white between their columns.

import { isSameFont, type Line } from "./lines.js";
import { bordersOf } from "./open-columns.js";
import { headingAt } from "./open-heading.js";
import {
  type LaidCell,
  type LaidRow,
  type LaidTable,
  median,
  middleOf,
  overlap,
  type Page,
  runsOf,
  type Span,
  spanOf,
} from "./page.js";
import { type CutLine, keyLinesOf, splitRows } from "./split-rows.js";

/** In ems: no cell's paragraphs are further apart. */
const MAX_PARAGRAPH_GAP = 2.3;

export type Item = Line | LaidTable;

/** It keeps the last heading's columns, as a table may go on over a page without it. */
export class OpenTables {
  private headings: Span[] | undefined;
  /** Where its rows start, on the heading's page. */
  private left: number | undefined;

  /** `lines` follow each other on the page. Those that are in no table are given back as they are. */
  find(lines: readonly Line[], page: Page): Item[] {
    const items: Item[][] = [];
    let start = 0;
    let heading: LaidRow | undefined;
    for (let index = 0; index < lines.length; index++) {
      const found = headingAt(lines, index);
      // The wrapped lines of two cells may read like the heading of a list.
      const [leftmost] = heading?.cells ?? this.headings ?? [];
      if (
        !found ||
        (found.cells.length < 4 && leftmost && (lines[index] as Line).left > leftmost.right && isInRow(lines, index))
      )
        continue;
      items.push(this.under(heading, lines.slice(start, index), page));
      heading = { top: (lines[index] as Line).baseline, cells: found.cells };
      start = index + found.lineCount;
      index = start - 1;
    }
    items.push(this.under(heading, lines.slice(start), page));
    return items.flat();
  }

  /** A heading that is drawn may be all of its table that is. */
  follow(heading: readonly Span[] | undefined): void {
    this.headings = heading && [...heading];
    this.left = undefined;
  }

  private under(heading: LaidRow | undefined, lines: readonly Line[], page: Page): Item[] {
    const columnCount = (heading?.cells ?? this.headings)?.length ?? 0;
    const isFull = ({ phrases }: Line): boolean => phrases.length >= (columnCount > 3 ? 3 : 2);
    const full = lines.filter(isFull);
    const headingCells = heading && withUnheadedFirst(heading.cells, full);
    if (headingCells) [this.headings, this.left] = [headingCells, full.length > 0 ? spanOf(full).left : undefined];
    if (!this.headings || (!heading && lines.length === 0)) return [...lines];

    const indented = lines.filter((line) => !isFull(line) && line.left > (this.headings?.[0]?.right ?? 0));
    const borders = this.bordersFor(this.headings, full, indented);
    const outer = spanOf([...this.headings, ...full]);
    const edges = [outer.left, ...borders, outer.right];
    const columns = edges.slice(1).map((right, index) => ({ left: edges[index] as number, right }));
    const toRow = (row: readonly CutLine[]): LaidRow => ({
      top: (row[0] as Line).baseline,
      cells: columns.map((column, index) => ({ ...column, words: row.flatMap(({ cells }) => cells[index] ?? []) })),
    });
    const across = [...page.horizontals, ...page.shades]
      .filter(({ from, to }) => overlap({ left: from, right: to }, outer) > 0.7 * (outer.right - outer.left))
      .map(({ at }) => at);
    const parts = partsOf(lines, full, borders, across, isFull, heading === undefined);
    const items = parts.flatMap(({ rows, isTable }): Item[] => (isTable ? [tableOf(rows.map(toRow))] : rows.flat()));
    if (!parts.some(({ isTable }) => isTable) && lines.length > 3) this.follow(undefined);
    if (!heading || !headingCells) return items;
    const first = {
      ...heading,
      cells: headingCells.map(({ words }, index) => ({ ...(columns[index] as Span), words })),
    };
    const [next, ...rest] = items;
    return next && "rows" in next ? [tableOf([first, ...next.rows]), ...rest] : [tableOf([first]), ...items];
  }

  /** Odd and even pages may have other margins. */
  private bordersFor(headings: readonly Span[], full: readonly Line[], indented: readonly Line[]): number[] {
    const sample = [...full, ...indented];
    const inPlace = bordersOf(headings, sample);
    const shift = this.left === undefined || full.length === 0 ? 0 : spanOf(full).left - this.left;
    if (Math.abs(shift) < (full[0]?.size ?? 1)) return inPlace.borders;
    const shifted = bordersOf(
      headings.map(({ left, right }) => ({ left: left + shift, right: right + shift })),
      sample,
    );
    return shifted.cost <= inPlace.cost ? shifted.borders : inPlace.borders;
  }
}

function isInRow(lines: readonly Line[], index: number): boolean {
  const { baseline, size } = lines[index] as Line;
  return baseline - (lines[index - 1]?.baseline ?? Number.NEGATIVE_INFINITY) < 1.5 * size;
}

function tableOf(rows: LaidRow[]): LaidTable {
  return { top: (rows[0] as LaidRow).top, bottom: (rows.at(-1) as LaidRow).top, rows };
}

/** A column of numbers often has no heading. */
function withUnheadedFirst(headings: readonly LaidCell[], full: readonly Line[]): LaidCell[] {
  const { left } = headings[0] as Span;
  const before = full.flatMap(({ phrases: [first, second] }) =>
    first &&
    first.right < left &&
    /^\d+\.?$/.test(first.text) &&
    second &&
    second.left < (headings[0] as Span).right &&
    !/^\d+$/.test(second.text)
      ? [first]
      : [],
  );
  return before.length > full.length / 2 ? [{ ...spanOf(before), words: [] }, ...headings] : [...headings];
}

function cutAt(borders: readonly number[], line: Line): CutLine {
  const cells: CutLine["cells"] = [[], ...borders.map(() => [])];
  const columnAt = (x: number): number => borders.filter((border) => border < x).length;
  for (const phrase of line.phrases) {
    // A phrase that a border cuts between two words is two cells that nearly touch. Cut within a word, it is a merged cell.
    const isMerged = phrase.words.some(
      ({ left, right, size }) => columnAt(left + size / 4) < columnAt(right - size / 4),
    );
    for (const word of phrase.words) cells[columnAt(middleOf(isMerged ? (phrase.words[0] ?? word) : word))]?.push(word);
  }
  return { ...line, cells };
}

/** The lines as stretches of rows, and of titles or prose between them. */
function partsOf(
  lines: readonly Line[],
  full: readonly Line[],
  borders: readonly number[],
  across: readonly number[],
  isFull: (line: Line) => boolean,
  mayGoOn: boolean,
): { rows: CutLine[][]; isTable: boolean }[] {
  const cut = lines.map((line) => cutAt(borders, line));
  const usual = full[Math.floor(full.length / 2)];
  const gapAbove = (index: number): number =>
    ((lines[index]?.baseline ?? Number.NaN) - (lines[index - 1]?.baseline ?? Number.NaN)) / (lines[index]?.size ?? 1);
  const apart = new Set(
    cut.filter((line, index) => {
      if (isFull(line) && line.phrases.length > 2) return false;
      const crosses = line.phrases.some(({ left, right }) =>
        borders.some((x) => left + line.size < x && x < right - line.size),
      );
      const isAtLeft = line.cells.slice(2).every((words) => words.length === 0) && !isFull(line);
      const standsOut = usual !== undefined && !isSameFont(line, usual) && (line.isBold || line.size > usual.size);
      const isSpaced =
        gapAbove(index) > 1.5 && !(gapAbove(index + 1) <= 1.5) && /^[\p{Lu}\d]/u.test(line.words[0]?.text ?? "");
      return isAtLeft
        ? crosses || standsOut || (isSpaced && line.phrases.length === 1)
        : crosses && Boolean(line.cells[0]?.length);
    }),
  );
  const keys = keyLinesOf(cut.filter((line) => !apart.has(line)));
  const stretches = runsOf(cut, (line, run) => apart.has(line) || apart.has(run.at(-1) as CutLine));
  return stretches.flatMap((stretch, rank) => {
    const lastKey = stretch.findLastIndex((line) => keys.has(line) && line.phrases.length > 1);
    // A page may hold nothing of the table but the end of its last row.
    const isRest = mayGoOn && rank === 0 && lastKey < 0 && stretch.every(({ cells }) => cells[0]?.length === 0);
    if (apart.has(stretch[0] as CutLine) || !(stretch.some(isFull) || isRest))
      return [{ rows: [stretch], isTable: false }];
    const offset = cut.indexOf(stretch[0] as CutLine);
    const end = stretch.findIndex(
      (_, index) => index > Math.max(lastKey, 0) && gapAbove(offset + index) > MAX_PARAGRAPH_GAP,
    );
    const rows = splitRows(end < 0 ? stretch : stretch.slice(0, end), keys, across);
    const gaps = rows.slice(1).map(([line]) => gapAbove(cut.indexOf(line as CutLine)));
    const widest = Math.max(MAX_PARAGRAPH_GAP, 1.4 * (median(gaps) ?? 0));
    return [
      ...runsOf(rows, ([line]) => gapAbove(cut.indexOf(line as CutLine)) > widest).map((run) => ({
        rows: run,
        isTable: isRest || run.flat().some(isFull),
      })),
      ...(end < 0 ? [] : [{ rows: [stretch.slice(end)], isTable: false }]),
    ];
  });
}
