// Brings the schema to what the specs say, one flux at a time: one that cannot follow holds up no other.

import type { Spec } from "gazflux/runtime";
import { recordTypesOf } from "gazflux/tools";
import { fluxOf, groupBy } from "../../../runtime/internal.js";
import type { WaitOptions } from "../../folder-lock.js";
import { type Database, describeSqlError, inTransaction, isSqlError } from "../database/database.js";
import type { Migration } from "../results.js";
import { escapedJson, identifier, literal, relation, storableLabel } from "../sql.js";
import { type CodeLabels, codeLabelsOf, storeCodeLabels } from "./code-labels.js";
import { prepareLedger } from "./ledger.js";
import { betweenReaders, type Change, isBusy, type Locks } from "./locks.js";
import { migrateTable } from "./migrate-table.js";
import { newColumnName, newTableName } from "./names.js";
import { Refusal, refuseRevertedPatches } from "./refusals.js";
import { mergedFields, newestFirst, shapeOf, type Table } from "./shapes.js";

export interface Schema {
  tables: Table[];
  migrations: Migration[];
}

const DEPENDENT_OBJECTS = ["2BP01", "0A000"];

export interface MigrateOptions extends WaitOptions {
  revertPatches?: boolean | undefined;
}

interface Round {
  database: Database;
  locks: Locks;
  labels: CodeLabels;
  options: MigrateOptions;
}

export async function migrate(database: Database, specs: readonly Spec[], options: MigrateOptions): Promise<Schema> {
  await betweenReaders(database, options, (locks) => prepareLedger(database, locks));
  const labels = codeLabelsOf(specs);
  const schema: Schema = { tables: [], migrations: [] };
  let left = [...groupBy(specs, fluxOf)];
  do {
    const { tables, migrations, count } = await betweenReaders(database, options, (locks) =>
      migrateSome({ database, locks, labels, options }, left),
    );
    schema.tables = tables;
    schema.migrations.push(...migrations);
    left = left.slice(count);
  } while (left.length > 0);
  const isTaken = (flux: string): boolean => !schema.migrations.some((one) => one.isRefused && one.flux === flux);
  await inTransaction(database, () => storeCodeLabels(database, labels, isTaken));
  return schema;
}

/** It stops after a flux that took locks, so that they are released before those of another are asked for. */
async function migrateSome(round: Round, fluxes: readonly [string, Spec[]][]): Promise<Schema & { count: number }> {
  const { database, locks, options } = round;
  // For a date that becomes a text.
  await database.query("SET LOCAL DateStyle = ISO");
  const stored = await database.query<{ definition: Table }>("SELECT definition FROM gazflux.flux_table ORDER BY name");
  const tables = new Map(stored.map(({ definition }) => [definition.name, definition]));
  const migrations: Migration[] = [];
  let count = 0;
  for (const [flux, versions] of fluxes) {
    const wanted = tablesFor(flux, versions, [...tables.values()]);
    const outcome = await migrateFlux(round, wanted, tables);
    options.signal?.throwIfAborted();
    migrations.push(...outcome);
    if (!outcome.some(({ isRefused }) => isRefused)) for (const table of wanted) tables.set(table.name, table);
    count++;
    if (locks.areHeld) break;
  }
  return { tables: [...tables.values()], migrations, count };
}

function tablesFor(flux: string, specs: readonly Spec[], known: readonly Table[]): Table[] {
  const names = known.map(({ name }) => name);
  const sections = specs.flatMap((spec) => recordTypesOf(spec).map((section) => ({ spec, section })));
  return [...groupBy(sections, ({ section }) => section.recordType ?? "")].map(([type, members]) => {
    const recordType = type || null;
    const old = known.find((table) => table.flux === flux && table.recordType === recordType);
    const name = old?.name ?? newTableName(flux, recordType, names);
    names.push(name);
    const absent = old?.shapes.filter((shape) => !members.some(({ spec }) => spec.id === shape.spec)) ?? [];
    const shapes = [...members.map(({ spec, section }) => shapeOf(spec, section)), ...absent].sort(newestFirst);
    const columns = { ...old?.columns };
    for (const field of shapes.flatMap(({ fields }) => fields))
      columns[field.name] ??= newColumnName(field.name, Object.values(columns));
    return { name, flux, recordType, columns, shapes, views: {}, indexes: {} };
  });
}

async function migrateFlux(
  { database, locks, labels, options }: Round,
  wanted: readonly Table[],
  known: ReadonlyMap<string, Table>,
): Promise<Migration[]> {
  const existing = wanted.flatMap(({ name }) => known.get(name) ?? []);
  const change: Change = async (sql) => {
    await locks.take(
      existing.flatMap(({ views }) => Object.keys(views)),
      existing.map(({ name }) => name),
    );
    return database.query(sql);
  };
  const migrations: Migration[] = [];
  await database.query("SAVEPOINT flux");
  for (const table of wanted) {
    const about = { flux: table.flux, table: table.name };
    try {
      const old = known.get(table.name);
      if (old && !options.revertPatches) refuseRevertedPatches(old, table);
      const changes = await migrateTable(database, change, table, old);
      if (JSON.stringify(table) !== JSON.stringify(old)) await record(database, table, labels);
      migrations.push(...changes.map((message) => ({ ...about, isRefused: false, message })));
    } catch (error) {
      if (!(error instanceof Refusal || isSqlError(error)) || isBusy(error)) throw error;
      await database.query("ROLLBACK TO SAVEPOINT flux");
      const advice =
        isSqlError(error) && DEPENDENT_OBJECTS.includes(error.code)
          ? "; drop what depends on it, load, then create that again"
          : "";
      return [
        { ...about, isRefused: true, message: (isSqlError(error) ? describeSqlError(error) : error.message) + advice },
      ];
    }
  }
  await database.query("RELEASE SAVEPOINT flux");
  return migrations;
}

async function record(database: Database, table: Table, labels: CodeLabels): Promise<void> {
  await database.query(
    "INSERT INTO gazflux.flux_table VALUES ($1, $2::text::json) ON CONFLICT (name) DO UPDATE SET definition = excluded.definition",
    [table.name, escapedJson(table, database.lacks)],
  );
  for (const { name, label, unit, list } of mergedFields(table)) {
    const comment = [label, unit && `In ${unit}`, list && `List ${labels.nameOf(table.flux, list)}`]
      .filter(Boolean)
      .join(". ");
    await database.query(
      `COMMENT ON COLUMN ${relation(table.name)}.${identifier(table.columns[name] as string)} IS ${literal(storableLabel(comment, database.lacks))}`,
    );
  }
}
