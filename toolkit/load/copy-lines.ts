// Sends a flux's lines to their tables. The database takes in one chunk while the next is decoded.

import type { Spec } from "gazflux/runtime";
import { type Batch, type FluxScan, recordTypesOf, type Values } from "gazflux/tools";
import { enclosingTypeOf } from "../families.js";
import { CopyBuffer, cells } from "./copy-buffer.js";
import { type Database, describeSqlError, isSqlError } from "./database/database.js";
import { Refusal } from "./schema/refusals.js";
import type { Table } from "./schema/shapes.js";
import { identifier, relation, storable, storableJson } from "./sql.js";

const CHUNK_BYTES = 1 << 20;

/** Each row starts with its file and its line. */
interface Destination {
  target: string;
  names: readonly string[];
  buffer: CopyBuffer;
}

export interface CopyJob {
  database: Database;
  spec: Spec;
  /** Those of its flux. */
  tables: readonly Table[];
  fileId: number;
  /** Whether it is still worth sending. The rest is read all the same, for the report. */
  isWanted(batch: Batch): boolean;
}

export async function copyLines(scan: FluxScan, { database, spec, tables, fileId, isWanted }: CopyJob): Promise<void> {
  const byType = new Map(
    recordTypesOf(spec).map(({ recordType }) => [recordType, destinationOf(spec, recordType, tables)]),
  );
  const rejects = {
    target: "gazflux.flux_reject (file_id, line, text, diagnostics)",
    names: ["text", "diagnostics"],
    buffer: new CopyBuffer(),
  };
  const all = [...byType.values(), rejects];
  const file = `${fileId}\t`;
  const distributor = `\t${cells(scan.identity.distributor ?? "")}`;
  const parentTypes = new Set(spec.recordTypes?.flatMap((type) => enclosingTypeOf(type) ?? []));
  const parentLines = new WeakMap<object, number>();
  let sending: Promise<void> = Promise.resolve();
  const flush = async (): Promise<void> => {
    for (const { target, buffer } of all.filter((destination) => destination.buffer.size > 0)) {
      await sending;
      sending = send(database, target, buffer.take());
      // It is awaited only later, and must not count as unhandled until then.
      sending.catch(() => {});
    }
  };
  let isSending = true;
  try {
    for await (const batch of scan.batches()) {
      isSending &&= isWanted(batch);
      if (!isSending) continue;
      for (const [index, record] of (batch.records as Values[]).entries()) {
        const line = batch.lines[index] as number;
        const type = spec.recordTypes && (record.recordType as string);
        const { buffer, names } = byType.get(type) as Destination;
        const parent = batch.parents?.[index]?.at(-1);
        if (type && parentTypes.has(type)) parentLines.set(record, line);
        buffer.add(`${file}${line}${distributor}${parent ? `\t${parentLines.get(parent)}` : ""}`, record, names);
      }
      for (const { line, text, diagnostics } of batch.rejects)
        rejects.buffer.add(
          `${file}${line}`,
          { text: storable(text), diagnostics: storableJson(diagnostics) },
          rejects.names,
        );
      if (all.reduce((size, { buffer }) => size + buffer.size, 0) >= CHUNK_BYTES) await flush();
    }
    if (isSending) await flush();
  } finally {
    await sending;
  }
}

function destinationOf(spec: Spec, recordType: string | undefined, tables: readonly Table[]): Destination {
  const table = tables.find((one) => one.recordType === (recordType ?? null)) as Table;
  const shape = table.shapes.find((one) => one.spec === spec.id);
  const names = shape?.fields.map(({ name }) => name) ?? [];
  const columns = [
    "file_id",
    "line",
    "distributor",
    ...(shape?.isNested ? ["parent_line"] : []),
    ...names.map((name) => table.columns[name] as string),
  ];
  return { target: `${relation(table.name)} (${columns.map(identifier).join(", ")})`, names, buffer: new CopyBuffer() };
}

/** PostgreSQL counts lines from the start of the chunk: the message gives the file's own. */
async function send(database: Database, target: string, rows: Uint8Array): Promise<void> {
  try {
    await database.copy(target, rows);
  } catch (error) {
    if (!isSqlError(error)) throw error;
    // Its words are in the server's language.
    const [, row, column] = /^COPY \S+, \D+(\d+)(?:, \S+ (\w+))?/.exec(error.where ?? "") ?? [];
    const line = row && new TextDecoder().decode(rows).split("\n")[Number(row) - 1]?.split("\t")[1];
    if (!line) throw error;
    throw new Refusal(
      `the database does not take line ${line}${column ? `, column ${column}` : ""}: ${describeSqlError(error)}`,
    );
  }
}
