// Where files go in a Parquet folder: FLUX/NAME.parquet, or FLUX/TYPE/NAME.parquet where there are record types.

import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import type { Spec } from "gazflux/runtime";
import type { FluxScan } from "gazflux/tools";
import { fluxOf, keyPartsOf } from "../../runtime/internal.js";
import { digestOfJson } from "../digest.js";

export const IN_FORCE_NAME = "current.parquet";

export function tableFolder(root: string, specs: readonly Spec[], spec: Spec, recordType: string | undefined): string {
  const flux = fluxOf(spec);
  const name = plainName(flux);
  const isShared = specs.map(fluxOf).some((other) => other !== flux && isSameName(plainName(other), name));
  return join(root, isShared ? `${name}-${shortDigest(flux)}` : name, recordType ?? "");
}

/** Every copy of a flux gets the same name, so that none is there twice. Its digest tells apart what reads alike. */
export function fileNameOf(scan: FluxScan, spec: Spec, path: string): string {
  const key = keyPartsOf(scan, spec, path);
  const parts = key.slice(1).map((part) => String(part ?? "").replace(/(?<=T\d\d):(?=\d\d)|\.[a-z]+$/gi, ""));
  return `${plainName(parts.join("_"))}_${shortDigest(key)}.parquet`;
}

/** Throws if the table has a file for each flux, as an engine would then read the records in force twice. */
export function pathInForce(root: string, specs: readonly Spec[], spec: Spec, recordType: string | undefined): string {
  const folder = tableFolder(root, specs, spec, recordType);
  if (parquetFilesIn(folder).some((name) => name !== IN_FORCE_NAME))
    throw new RangeError(`${folder} already has Parquet files; the records in force need a folder of their own`);
  return join(folder, IN_FORCE_NAME);
}

export function parquetFilesIn(folder: string): string[] {
  return statSync(folder, { throwIfNoEntry: false })?.isDirectory()
    ? readdirSync(folder).filter((name) => name.endsWith(".parquet"))
    : [];
}

/** Spark skips a name that starts with `_` or a dot, and DuckDB takes `=` in a folder's name for a column. */
function plainName(text: string): string {
  const plain = text
    .normalize("NFD")
    .replace(/\p{M}/gu, "")
    .replace(/[^\w-]+/g, "-");
  return plain.replace(/^[_-]+/, "").slice(0, 100) || "flux";
}

/** On Windows and macOS, letter case does not count. */
function isSameName(a: string, b: string): boolean {
  return a.toLowerCase() === b.toLowerCase();
}

function shortDigest(value: unknown): string {
  return digestOfJson(value).slice(0, 8);
}
