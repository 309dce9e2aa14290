// Where `decode` puts the records: in one place or, since a CSV or a Parquet file is one table, in a file for each record type.

import { stat } from "node:fs/promises";
import { dirname, extname, join } from "node:path";
import type { Language, Spec } from "gazflux/runtime";
import type { FluxScan, Values } from "gazflux/tools";
import { findSpec, fluxOf } from "../runtime/internal.js";
import { csvTable } from "./formats/csv.js";
import { jsonDocuments, jsonInForce, jsonLines } from "./formats/json.js";
import type { RecordFormat, RecordWriter } from "./formats/record-format.js";
import { type Inputs, specsInHeaders } from "./inputs.js";
import { isFolder, isStdout, makeFolder, type Output, openOutput } from "./output.js";
import { areOneOutput } from "./same-file.js";
import { UsageError } from "./status.js";

export interface RecordOptions {
  format: "jsonl" | "json" | "csv" | "parquet" | "xlsx";
  lang?: Language | undefined;
  out?: string;
  rejects?: string;
  recordType?: string;
  withSource?: boolean;
  verbatim?: boolean;
  current?: boolean;
}

export interface RecordOutput {
  format: RecordFormat;
  output: Output;
  /** The only record type that this output takes. Undefined if it takes all. */
  recordType: string | undefined;
  /** The only flux that it takes. Undefined if it takes all. */
  flux?: string;
  /** What can be written only once every flux is read. */
  finish?(): AsyncIterable<string | Uint8Array> | Iterable<Uint8Array>;
}

/** An output, as one flux is written to it. */
export type Writer = RecordOutput & { writer: RecordWriter };

const HOLDERS_OF_ONE_TYPE: Readonly<Record<string, string>> = { csv: "a CSV", parquet: "a Parquet file" };

/** Only the type that has an identity has records in force. */
function typesOf(specs: readonly Spec[], { current }: RecordOptions): string[] {
  const types = specs.flatMap(({ recordTypes = [], identity }) =>
    current && identity?.recordType ? [identity.recordType] : recordTypes.map(({ recordType }) => recordType),
  );
  return [...new Set(types)];
}

/** `doubts` gives those of `--current`, once they are known. */
export async function openRecordOutputs(
  inputs: Inputs,
  options: RecordOptions,
  doubts: () => Promise<readonly object[]>,
): Promise<RecordOutput[]> {
  const { out, recordType } = options;
  const open = async (path: string | undefined): Promise<Output> => {
    if (options.rejects !== undefined && (await areOneOutput(options.rejects, path ?? "-")))
      throw new UsageError(`--rejects needs a file of its own, but ${options.rejects} is where the records go`);
    return openOutput(
      path,
      inputs.files.map((file) => file.path),
    );
  };
  if (options.format === "json" && options.current)
    return [{ ...jsonInForce(options, doubts), output: await open(out), recordType }];
  if (options.format === "json" || options.format === "jsonl")
    return [
      { format: options.format === "json" ? jsonDocuments() : jsonLines(options), output: await open(out), recordType },
    ];
  const forced = findSpec(inputs.specs, inputs.options.as);
  // One Parquet file has the columns of all its flux's versions, whichever of them come.
  const isOneTable = options.format === "parquet" && !options.current && !inputs.specs.some((spec) => spec.recordTypes);
  const expected = forced ? [forced] : isOneTable ? [] : await specsInHeaders(inputs);
  if (options.format === "xlsx")
    return [
      { ...(await import("./formats/xlsx.js")).xlsxWorkbook(expected, options), output: await open(out), recordType },
    ];
  const parquet = options.format === "parquet" ? await import("./formats/parquet.js") : undefined;
  const outputOf = async (path: string | undefined, type: string | undefined): Promise<RecordOutput> => ({
    ...(parquet?.parquetTable(inputs.specs, type) ?? { format: csvTable(expected, { ...options, recordType: type }) }),
    output: await open(path),
    recordType: type,
  });
  const outputs: RecordOutput[] = [];
  if (parquet && (await isFolder(out as string))) {
    for (const { path, flux, type } of parquet.placesInForce(out as string, inputs.specs, expected)) {
      await makeFolder(dirname(path));
      outputs.push({ ...(await outputOf(path, type)), flux });
    }
    return outputs;
  }
  const types = recordType === undefined && !isStdout(out) ? typesOf(expected, options) : [];
  if (types.length === 0) return [await outputOf(out, recordType)];
  const pathOf = await placeOfTypes(out as string, options.format);
  for (const type of types) outputs.push(await outputOf(pathOf(type), type));
  return outputs;
}

/** `all.csv` gives `all.TYPE.csv`, and likewise in Parquet. For a CSV, any other name is a folder. */
async function placeOfTypes(out: string, format: string): Promise<(type: string) => string> {
  const existing = await stat(out).catch(() => undefined);
  const extension = extname(out);
  if (format === "parquet" || (extension.toLowerCase() === ".csv" && !existing?.isDirectory()))
    return (type) => `${out.slice(0, out.length - extension.length)}.${type}${extension}`;
  if (existing && !existing.isDirectory())
    throw new UsageError(`each record type has a CSV of its own, and ${out} is no folder; name one, or a .csv file`);
  await makeFolder(out);
  return (type) => join(out, `${type}.csv`);
}

/** Returns a string if the flux cannot be written, which says why. */
export function writersFor(
  scan: FluxScan,
  spec: Spec,
  all: readonly RecordOutput[],
  options: RecordOptions,
): Writer[] | string {
  const outputs = all.filter(({ flux }) => flux === undefined || flux === fluxOf(spec));
  if (outputs.length === 0 && spec.identity) return `it cannot be read twice, so name its spec: --as ${spec.id}`;
  const misfit = describeMisfit(spec, outputs, options);
  if (misfit) return misfit;
  const writers: Writer[] = [];
  for (const output of outputs) {
    const writer = output.format(scan, spec);
    if (typeof writer === "string") return writer;
    writers.push({ ...output, writer });
  }
  return writers;
}

export async function writeRecords(all: Values[], writers: readonly Writer[]): Promise<void> {
  for (const { writer, output, recordType } of writers) {
    const records = recordType === undefined ? all : all.filter((record) => record.recordType === recordType);
    if (records.length > 0 && !output.isClosed()) await output.write(await writer.records(records));
  }
}

function describeMisfit(spec: Spec, outputs: readonly RecordOutput[], options: RecordOptions): string | undefined {
  const { format, recordType } = options;
  const types = typesOf([spec], options);
  const taken = outputs.flatMap((output) => output.recordType ?? []);
  if (types.length === 0)
    return taken.length > 0 ? `its spec ${spec.id} has no record types; decode it apart` : undefined;
  const listed = types.join(", ");
  if (recordType !== undefined)
    return types.includes(recordType)
      ? undefined
      : `${spec.id} has no record type "${recordType}"; use one of ${listed}`;
  const holder = HOLDERS_OF_ONE_TYPE[format];
  if (!holder || types.every((type) => taken.includes(type))) return undefined;
  return `${holder} holds one record type; choose it with --record-type (${listed}), or get a file for each with --as ${spec.id} --out FOLDER/`;
}
