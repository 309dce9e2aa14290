// Tables that have no grid, found from their headings and from the white between their columns.

import type { Line } from "./lines.js";
import { bordersOf } from "./open-columns.js";
import { headingAt, unknownHeadingAt } from "./open-heading.js";
import { stretchesOf } from "./open-rows.js";
import { type LaidCell, type LaidRow, type LaidTable, overlap, type Page, type Span, spanOf } from "./page.js";
import type { CutLine } from "./split-rows.js";

export type PageItem = Line | LaidTable;

/** It keeps the last heading's columns, as a table may go on over a page without it. */
export class OpenTables {
  private headings: Span[] | undefined;
  /** Where its rows start, on the heading's page. */
  private left: number | undefined;

  /** `lines` follow each other on the page. Those that are in no table are given back as they are. */
  find(lines: readonly Line[], page: Page, startsPage: boolean): PageItem[] {
    const items: PageItem[][] = [];
    let start = 0;
    let heading: LaidRow | undefined;
    for (let index = 0; index < lines.length; index++) {
      // Within a table, the wrapped lines of several cells would pass for unknown headings.
      const mayStart = !(heading ?? this.headings) || (index > 0 && !isInRow(lines, index));
      const found = headingAt(lines, index) ?? (mayStart ? unknownHeadingAt(lines, index) : undefined);
      // The wrapped lines of two cells may read like the heading of a list.
      const [leftmost] = heading?.cells ?? this.headings ?? [];
      if (
        !found ||
        (found.cells.length < 4 && leftmost && (lines[index] as Line).left > leftmost.right && isInRow(lines, index))
      )
        continue;
      items.push(this.under(heading, lines.slice(start, index), page, startsPage));
      heading = { top: (lines[index] as Line).baseline, cells: found.cells };
      start = index + found.lineCount;
      index = start - 1;
    }
    items.push(this.under(heading, lines.slice(start), page, startsPage));
    return items.flat();
  }

  /** Takes the columns of a drawn heading, since the rest of its table may have no borders. */
  follow(heading: readonly Span[] | undefined): void {
    this.headings = heading && [...heading];
    this.left = undefined;
  }

  private under(heading: LaidRow | undefined, lines: readonly Line[], page: Page, startsPage: boolean): PageItem[] {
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
    const parts = stretchesOf(lines, { borders, across, isFull, areFirst: startsPage || heading !== undefined });
    const items = parts.flatMap(({ rows, isTable }): PageItem[] =>
      isTable ? [tableOf(rows.map(toRow))] : rows.flat(),
    );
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
