// A version's tables, as changes to those of the version before.

import type { Field } from "../tables/field.js";
import type { RecordTable, Table } from "../tables/layout.js";
import type { Values } from "../tables/values.js";
import type { SpecDefinition } from "./spec.js";

/** A key that is undefined is removed. */
export type Changes<Value> = { [Key in keyof Value]?: Value[Key] | undefined };

export interface TablePatch extends Changes<RecordTable> {
  /** The names of the base's fields that are gone. */
  remove?: readonly string[];
  /** New rows, in order, each at its number. */
  insert?: readonly Field[];
  /** What differs in a row of the table, by its new number. */
  [number: number]: Changes<Field>;
}

/** A copy of the base table, with these changes. */
export function patch<Result extends Table>(base: Table, changes: TablePatch): Result {
  const { remove = [], insert = [], ...others } = changes;
  const fields = base.fields.filter(({ name }) => !remove.includes(name));
  for (const field of insert) fields.splice(field.number - 1, 0, field);
  const table: Values = { ...base, fields };
  for (const [key, change] of Object.entries(others)) {
    const index = Number(key) - 1;
    if (Number.isNaN(index)) table[key] = change;
    else fields[index] = withoutUndefined({ ...fields[index], ...(change as Changes<Field>) });
  }
  renumber(fields);
  return withoutUndefined(table);
}

/** In fixed width, each field also starts where the one before it ends. */
function renumber(fields: Field[]): void {
  let position = 1;
  for (const [index, field] of fields.entries()) {
    fields[index] = { ...field, number: index + 1, ...(field.position !== undefined && { position }) };
    position += field.room ?? 0;
  }
}

/** A copy of the base spec, with these changes. */
export function patchSpec(base: SpecDefinition, changes: Changes<SpecDefinition>): SpecDefinition {
  return withoutUndefined({ ...base, ...changes });
}

function withoutUndefined<Result>(value: object): Result {
  return Object.fromEntries(Object.entries(value).filter(([, item]) => item !== undefined)) as Result;
}
