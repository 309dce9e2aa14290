// Loads REJJ fluxes into PostgreSQL: every line with its origin, one transaction per file.

import { createHash } from "node:crypto";
import { readFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { fromFile } from "gazflux/node";
import { open, parseFileName, type Reader, type RejjDocument, toJson } from "gazflux/stbg/rejj/01-3";

/** One connection. PGlite fits as it is; for node-postgres, `exec` is `query` too. */
export interface Database {
  exec(sql: string): Promise<unknown>;
  query<Row>(sql: string, parameters?: unknown[]): Promise<{ rows: Row[] }>;
}

const ROWS_PER_INSERT = 1000;

export async function createTables(database: Database): Promise<void> {
  await database.exec(await readFile(createRequire(import.meta.url).resolve("gazflux/stbg/rejj/01-3.sql"), "utf8"));
  await database.exec(await readFile(new URL("readings.sql", import.meta.url), "utf8"));
}

/** A bad or cut file throws, and leaves nothing behind. */
export async function loadFlux(database: Database, path: string): Promise<"loaded" | "already loaded"> {
  const reader = await open(fromFile(path));
  try {
    await database.exec("BEGIN");
    const outcome = await loadRecords(database, reader, path);
    await database.exec("COMMIT");
    return outcome;
  } catch (error) {
    await reader.close();
    await database.exec("ROLLBACK");
    throw error;
  }
}

async function loadRecords(
  database: Database,
  reader: Reader<RejjDocument>,
  path: string,
): Promise<"loaded" | "already loaded"> {
  const header = reader.serviceHeader;
  const part = parseFileName(header.nomFichier)?.part ?? 1;
  // On a conflict the update changes nothing: it is there to return the existing row.
  const { rows } = await database.query<{ id: number; digest: string | null }>(
    `INSERT INTO flux_file (name, distributor, contract, created, sequence, part) VALUES ($1, $2, $3, $4, $5, $6)
     ON CONFLICT (distributor, contract, created, sequence, part) DO UPDATE SET part = EXCLUDED.part RETURNING id, digest`,
    [path, header.identifiantGrd, header.identifiantDestinataire, header.dateCreation, header.numeroSequence, part],
  );
  const { id, digest: knownDigest } = rows[0] ?? { id: 0, digest: null };

  const hash = createHash("sha256");
  const pending: object[] = [];
  const flush = (): Promise<unknown> =>
    database.query(
      "INSERT INTO stbg_rejj_01_3 SELECT * FROM json_populate_recordset(null::stbg_rejj_01_3, $1::text::json)",
      [toJson(pending.splice(0))],
    );
  // The iteration throws on a faulty record, and after the last one if the footer is missing or disagrees.
  for await (const { record, line } of reader.entries()) {
    hash.update(toJson(record));
    if (knownDigest === null && pending.push({ ...record, file_id: id, line }) === ROWS_PER_INSERT) await flush();
  }
  await flush();

  const digest = hash.digest("hex");
  if (knownDigest === digest) return "already loaded";
  if (knownDigest !== null) throw new Error("a file with the same header but other records is already loaded");
  await database.query("UPDATE flux_file SET digest = $1 WHERE id = $2", [digest, id]);
  return "loaded";
}
