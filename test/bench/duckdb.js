// DuckDB is 90 MB that only the benchmark needs, so it is installed when first asked for, outside the project.

import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { here } from "./rounds.js";

export const DUCKDB_VERSION = "2.0.0-r.1";
const folder = join(tmpdir(), `gazflux-bench-duckdb-${DUCKDB_VERSION}`);

/** Flags and the rarer kinds of date stay text, which spares it work. */
const COLUMN_TYPES = { integer: "BIGINT", bigint: "BIGINT", decimal: "DOUBLE", date: "DATE" };

/** Node's arguments for a process that turns a file of body lines into `format`, json or csv, and discards it. */
export function duckdbArguments(path, fields, format, records) {
  if (!existsSync(join(folder, "package-lock.json")))
    execFileSync("npm", ["install", "--silent", "--prefix", folder, `@duckdb/node-api@${DUCKDB_VERSION}`], {
      stdio: ["ignore", "ignore", "inherit"],
    });
  const columns = fields.map(({ name, kind }) => `'${name}': '${COLUMN_TYPES[kind] ?? "VARCHAR"}'`).join(", ");
  const dialect = "auto_detect = false, header = false, delim = ';', quote = '', escape = '', dateformat = '%Y%m%d'";
  const rows = `FROM read_csv('${path.replaceAll("'", "''")}', ${dialect}, columns = {${columns}})`;
  const copy = `COPY (${rows}) TO '/dev/null' (FORMAT ${format}, USE_TMP_FILE false)`;
  return [here("run-duckdb.cjs"), folder, copy, String(records)];
}
