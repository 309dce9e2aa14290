// Finds the value of a slot in a record, which may come from JavaScript or JSON and so have any shape.

import { shortest } from "../kinds/exact-numbers.js";
import type { Field, Scalar } from "../tables/field.js";
import type { Conditions } from "../tables/rule.js";
import type { Slot } from "../tables/slots.js";
import type { Values } from "../tables/values.js";

function itemIn(record: Values, { name, index = 0 }: Slot): unknown {
  return (record[name] as unknown[] | null | undefined)?.[index - 1];
}

export function valueIn(record: Values, slot: Slot): unknown {
  if (slot.index === undefined) return record[slot.name];
  return slot.member ? (itemIn(record, slot) as Values | undefined)?.[slot.member.name] : itemIn(record, slot);
}

export function setValueIn(record: Values, slot: Slot, value: unknown): void {
  if (slot.index === undefined) record[slot.name] = value;
  else if (slot.member) (itemIn(record, slot) as Values)[slot.member.name] = value;
  else (record[slot.name] as unknown[])[slot.index - 1] = value;
}

/** The value of a field that a slot depends on: one of its own object, or else one of the record. */
export function siblingIn(record: Values, slot: Slot, name: string): unknown {
  const isMember = slot.row?.fields?.some((member) => member.name === name);
  return isMember ? (itemIn(record, slot) as Values | undefined)?.[name] : record[name];
}

export function isValues(value: unknown): value is Values {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** A copy of a row's value, with each of its scalars converted. What has the wrong shape is returned as it is. */
export function mapScalars(row: Field, value: unknown, convert: (scalar: unknown, field: Field) => unknown): unknown {
  if (!row.repeat) return convert(value, row);
  if (!Array.isArray(value)) return value;
  const { fields, keys = [] } = row;
  if (!fields) return Array.from(value, (item) => convert(item, row));
  const blank = Object.fromEntries(keys.map((key) => [key, null]));
  return value.map((item) => {
    if (!isValues(item)) return item;
    const known = Object.fromEntries(fields.map((member) => [member.name, convert(item[member.name], member)]));
    // The fields come first, in their order. Any other key stays, to be reported.
    return { ...blank, ...known, ...item, ...known };
  });
}

/** A `number` may stand for a `bigint`, and undefined for null. */
export function isSameValue(a: unknown, b: unknown): boolean {
  if (typeof a === "bigint" || typeof b === "bigint") return typeof a !== "string" && String(a) === String(b);
  return (a ?? null) === (b ?? null);
}

/** A field's value, such that two are the same if they mean the same: an exact `7.50` is `7.5`. */
export function comparable({ kind }: Pick<Field, "kind">, value: unknown): unknown {
  return kind === "exact" && typeof value === "string" ? shortest(value) : value;
}

/** Whether each of these fields has the value, or one of the values, that a `when` gives it. */
export function meets(when: Conditions | undefined, fields: readonly Field[], record: Values): boolean {
  for (const name in when) {
    const wanted = when[name] ?? [];
    const given = record[name];
    // Only an exact number has several spellings, and it is a text.
    const value =
      typeof given === "string" ? comparable(fields.find((field) => field.name === name) as Field, given) : given;
    if (!(typeof wanted === "object" ? isOneOf(value, wanted) : isSameValue(value, wanted))) return false;
  }
  return true;
}

export function isOneOf(value: unknown, values: readonly Scalar[]): boolean {
  return values.some((other) => isSameValue(value, other));
}
