// A page as geometry alone: words and lines, in points, with y going down.

export interface Span {
  left: number;
  right: number;
}

/** A word, or a part of one. */
export interface Word extends Span {
  text: string;
  baseline: number;
  size: number;
  /** The width of the space that was written after it, if one was. */
  space: number;
  /** Its page's producer writes spaces, so that a gap without one is no mere space. */
  writesSpaces: boolean;
  /** Its rank in the order of drawing. */
  order: number;
  isBold: boolean;
  /** It runs up or down the page, as a narrow column's heading may. */
  isTurned?: boolean;
  /** Where its line is clipped: its cell ends there, even if it lies beyond. */
  cutAt?: number | undefined;
}

/** A straight line along one axis. `at` is on the other. */
export interface Rule {
  at: number;
  from: number;
  to: number;
}

export interface Page {
  words: Word[];
  horizontals: Rule[];
  verticals: Rule[];
  /** The upper and lower edges of shaded areas. */
  shades: Rule[];
  /** Undefined where the text has no pages, and so no headers or footers. */
  height: number | undefined;
  /** Its number or, for a text, that of its first line and how high a line is. */
  place: { page: number } | { line: number; leading: number };
}

/** A cell before its words are joined. */
export interface LaidCell extends Span {
  words: Word[];
  /** How wide its text may be. Undefined where no border shows it. */
  room?: number;
  isFromAbove?: boolean;
}

export interface LaidRow {
  top: number;
  cells: LaidCell[];
}

export interface LaidTable {
  top: number;
  bottom: number;
  rows: LaidRow[];
}

export function placeAt({ place }: Page, y: number): string {
  return "page" in place ? `page ${place.page}` : `line ${place.line + Math.floor(y / place.leading)}`;
}

export function spanOf(spans: readonly Span[]): Span {
  return {
    left: spans.reduce((least, { left }) => Math.min(least, left), Number.POSITIVE_INFINITY),
    right: spans.reduce((most, { right }) => Math.max(most, right), Number.NEGATIVE_INFINITY),
  };
}

export function overlap(a: Span, b: Span): number {
  return Math.min(a.right, b.right) - Math.max(a.left, b.left);
}

export function middleOf({ left, right }: Span): number {
  return (left + right) / 2;
}

export function median(figures: readonly number[]): number | undefined {
  return figures.toSorted((a, b) => a - b)[Math.floor((figures.length - 1) / 2)];
}

/** Consecutive items stay together until `isApart` says otherwise. */
export function runsOf<Item>(items: readonly Item[], isApart: (item: Item, run: readonly Item[]) => boolean): Item[][] {
  const runs: Item[][] = [];
  for (const item of items) {
    const run = runs.at(-1);
    if (run && !isApart(item, run)) run.push(item);
    else runs.push([item]);
  }
  return runs;
}
