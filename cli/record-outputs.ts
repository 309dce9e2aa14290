// Where `decode` puts the records: in one place or, since a CSV is one table, in a file for each record type.

import { existsSync, readdirSync, rmdirSync } from "node:fs";
import { mkdir, stat } from "node:fs/promises";
import { join } from "node:path";
import type { Language, Spec } from "gazflux/runtime";
import { type FluxScan, findSpec, type Values } from "gazflux/tools";
import { csvTable } from "./formats/csv.js";
import { jsonDocuments, jsonInForce, jsonLines } from "./formats/json.js";
import type { RecordFormat, RecordWriter } from "./formats/record-format.js";
import { type Inputs, specsInHeaders } from "./inputs.js";
import { isStdout, type Output, openOutput } from "./output.js";
import { areOneOutput } from "./same-file.js";
import { cannotWrite, UsageError } from "./status.js";

export interface RecordOptions {
  format: "jsonl" | "json" | "csv" | "xlsx";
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
  /** What can be written only once every flux is read. */
  finish?(): AsyncIterable<Uint8Array> | Iterable<string>;
}

/** An output, as one flux is written to it. */
export type Writer = RecordOutput & { writer: RecordWriter };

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
  doubts: () => readonly object[],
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
  const expected = forced ? [forced] : await specsInHeaders(inputs);
  if (options.format === "xlsx")
    return [
      { ...(await import("./formats/xlsx.js")).xlsxWorkbook(expected, options), output: await open(out), recordType },
    ];
  const types = recordType === undefined && !isStdout(out) ? typesOf(expected, options) : [];
  if (types.length === 0) return [{ format: csvTable(expected, options), output: await open(out), recordType }];
  const { pathOf, newFolder } = await placeOfTypes(out as string);
  const outputs: RecordOutput[] = [];
  for (const type of types)
    outputs.push({
      format: csvTable(expected, { ...options, recordType: type }),
      output: await open(pathOf(type)),
      recordType: type,
    });
  // After the drafts are gone: a run that failed leaves nothing.
  if (newFolder) process.once("exit", () => removeIfEmpty(newFolder));
  return outputs;
}

function removeIfEmpty(folder: string): void {
  if (existsSync(folder) && readdirSync(folder).length === 0) rmdirSync(folder);
}

/** `all.csv` gives `all.TYPE.csv`; any other name is a folder. */
async function placeOfTypes(out: string): Promise<{ pathOf(type: string): string; newFolder?: string }> {
  const existing = await stat(out).catch(() => undefined);
  if (/\.csv$/i.test(out) && !existing?.isDirectory())
    return { pathOf: (type) => `${out.slice(0, -4)}.${type}${out.slice(-4)}` };
  if (existing && !existing.isDirectory())
    throw new UsageError(`each record type has a CSV of its own, and ${out} is no folder; name one, or a .csv file`);
  await mkdir(out, { recursive: true }).catch((error) => cannotWrite(out, error));
  return { pathOf: (type) => join(out, `${type}.csv`), newFolder: existing ? undefined : out };
}

/** Returns a string if the flux cannot be written, which says why. */
export function writersFor(
  scan: FluxScan,
  spec: Spec,
  outputs: readonly RecordOutput[],
  options: RecordOptions,
): Writer[] | string {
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
  if (format !== "csv" || types.every((type) => taken.includes(type))) return undefined;
  return `a CSV holds one record type; choose it with --record-type (${listed}), or get a file for each with --as ${spec.id} --out FOLDER`;
}
