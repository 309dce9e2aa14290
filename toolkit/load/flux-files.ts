// The ledger's rows: which fluxes are loaded, and which bytes are known to hold them.

import type { Spec } from "gazflux/runtime";
import type { FluxScan } from "gazflux/tools";
import { baseName, fluxOf, goesByKey, isError, keyPartsOf } from "../../runtime/internal.js";
import { digestOfJson } from "../digest.js";
import type { Database } from "./database/database.js";
import type { Table } from "./schema/shapes.js";
import { identifier, relation, storableJson } from "./sql.js";

/** Where a flux was found. */
export interface FluxLocation {
  path: string;
  inFolder: boolean;
  /** Of the whole file. Undefined for a stream. */
  digest: string | undefined;
  /** Among the fluxes of that file. */
  position: number;
}

export interface FluxFileRow {
  id: number;
  name: string;
  key: string;
  record_count: number;
  rejected_count: number;
}

const ROW = "id, name, key, record_count, rejected_count";

/** What two copies of one flux have in common. */
export function keyOf(scan: FluxScan, spec: Spec, { path }: FluxLocation, lacks?: RegExp): string {
  return storableJson(keyPartsOf(scan, spec, path), lacks);
}

/** The key counts too, where the same bytes under another key are another flux. */
export function sourceOf(scan: FluxScan, spec: Spec, origin: FluxLocation): string | undefined {
  const key = goesByKey(scan, spec.identity !== undefined) ? keyOf(scan, spec, origin) : "";
  return sourceFrom(origin.digest, origin.position, spec.id, key);
}

/** A file's digest, with whatever else decides which flux its bytes are. */
export function sourceFrom(digest: string | undefined, ...circumstances: unknown[]): string | undefined {
  return digest && digestOfJson([digest, ...circumstances]);
}

export async function findBySource(
  database: Database,
  source: string | undefined,
): Promise<(FluxFileRow & { is_replaced: boolean }) | undefined> {
  const sql = `SELECT ${ROW}, is_replaced FROM gazflux.flux_source JOIN gazflux.flux_file ON id = file_id WHERE digest = $1`;
  return (await database.query<FluxFileRow & { is_replaced: boolean }>(sql, [source ?? null]))[0];
}

export async function findByKey(database: Database, key: string): Promise<FluxFileRow | undefined> {
  return (await database.query<FluxFileRow>(`SELECT ${ROW} FROM gazflux.flux_file WHERE key = $1`, [key]))[0];
}

export async function newFileId(database: Database): Promise<number> {
  const [row] = await database.query<{ id: string }>(
    "SELECT nextval(pg_get_serial_sequence('gazflux.flux_file', 'id')) AS id",
  );
  return Number(row?.id);
}

export async function noteSource(database: Database, source: string | undefined, fileId: number): Promise<void> {
  if (!source) return;
  await database.query(
    `INSERT INTO gazflux.flux_source AS old SELECT $1, id, false FROM gazflux.flux_file WHERE id = $2
     ON CONFLICT (digest) DO UPDATE SET file_id = $2, is_replaced = false WHERE old.is_replaced OR old.file_id <> $2`,
    [source, fileId],
  );
}

/** A row that has this key takes the new id, and its sources follow it. */
export async function writeFluxFile(
  database: Database,
  id: number,
  key: string,
  scan: FluxScan,
  spec: Spec,
  { path }: FluxLocation,
): Promise<void> {
  const { identity, report } = scan;
  const sections = (["serviceHeader", "functionalHeader", "footer"] as const).map((name) => [
    name,
    scan.lineOf(name)?.value ?? null,
  ]);
  const row = {
    id,
    key,
    name: scan.labelIn(baseName(path)),
    path: scan.labelIn(path),
    spec: spec.id,
    flux: fluxOf(spec),
    version: identity.version,
    distributor: identity.distributor,
    contract: identity.contract,
    created: identity.created,
    sequence: identity.sequence,
    part: identity.part ?? 1,
    record_count: report.recordCount,
    rejected_count: report.rejectedCount,
    warning_count: report.warningCount,
    warnings: report.diagnostics.filter((diagnostic) => !isError(diagnostic)),
    envelope: Object.fromEntries(sections),
  };
  const columns = Object.keys(row);
  await database.query(
    `INSERT INTO gazflux.flux_file (${columns}) SELECT ${columns} FROM json_populate_record(null::gazflux.flux_file, $1::text::json)
     ON CONFLICT (key) DO UPDATE SET (${columns}, loaded_at) = (${columns.map((name) => `excluded.${name}`)}, now())`,
    [storableJson(row, database.lacks)],
  );
}

/** Each table of lines, with the columns that hold what the file said. */
function contentsOf(tables: readonly Table[]): { name: string; columns: string[] }[] {
  const used = ({ shapes, columns }: Table): string[] => [
    ...new Set(shapes.flatMap(({ fields }) => fields.map(({ name }) => identifier(columns[name] as string)))),
  ];
  return [
    ...tables.map((table) => ({ name: relation(table.name), columns: used(table) })),
    { name: "gazflux.flux_reject", columns: ["text"] },
  ];
}

/** The loaded files of a flux that have no header, and that start as this one does. */
export function findByFirstLines(
  database: Database,
  tables: readonly Table[],
  flux: string,
  fileId: number,
  recordCount: number,
): Promise<FluxFileRow[]> {
  const sameStarts = contentsOf(tables).map(({ name, columns }) => {
    const first = (id: string): string =>
      `(SELECT ROW(${columns})::text FROM ${name} WHERE file_id = ${id} ORDER BY line LIMIT 1)`;
    return `${first("_file.id")} IS NOT DISTINCT FROM ${first("$2")}`;
  });
  return database.query<FluxFileRow>(
    `SELECT ${ROW} FROM gazflux.flux_file AS _file WHERE flux = $1 AND created IS NULL AND sequence IS NULL
     AND record_count = $3 AND ${sameStarts.join(" AND ")} ORDER BY id`,
    [flux, fileId, recordCount],
  );
}

/** Values are compared, in order, so neither a file's form nor a migration in between makes a difference. */
export async function haveSameLines(
  database: Database,
  tables: readonly Table[],
  a: number,
  b: number,
): Promise<boolean> {
  for (const { name, columns } of contentsOf(tables)) {
    const lines = (parameter: string): string =>
      `(SELECT row_number() OVER (ORDER BY line) AS place, ROW(${columns})::text AS content FROM ${name} WHERE file_id = ${parameter})`;
    const sql = `SELECT place FROM ${lines("$1")} a FULL JOIN ${lines("$2")} b USING (place) WHERE a.content IS DISTINCT FROM b.content LIMIT 1`;
    if ((await database.query(sql, [a, b])).length > 0) return false;
  }
  return true;
}

/**
 * Removes a flux's lines. Its sources are remembered, since the faulty original often stays in the folder beside its
 * mended copy.
 */
export async function removeLines(database: Database, tables: readonly Table[], fileId: number): Promise<void> {
  for (const { name } of contentsOf(tables)) await database.query(`DELETE FROM ${name} WHERE file_id = $1`, [fileId]);
  await database.query("UPDATE gazflux.flux_source SET is_replaced = true WHERE file_id = $1", [fileId]);
}
