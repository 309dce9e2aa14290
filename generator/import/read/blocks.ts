// What every reader makes of a guide, and all that the importer sees of it.

export interface Cell {
  text: string;
  /** Its extent across the table, in any one unit. */
  from: number;
  to: number;
  /** It is the cell above, which spans this row too. */
  isFromAbove?: boolean;
}

export interface Row {
  cells: Cell[];
  /** As in `line 12`, `page 3` or `sheet "Body", row 7`. */
  place: string;
  /** A page break may have cut it. */
  endsPage?: boolean;
  /** What the reader had to assume to put it together. */
  guess?: string | undefined;
}

export type Block =
  | { kind: "paragraph"; text: string; place: string }
  | { kind: "table"; rows: Row[] }
  /** Something that the reader left out. */
  | { kind: "notice"; message: string; place: string };

/** With the share of the pages or sheets that has been read, from 0 to 1. */
export type OnProgress = (share: number) => void;

/** Its message says what the file is, and what to do. */
export class UnreadableGuide extends Error {}

export function cellsOf(texts: readonly string[]): Cell[] {
  return texts.map((text, index) => ({ text, from: index, to: index + 1 }));
}

/** How much of the narrower of two cells lies within the other's extent. */
export function sharedPart(a: Cell, b: Cell): number {
  return (Math.min(a.to, b.to) - Math.max(a.from, b.from)) / Math.min(a.to - a.from, b.to - b.from);
}

export function textsOf({ cells }: Row): string[] {
  return cells.map(({ text }) => text);
}

export function ownTextsOf({ cells }: Row): string[] {
  return cells.flatMap(({ text, isFromAbove }) => (text && !isFromAbove ? [text] : []));
}
