// Brings one table, its indexes and its views to what its specs say. With nothing to do, it only reads the catalog.

import { rulingVersion } from "../../../runtime/internal.js";
import type { Database } from "../database/database.js";
import { identifier, literal, relation } from "../sql.js";
import { suits } from "./column-types.js";
import type { Change } from "./locks.js";
import { Refusal, refuseDisagreements, refuseLossyConversion, refuseOtherMeanings } from "./refusals.js";
import { mergedFields, type Table } from "./shapes.js";
import { columnsOf } from "./stored-columns.js";
import { ViewKeeper } from "./view-keeper.js";
import { currentViewOf, DOUBT, indexesOf, viewsOf } from "./views.js";

/**
 * Sets the table's `views` and `indexes`, and returns what changed, in words. Throws a `Refusal`. `change` runs a statement
 * that readers must not be in the way of.
 */
export async function migrateTable(
  database: Database,
  change: Change,
  table: Table,
  old: Table | undefined,
): Promise<string[]> {
  refuseDisagreements(table);
  let existing = await columnsOf(database, table.name);
  const isNew = !old || existing.size === 0;
  if (isNew) {
    await createTable(database, table);
    existing = await columnsOf(database, table.name);
  } else await refuseOtherMeanings(database, old, table, existing);
  const { clauses, changes, isRetyped } = await planColumns(database, table, existing);
  const shown = [...(await columnsOf(database, currentViewOf(table))).keys()];
  const views = new ViewKeeper(database, change);
  if (isRetyped) for (const name of Object.keys(old?.views ?? {})) await views.drop(name);
  if (clauses.length > 0) await change(`ALTER TABLE ${relation(table.name)} ${clauses.join(", ")}`);
  await migrateIndexes(database, change, table, old);
  const columns = [...(await columnsOf(database, table.name)).keys()];
  const wanted = viewsOf(table, columns, shown);
  table.views = Object.fromEntries(Object.entries(wanted).map(([name, { sql }]) => [name, sql]));
  for (const name of Object.keys(old?.views ?? {})) if (!table.views[name]) await views.drop(name);
  for (const [name, view] of Object.entries(wanted)) await views.ensure(name, view, old?.views[name]);
  if (isNew) return [];
  if (shown.length > 0 && !shown.includes(DOUBT) && wanted[currentViewOf(table)]?.columns.includes(DOUBT))
    changes.push(`column ${DOUBT} added to the view ${currentViewOf(table)}`);
  return identitiesOf(old, old) === identitiesOf(table, old)
    ? changes
    : [...changes, "the identity changed, and with it the lines in force"];
}

/** The identities that now apply to the specs which the table already had. */
function identitiesOf(table: Table, old: Table): string {
  const shapes = old.shapes.flatMap(({ spec }) => table.shapes.filter((shape) => shape.spec === spec));
  return JSON.stringify(shapes.map((shape) => rulingVersion(table.shapes, shape).identity));
}

async function createTable(database: Database, { name, shapes }: Table): Promise<void> {
  const specs = shapes.map(({ spec }) => literal(spec)).join(", ");
  const loaded = await database.query(
    `SELECT id FROM gazflux.flux_file WHERE spec IN (${specs}) AND record_count > 0 LIMIT 1`,
  );
  const [known] = await database.query("SELECT name FROM gazflux.flux_table WHERE name = $1", [name]);
  if (known && loaded.length > 0)
    throw new Refusal(
      "it was dropped, but flux_file still lists its files; delete those rows, then load the files again",
    );
  await database.query(
    `CREATE TABLE ${relation(name)} (distributor text, file_id integer, line integer, PRIMARY KEY (file_id, line))`,
  );
}

/** Every column takes null: another version may lack its field. */
async function planColumns(
  database: Database,
  table: Table,
  existing: ReadonlyMap<string, string>,
): Promise<{ clauses: string[]; changes: string[]; isRetyped: boolean }> {
  const plan = { clauses: [] as string[], changes: [] as string[], isRetyped: false };
  const wanted = [
    ...(table.shapes.some(({ isNested }) => isNested) ? [{ column: "parent_line", type: "integer" }] : []),
    ...mergedFields(table).map(({ name, type }) => ({ column: table.columns[name] as string, type })),
  ];
  for (const { column, type } of wanted) {
    const actual = existing.get(column);
    const quoted = identifier(column);
    if (actual === undefined) {
      plan.clauses.push(`ADD ${quoted} ${type}`);
      plan.changes.push(`column ${column} added`);
    } else if (!suits(actual, type)) {
      await refuseLossyConversion(database, table.name, column, actual, type);
      plan.clauses.push(`ALTER ${quoted} TYPE ${type} USING ${quoted}::text::${type}`);
      plan.changes.push(`column ${column} went from ${actual} to ${type}`);
      plan.isRetyped = true;
    }
  }
  return plan;
}

async function migrateIndexes(database: Database, change: Change, table: Table, old: Table | undefined): Promise<void> {
  table.indexes = indexesOf(table);
  for (const name of Object.keys(old?.indexes ?? {}))
    if (!table.indexes[name]) await change(`DROP INDEX IF EXISTS ${relation(name)}`);
  for (const [name, key] of Object.entries(table.indexes))
    if ((await columnsOf(database, name)).size === 0)
      await database.query(`CREATE INDEX ${identifier(name)} ON ${relation(table.name)} (${key})`);
}
