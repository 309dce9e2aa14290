// Sends a flux's lines to their tables. The database takes in one chunk while the next is decoded.

import type { Spec } from "gazflux/runtime";
import { type Batch, type FluxScan, recordTypesOf, type Values } from "gazflux/tools";
import type { Section } from "../../runtime/internal.js";
import { noteSource } from "../note-source.js";
import { plainRow, type RowTemplate, RowWriter, sectionTemplate } from "../rows/index.js";
import { copyStyle } from "./copy-style.js";
import { type Database, describeSqlError, isSqlError } from "./database/database.js";
import { Refusal } from "./schema/refusals.js";
import type { Table } from "./schema/shapes.js";
import { identifier, relation, storable, storableJson } from "./sql.js";

/** The database waits for the first chunk, so that one is small. They then double, since each costs a round trip. */
const FIRST_CHUNK_BYTES = 1 << 16;
const MAX_CHUNK_BYTES = 1 << 20;
const UNTRANSLATABLE = "22P05";

/** Each row ends with its line. */
interface Destination {
  target: string;
  rows: RowWriter;
  /** Holds the last chunk, which may still be on its way. */
  spare: RowWriter;
}

export interface CopyJob {
  database: Database;
  spec: Spec;
  /** Those of its flux. */
  tables: readonly Table[];
  fileId: number;
  /** Whether a batch is still worth sending. If not, the rest of the flux is still read, for the report. */
  isWanted(batch: Batch): boolean;
}

export async function copyLines(scan: FluxScan, { database, spec, tables, fileId, isWanted }: CopyJob): Promise<void> {
  const constants = [fileId, scan.identity.distributor ?? ""];
  const types = recordTypesOf(spec).map((type) => destinationOfType(spec, type, tables, constants));
  const rejects = destination("gazflux.flux_reject (file_id, text, diagnostics, line)");
  const keys = ["text", "diagnostics", "line"];
  const rejectLayout = { style: copyStyle([fileId], keys), keys };
  const all = [...types, rejects];
  let sending: Promise<void> = Promise.resolve();
  let chunkBytes = FIRST_CHUNK_BYTES;
  const flush = async (): Promise<void> => {
    chunkBytes = Math.min(2 * chunkBytes, MAX_CHUNK_BYTES);
    for (const full of all.filter(({ rows }) => rows.size > 0)) {
      await sending;
      [full.rows, full.spare] = [full.spare, full.rows];
      sending = send(database, full.target, full.spare.take());
      // It is awaited only later, and must not count as unhandled until then.
      sending.catch(() => {});
    }
  };
  let isSending = true;
  try {
    for await (const batch of scan.records()) {
      isSending &&= isWanted(batch);
      if (!isSending) continue;
      noteSource(batch, "", spec.recordTypes !== undefined);
      const records = batch.records as Values[];
      for (const { recordType, rows, template } of types)
        rows.add(recordType ? records.filter((record) => record.recordType === recordType) : records, () => template);
      for (const { line, text, diagnostics } of batch.rejects)
        rejects.rows.addText(
          plainRow(rejectLayout, {
            text: storable(text, database.lacks),
            diagnostics: storableJson(diagnostics, database.lacks),
            line,
          }),
        );
      if (all.reduce((size, { rows }) => size + rows.size, 0) >= chunkBytes) await flush();
    }
    if (isSending) await flush();
  } finally {
    await sending;
  }
}

function destination(target: string): Destination {
  return { target, rows: new RowWriter(), spare: new RowWriter() };
}

/** `constants` are the file's id and its distributor. */
function destinationOfType(
  spec: Spec,
  type: Section,
  tables: readonly Table[],
  constants: readonly (number | string)[],
): Destination & { recordType: string | undefined; template: RowTemplate } {
  const { recordType } = type;
  const table = tables.find((one) => one.recordType === (recordType ?? null)) as Table;
  const shape = table.shapes.find((one) => one.spec === spec.id);
  const names = shape?.fields.map(({ name }) => name) ?? [];
  const lines = shape?.isNested ? { _parent: "parent_line", _line: "line" } : { _line: "line" };
  const columns = [
    "file_id",
    "distributor",
    ...names.map((name) => table.columns[name] as string),
    ...Object.values(lines),
  ];
  const added = Object.keys(lines);
  return {
    ...destination(`${relation(table.name)} (${columns.map(identifier).join(", ")})`),
    recordType,
    template: sectionTemplate(copyStyle(constants, [...names, ...added]), type, added),
  };
}

/** PostgreSQL counts lines from the start of the chunk: the message gives the file's own. */
async function send(database: Database, target: string, rows: Uint8Array): Promise<void> {
  try {
    await database.copy(target, rows);
  } catch (error) {
    if (!isSqlError(error)) throw error;
    // Its words are in the server's language.
    const [, row, column] = /^COPY \S+, \D+(\d+)(?:, \S+ (\w+))?/.exec(error.where ?? "") ?? [];
    const line = row && new TextDecoder().decode(rows).split("\n")[Number(row) - 1]?.split("\t").at(-1);
    if (!line) throw error;
    const advice = error.code === UNTRANSLATABLE ? "; only a database in UTF8 holds every character" : "";
    throw new Refusal(
      `the database does not take line ${line}${column ? `, column ${column}` : ""}: ${describeSqlError(error)}${advice}`,
    );
  }
}
