// Reads Parquet back with DuckDB, which shares no code with the writer.

import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { DuckDBInstance } from "@duckdb/node-api";
import { parquet } from "gazflux/parquet";
import { folderWith } from "./files.js";

const duckdb = await (await DuckDBInstance.create(":memory:", { autoinstall_known_extensions: "false" })).connect();

/** A number is a string of its digits, and so is a timestamp, in microseconds. */
function plain(value) {
  if (value === null || typeof value === "string" || typeof value === "boolean") return value;
  if (value.items) return value.items.map(plain);
  if (value.entries) return plainRow(value.entries);
  return String(value.micros ?? value)
    .replace(/(\.\d*?)0+$/, "$1")
    .replace(/\.$/, "");
}

const plainRow = (row) => Object.fromEntries(Object.entries(row).map(([key, value]) => [key, plain(value)]));

export async function query(sql) {
  return (await duckdb.runAndReadAll(sql)).getRowObjects().map(plainRow);
}

export async function typesIn(path) {
  const rows = await query(`DESCRIBE FROM '${path}'`);
  return Object.fromEntries(rows.map(({ column_name, column_type }) => [column_name, column_type]));
}

export async function noteIn(path, key) {
  const [{ text }] = await query(
    `SELECT decode(value) AS text FROM parquet_kv_metadata('${path}') WHERE key = '${key}'`,
  );
  return JSON.parse(text);
}

/** The path of a file that holds what `parquet` gives. */
export async function parquetOf(sources, options) {
  const path = join(folderWith(), "records.parquet");
  await writeFile(path, parquet(sources, options));
  return path;
}

/** A decoded record, as `query` should give it. */
export function asRow(fields, record) {
  const scalar = ({ kind, numeric, fields: members }, value) => {
    if (value === null) return null;
    if (members) return asRow(members, value);
    if (kind === "dateTime") return String(1000n * BigInt(Date.parse(`${value.padEnd(16, ":00")}Z`)));
    if (kind === "exact" && !numeric.free) return plain({ toString: () => value });
    if (kind !== "timestamp") return typeof value === "boolean" ? value : String(value);
    const [, time, fraction = "", zone, hours, minutes = "00"] =
      /^(.{16,19}?)(?:\.(\d+))?(Z|([+-]\d\d):?(\d\d)?)$/.exec(value);
    const millis = Date.parse(time + (hours ? `${hours}:${minutes}` : zone));
    return String(1000n * BigInt(millis) + BigInt(fraction.padEnd(6, "0").slice(0, 6)));
  };
  return Object.fromEntries(
    fields.map((field) => {
      const value = record[field.name];
      return [field.name, field.repeat && value ? value.map((item) => scalar(field, item)) : scalar(field, value)];
    }),
  );
}
