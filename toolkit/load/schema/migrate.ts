// Brings the schema to what the specs say, one flux at a time: one that cannot follow holds up no other.

import type { Spec } from "gazflux/runtime";
import { recordTypesOf } from "gazflux/tools";
import { fluxOf } from "../../../runtime/internal.js";
import { groupBy } from "../../group-by.js";
import { type Database, describeSqlError, inTransaction, isSqlError } from "../database/database.js";
import type { Migration } from "../results.js";
import { identifier, literal, relation } from "../sql.js";
import { type CodeLabels, codeLabelsOf, storeCodeLabels } from "./code-labels.js";
import { prepareLedger } from "./ledger.js";
import { mergedFields, migrateTable } from "./migrate-table.js";
import { newColumnName, newTableName } from "./names.js";
import { Refusal } from "./refusals.js";
import { newestFirst, shapeOf, type Table } from "./shapes.js";

export interface Schema {
  tables: Table[];
  migrations: Migration[];
}

const DEPENDENT_OBJECTS = ["2BP01", "0A000"];

export function migrate(database: Database, specs: readonly Spec[]): Promise<Schema> {
  return inTransaction(database, async () => {
    // For a date that becomes a text.
    await database.query("SET LOCAL DateStyle = ISO");
    await prepareLedger(database);
    const labels = codeLabelsOf(specs);
    await storeCodeLabels(database, labels);
    const stored = await database.query<{ definition: Table }>(
      "SELECT definition FROM gazflux.flux_table ORDER BY name",
    );
    const tables = new Map(stored.map(({ definition }) => [definition.name, definition]));
    const migrations: Migration[] = [];
    for (const [flux, versions] of groupBy(specs, fluxOf)) {
      const wanted = tablesFor(flux, versions, [...tables.values()]);
      const outcome = await migrateFlux(database, wanted, tables, labels);
      migrations.push(...outcome);
      if (!outcome.some(({ isRefused }) => isRefused)) for (const table of wanted) tables.set(table.name, table);
    }
    return { tables: [...tables.values()], migrations };
  });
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
  database: Database,
  wanted: readonly Table[],
  known: ReadonlyMap<string, Table>,
  labels: CodeLabels,
): Promise<Migration[]> {
  const migrations: Migration[] = [];
  await database.query("SAVEPOINT flux");
  for (const table of wanted) {
    const about = { flux: table.flux, table: table.name };
    try {
      const old = known.get(table.name);
      const changes = await migrateTable(database, table, old);
      if (JSON.stringify(table) !== JSON.stringify(old)) await record(database, table, labels);
      migrations.push(...changes.map((message) => ({ ...about, isRefused: false, message })));
    } catch (error) {
      if (!(error instanceof Refusal || isSqlError(error))) throw error;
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
    [table.name, JSON.stringify(table)],
  );
  for (const { name, label, unit, list } of mergedFields(table)) {
    const comment = [label, unit && `In ${unit}`, list && `List ${labels.nameOf(table.flux, list)}`]
      .filter(Boolean)
      .join(". ");
    await database.query(
      `COMMENT ON COLUMN ${relation(table.name)}.${identifier(table.columns[name] as string)} IS ${literal(comment)}`,
    );
  }
}
