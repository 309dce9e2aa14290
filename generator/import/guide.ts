// A guide, once its tables are sorted into fields, annexes and prose.

import { type Column, columnNames, type Role } from "./headings.js";

export interface Place {
  /** As its reader gives it: `line 12`, `page 3`. */
  name: string;
  /** Its rank in the guide. */
  order: number;
}

export interface Guess {
  place: Place;
  /** The field or the key that it is about, if it is about one. */
  subject?: string | undefined;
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
  /** It occurs `count` times. `width` is that of one, in fixed width. A group has its parts as `members`. */
  repeat?: { count: number; width?: number | undefined; members?: FieldRow[] };
}

/** Any table of the guide. */
export interface FoundTable {
  /** From 1, in the guide's order. It does not depend on what the user says of columns. */
  number: number;
  place: Place;
  /** The lone lines since the table before it. */
  titles: string[];
  columns: { heading: string; role: Role | undefined }[];
  /** What was left out of it, or next to it. */
  notices: Guess[];
  /** It has figures and types, though its headings do not make it a table of fields. */
  mayHoldFields?: boolean;
}

export interface FieldTable extends FoundTable {
  rows: [FieldRow, ...FieldRow[]];
  /** The record's length, if its own title or its last row states one. */
  statedWidth: number | undefined;
  /** The number of the next table, if that seems to be the rest of this one. */
  continuedBy?: number | undefined;
}

export function isOfFields(table: FoundTable): table is FieldTable {
  return "rows" in table;
}

export function headingOf({ columns }: FoundTable, column: Column): string | undefined {
  return columns.find(({ role }) => role === column)?.heading;
}

export interface Annex {
  titles: string[];
  /** The code, any other columns, then the label. */
  rows: string[][];
  /** Those that hold no code. */
  strays: { text: string; place: Place }[];
}

export interface Guide {
  tables: FoundTable[];
  annexes: Annex[];
  /** The cells of whatever is neither a field nor a code. */
  prose: string[][];
  /** The lengths that its prose gives to records. */
  statedWidths: number[];
  /** What its reader left out. */
  notices: Guess[];
}

/** For a message. */
export function quoted(text: string): string {
  const line = text.replaceAll("\n", " ");
  return `"${line.length > 70 ? `${line.slice(0, 69)}…` : line}"`;
}
