// A table has one row for a repeat, and its line has a cell for each value. A slot describes one cell.

import type { Field } from "./field.js";
import { isPlain, rowsOf, sizeOfRows } from "./rows.js";
import type { Values } from "./values.js";

/** A section, or a repeat of objects. */
export interface Rows {
  fields: readonly Field[];
  fillers?: readonly Field[] | undefined;
  keys?: readonly string[] | undefined;
  recordType?: string | undefined;
}

/** The slot of a single field is that field. In a repeat, it has its row's number and name. */
export interface Slot extends Field {
  /** Which item of its repeat it is in, from 1. */
  index?: number;
  row?: Field;
  /** In a repeat of objects: its row in the object. */
  member?: Field;
}

export interface TableFacts {
  /** Fields and fillers, in the line's order. */
  rows: readonly Field[];
  repeats: readonly Field[];
  /** The fields that equal one of another line. */
  shared: readonly { field: Field; name: string; of: string; other: string }[];
  /** The fields that have a `value`, or whose objects have one. */
  constants: readonly Field[];
  /** Each row is one cell, whose value depends on nothing else. */
  isPlain: boolean;
  /** Its lines do not all have the same cells. */
  isElastic: boolean;
  /** The counts of its shortest line: one for each repeat. */
  leastCounts: readonly number[];
  blankJson: string;
}

const knownFacts = /* @__PURE__ */ new WeakMap<Rows, TableFacts>();
/** Lines mostly have the counts of the last one of their type. */
const lastSlots = /* @__PURE__ */ new WeakMap<Rows, { counts: readonly number[]; slots: readonly Slot[] }>();
/** Those of the most items that each repeat has had. */
const repeatSlots = /* @__PURE__ */ new WeakMap<Field, Slot[]>();

export function factsOf(table: Rows): TableFacts {
  let facts = knownFacts.get(table);
  if (facts) return facts;
  const { fields } = table;
  const rows = rowsOf(table);
  const repeats = rows.filter(({ repeat }) => repeat);
  facts = {
    rows,
    repeats,
    shared: fields.flatMap((field) =>
      field.sameAs ? { field, name: field.name, of: field.sameAs.of, other: field.sameAs.field } : [],
    ),
    constants: fields.filter((field) => (field.fields ?? [field]).some(({ value }) => value !== undefined)),
    isPlain: isPlain(table),
    isElastic: repeats.some(({ repeat }) => repeat?.times === undefined),
    leastCounts: repeats.map(({ repeat }) => repeat?.times ?? 0),
    blankJson: blankJsonOf(table),
  };
  knownFacts.set(table, facts);
  return facts;
}

function blankJsonOf({ fields, keys = fields.map(({ name }) => name), recordType }: Rows): string {
  const filledWith = (value: unknown): string =>
    JSON.stringify({ recordType, ...Object.fromEntries(keys.map((key) => [key, value])) });
  // V8 learns that any field may hold a number. It would otherwise compile the generated reader again on finding out.
  JSON.parse(filledWith(0));
  return filledWith(null);
}

/**
 * A new record that has every key, in order, and null in each field. Only JSON gives it the hidden class of the generated
 * reader's records. A copy, or an object that is built key by key, would slow down all the code that meets both.
 */
export function blankRecord(table: Rows): Values {
  return JSON.parse(factsOf(table).blankJson);
}

/** The rows of one item of a repeat. Any other row is its own only member. */
export function membersOf(row: Field): readonly Field[] {
  return row.fields ? factsOf(row as Rows).rows : [row];
}

/** The cells of a line whose repeats have these counts. Default: those of the shortest line. */
export function slotsOf(table: Rows, given?: readonly number[]): readonly Slot[] {
  const { rows, repeats, leastCounts } = factsOf(table);
  if (repeats.length === 0) return rows;
  const counts = given ?? leastCounts;
  const last = lastSlots.get(table);
  if (last?.counts.every((count, index) => count === counts[index])) return last.slots;
  const slots: Slot[] = [];
  for (const row of rows)
    for (const slot of row.repeat ? slotsOfRepeat(row, counts[repeats.indexOf(row)] ?? 0) : [row]) slots.push(slot);
  lastSlots.set(table, { counts, slots });
  return slots;
}

export function slotsOfRepeat(row: Field, count: number): Slot[] {
  const { number, name } = row;
  const members = membersOf(row);
  const slots = repeatSlots.get(row) ?? [];
  repeatSlots.set(row, slots);
  while (slots.length < count * members.length) {
    const index = Math.floor(slots.length / members.length) + 1;
    const member = members[slots.length % members.length] as Field;
    const own = member === row ? {} : { number, name, label: `${row.label}, ${member.label}`, member };
    slots.push(Object.assign({}, member, own, { row, index }));
  }
  return slots.slice(0, count * members.length);
}

/** The room that a line's first `width` rows take, with these counts. It makes no slots, so any count will do. */
export function sizeOf(table: Rows, counts?: readonly number[], width = Number.POSITIVE_INFINITY): number {
  const facts = factsOf(table);
  const { rows } = facts;
  return facts.isPlain && rows[0]?.room === undefined ? Math.min(rows.length, width) : sizeOfRows(rows, counts, width);
}

/** Which cell holds a field, from 0, where the repeats before it have fixed counts. */
export function cellIndexOf(table: Rows, field: Field): number {
  return slotsOf(table).indexOf(field);
}

/** As a column of a table. An item of a repeat has its number after its name and its label. */
export function asColumn(slot: Slot): Slot {
  const { name, label, column, index, member } = slot;
  if (index === undefined) return slot;
  return {
    ...slot,
    name: `${name}_${index}${member ? `_${member.name}` : ""}`,
    label: `${label} ${index}`,
    ...(column && { column: column.flatMap((heading) => [`${heading} ${index}`, heading + index]) }),
  };
}

/** What a line of column names may call a field. The first is written. */
export function headingsOf({ column, label }: Pick<Field, "column" | "label">): readonly string[] {
  return column ?? (label === "" ? [] : [label]);
}

export function columnsOf(body: Rows): readonly Slot[] {
  return slotsOf(body).map(asColumn);
}
