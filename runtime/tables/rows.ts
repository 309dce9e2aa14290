// What follows from a table's rows. The generator asks it of its own model, and the runtime of generated tables.

import type { Field } from "./field.js";

export interface Row extends Pick<Field, "number" | "room" | (typeof SLOT_KEYS)[number]> {
  fields?: readonly Row[] | undefined;
  fillers?: readonly Row[] | undefined;
}

/** A section, or a repeat of objects. */
interface HasRows<Own> {
  fields?: readonly Own[] | undefined;
  fillers?: readonly Own[] | undefined;
}

/** The keys that make a row more than one cell whose value depends on nothing else. */
export const SLOT_KEYS = [
  "filler",
  "align",
  "value",
  "missing",
  "min",
  "max",
  "sign",
  "impliedDecimals",
  "sameAs",
  "numbered",
  "repeat",
] as const;

/** Fields and fillers, in the line's order. */
export function rowsOf<Own extends Row>({ fields = [], fillers = [] }: HasRows<Own>): Own[] {
  return [...fields, ...fillers].sort((a, b) => a.number - b.number);
}

/** The fields that hold one value each: those of a repeat of objects stand in its place. */
export function scalarsOf<Own extends HasRows<Own>>({ fields = [] }: HasRows<Own>): Own[] {
  return fields.flatMap((row) => row.fields ?? [row]);
}

/** Whether each row is one cell, whose value depends on nothing else. */
export function isPlain(table: HasRows<Row>): boolean {
  return rowsOf(table).every((row) => SLOT_KEYS.every((key) => row[key] === undefined));
}

/** The room that one item of a row takes: characters in fixed width, and else cells. */
export function sizeOfItem(row: Row): number {
  return row.fields ? sizeOfRows(rowsOf(row)) : (row.room ?? 1);
}

/** The room that the rows up to number `last` take, with these counts of their repeats. By default, one that varies is empty. */
export function sizeOfRows(rows: readonly Row[], counts?: readonly number[], last = Number.POSITIVE_INFINITY): number {
  let size = 0;
  let repeat = 0;
  for (const row of rows) {
    if (row.number > last) break;
    size += sizeOfItem(row) * (row.repeat ? ((counts ? counts[repeat++] : row.repeat.times) ?? 0) : 1);
  }
  return size;
}

/** In fixed width: whether this row takes what is left of its line. */
export function takesRest(row: Pick<Field, "length"> | undefined): boolean {
  return row?.length === "rest";
}
