// The changes of spec that a table must not follow, since stored values would be lost or misread.

import { disagreementOf, inEnglish, plural } from "../../../runtime/internal.js";
import { type Database, isSqlError } from "../database/database.js";
import { identifier, relation } from "../sql.js";
import { areAlikeInJson, isSpelledAlike } from "./column-types.js";
import { type FieldShape, fieldOf, isBuiltIn, type SpecColumns, type Table } from "./shapes.js";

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
 * For a field that has values, refuses to lose it or to give it another unit. A lost field may only have been renamed,
 * which would leave its values split between two columns. A unit that is only left out is remembered. The same goes for
 * the members of a repeat of objects.
 */
export async function refuseOtherMeanings(
  database: Database,
  old: Table,
  table: Table,
  existing: ReadonlyMap<string, string>,
): Promise<void> {
  for (const { spec, fields } of old.shapes) {
    const now = table.shapes.find((shape) => shape.spec === spec) as SpecColumns;
    for (const row of fields) {
      const column = old.columns[row.name] as string;
      const newRow = fieldOf(now, row.name);
      const members = newRow ? (row.fields ?? []) : [];
      for (const before of [row, ...members]) {
        const field = before === row ? newRow : fieldOf(newRow as FieldShape, before.name);
        const name = before === row ? row.name : `${row.name}.${before.name}`;
        const isRetyped = field && before !== row && !areAlikeInJson(before.type, field.type);
        if (field && !isRetyped && (!before.unit || field.unit === before.unit)) continue;
        const values = existing.has(column) && (await valuesIn(database, table.name, column, spec));
        if (!values) continue;
        if (!field)
          throw new Refusal(
            `${spec} no longer has the field ${name}, whose column ${column} holds ${values}; load with the specs that have it, give the new layout a spec of another id, or rename or drop the column yourself`,
          );
        const [is, was] = isRetyped
          ? [field.type, `of type ${before.type}`]
          : [`in ${field.unit}`, `in ${before.unit}`];
        if (isRetyped || field.unit)
          throw new Refusal(
            `${name} is now ${is} in ${spec}, but its column ${column} holds ${values} ${was}, and would mix them; give the field a new name in a spec of another id, or rename or drop the column yourself`,
          );
        field.unit = before.unit;
      }
    }
  }
}

/** A run that was started without the user's specs would otherwise undo their patches. */
export function refuseRevertedPatches(old: Table, table: Table): void {
  for (const shape of old.shapes.filter(({ spec }) => isBuiltIn(spec))) {
    const now = table.shapes.find(({ spec }) => spec === shape.spec) as SpecColumns;
    if (now.isPatch === false && (shape.isPatch ?? differsFromBuiltIn(shape, now)))
      throw new Refusal(
        `it was last loaded with a patch of ${shape.spec}, which this run lacks; load with your specs, or give --revert-patches to go back to the built-in one`,
      );
  }
}

/** The versions of a flux share their columns by name, and their identity. */
export function refuseDisagreements({ shapes }: Table): void {
  const disagreement = disagreementOf(shapes);
  if (disagreement) throw new Refusal(inEnglish(disagreement));
  const members = new Map<string, { spec: string; type: string }>();
  for (const { spec, fields } of shapes)
    for (const row of fields)
      for (const { name: member, type } of row.fields ?? []) {
        const name = `${row.name}.${member}`;
        const other = members.get(name) ?? { spec, type };
        members.set(name, other);
        if (!areAlikeInJson(other.type, type))
          throw new Refusal(
            `${name} is ${other.type} in ${other.spec} and ${type} in ${spec}, and one column would mix them; rename it in one`,
          );
      }
}

/** The identity of the built-in readings, as versions 1 and 2 of the schema stored it. */
const FORMER_IDENTITY =
  '{"key":["identifiantPce","matriculeCompteur","journeeGaziere"],"variant":["raisonReleve"],"action":"typeReleve","corrections":["C"],"deletions":["A"]}';

/** For those versions, which did not say which specs were patches. */
function differsFromBuiltIn(stored: SpecColumns, builtIn: SpecColumns): boolean {
  const fieldsOf = ({ fields }: SpecColumns): string =>
    JSON.stringify(fields.map(({ name, type, unit }) => [name, type, unit]));
  const identities = [JSON.stringify(builtIn.identity), FORMER_IDENTITY];
  return fieldsOf(stored) !== fieldsOf(builtIn) || !identities.includes(JSON.stringify(stored.identity));
}
