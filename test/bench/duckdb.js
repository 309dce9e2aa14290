// DuckDB's side of a race. It types the columns, and checks nothing.

import { createRequire } from "node:module";
import { here } from "./rounds.js";

export const DUCKDB_VERSION = createRequire(import.meta.url)("gazflux/package.json").devDependencies[
  "@duckdb/node-api"
];

/** Flags and the rarer kinds of date stay text, which spares it work. */
const COLUMN_TYPES = { integer: "BIGINT", bigint: "BIGINT", decimal: "DOUBLE", date: "DATE" };
const DIALECT = "auto_detect = false, header = false, delim = ';', quote = '', escape = '', dateformat = '%Y%m%d'";

const quoted = (path) => `'${path.replaceAll("'", "''")}'`;

function rowsOf(path, fields, options = "") {
  const columns = fields.map(({ name, kind }) => `'${name}': '${COLUMN_TYPES[kind] ?? "VARCHAR"}'`).join(", ");
  return `FROM read_csv(${quoted(path)}, ${DIALECT}, ${options} columns = {${columns}})`;
}

/** Node's arguments for a process that turns a file of body lines into `format`, json or csv, and discards it. */
export function duckdbArguments(path, fields, format, records) {
  const copy = `COPY (${rowsOf(path, fields)}) TO '/dev/null' (FORMAT ${format}, USE_TMP_FILE false)`;
  return [here("run-duckdb.cjs"), `SET threads = 1; ${copy}`, String(records)];
}

/** The same, for one that turns a folder of whole fluxes into a Parquet file, on all cores. A footer is an error to it. */
export function duckdbParquetArguments(folder, fields, out, records) {
  const rows = rowsOf(`${folder}/*`, fields, "skip = 2, ignore_errors = true, filename = true,");
  return [here("run-duckdb.cjs"), `COPY (${rows}) TO ${quoted(out)} (FORMAT parquet)`, String(records)];
}

/** The same, for one that checks how many rows some Parquet files have. */
export function duckdbCountArguments(glob, records) {
  const copy = `COPY (SELECT energie FROM ${quoted(glob)}) TO '/dev/null' (FORMAT csv, USE_TMP_FILE false)`;
  return [here("run-duckdb.cjs"), copy, String(records)];
}
