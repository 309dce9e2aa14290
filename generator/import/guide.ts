// A guide, once its tables are sorted into fields, annexes and prose.

import { type Column, columnNames } from "./headings.js";

export interface Place {
  /** As its reader gives it: `line 12`, `page 3`. */
  name: string;
  /** Its rank in the guide. */
  order: number;
}

export interface Guess {
  place: Place;
  message: string;
}

export type Cells = Record<Column, string>;

export function cellsBy(textOf: (column: Column) => string): Cells {
  return Object.fromEntries(columnNames.map((column) => [column, textOf(column)])) as Cells;
}

export interface FieldRow extends Cells {
  place: Place;
  /** About the row as such: where it ends, how it is numbered. */
  guesses: string[];
  /** The guide has no row for this place in the line, so one was made up. */
  isStandIn?: boolean;
}

export interface FieldTable {
  /** The lone lines since the table before it. */
  titles: string[];
  /** What heads each column that it has. */
  headings: Partial<Cells>;
  rows: [FieldRow, ...FieldRow[]];
}

export interface Annex {
  titles: string[];
  /** The code, any other columns, then the label. */
  rows: string[][];
  /** Those that hold no code. */
  strays: { text: string; place: Place }[];
}

export interface Guide {
  tables: FieldTable[];
  annexes: Annex[];
  /** The cells of whatever is in neither. */
  prose: string[][];
  /** What was left out on the way. */
  notices: Guess[];
}

/** For a message. */
export function quoted(text: string): string {
  const line = text.replaceAll("\n", " ");
  return `"${line.length > 70 ? `${line.slice(0, 69)}…` : line}"`;
}
