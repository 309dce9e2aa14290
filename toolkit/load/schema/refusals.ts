// The changes of spec that a table must not follow, since stored values would be lost or misread.

import type { Identity } from "gazflux/runtime";
import { plural } from "../../../runtime/internal.js";
import { type Database, isSqlError } from "../database/database.js";
import { identifier, relation } from "../sql.js";
import { isSpelledAlike } from "./column-types.js";
import { fieldOf, rulingShape, type SpecColumns, type Table } from "./shapes.js";

export class Refusal extends Error {}

/** In words, how many values a column holds, perhaps from the files of one spec. Undefined if it has none. */
async function valuesIn(database: Database, table: string, column: string, spec?: string): Promise<string | undefined> {
  const [row] = await database.query<{ count: string }>(
    `SELECT count(l.${identifier(column)}) FROM ${relation(table)} l JOIN gazflux.flux_file f ON f.id = l.file_id
     WHERE f.spec = coalesce($1, f.spec)`,
    [spec ?? null],
  );
  const count = Number(row?.count);
  return count > 0 ? plural(count, "value") : undefined;
}

/**
 * Refuses a change of type unless every stored value reads the same afterwards: `7` does as a number, and `007` does
 * not.
 */
export async function refuseLossyConversion(
  database: Database,
  table: string,
  column: string,
  from: string,
  to: string,
): Promise<void> {
  const values = await valuesIn(database, table, column);
  if (!values) return;
  const text = `${identifier(column)}::text`;
  const altered = (): Promise<unknown[]> =>
    database.query(`SELECT 1 FROM ${relation(table)} WHERE ${text}::${to}::text <> ${text} LIMIT 1`);
  try {
    if (isSpelledAlike(from) && isSpelledAlike(to) && (await altered()).length === 0) return;
  } catch (error) {
    // Class 22: a value is not of that type.
    if (!(isSqlError(error) && error.code.startsWith("22"))) throw error;
  }
  throw new Refusal(
    `the column ${column} would go from ${from} to ${to}, which would not keep its ${values} whole; give the field a new name in a spec of another id, and so a new column`,
  );
}

/**
 * Refuses to lose a field that has values. It may only have been renamed, which would leave its values split between
 * two columns.
 */
export async function refuseLostFields(
  database: Database,
  old: Table,
  table: Table,
  existing: ReadonlyMap<string, string>,
): Promise<void> {
  for (const { spec, fields } of old.shapes) {
    const now = table.shapes.find((shape) => shape.spec === spec) as SpecColumns;
    for (const { name } of fields.filter((field) => !fieldOf(now, field.name))) {
      const column = old.columns[name] as string;
      const values = existing.has(column) && (await valuesIn(database, table.name, column, spec));
      if (values)
        throw new Refusal(
          `${spec} no longer has the field ${name}, whose column ${column} holds ${values}; load with the specs that have it, give the new layout a spec of another id, or rename or drop the column yourself`,
        );
    }
  }
}

/** The versions of a flux share their columns by name, and their identity. */
export function refuseDisagreements(table: Table): void {
  const units = new Map<string, { unit: string; spec: string }>();
  for (const shape of table.shapes) {
    for (const { name, unit } of shape.fields) {
      const other = units.get(name);
      if (unit && other && other.unit !== unit)
        throw new Refusal(
          `${name} is in ${other.unit} in ${other.spec} and in ${unit} in ${shape.spec}, and one column would mix them; rename it in one`,
        );
      if (unit) units.set(name, { unit, spec: shape.spec });
    }
    const ruling = rulingShape(table, shape);
    const lacking = fieldsOf(ruling.identity).find((name) => !fieldOf(shape, name));
    const wasOnlyExtended = shape.identity && fieldsOf(shape.identity).every((name) => fieldOf(ruling, name));
    if (lacking && !wasOnlyExtended)
      throw new Refusal(
        `the identity of ${ruling.spec} names ${lacking}, which ${shape.spec} lacks, so their lines cannot be matched; give the field one name in both, or change the identity`,
      );
  }
}

function fieldsOf(identity: Identity | undefined): string[] {
  return identity ? [identity.key, identity.variant ?? [], identity.action ?? []].flat() : [];
}
