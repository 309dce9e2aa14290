// One flux, in one transaction.

import type { Spec } from "gazflux/runtime";
import type { FluxScan } from "gazflux/tools";
import { compareFlux, fluxOf, goesByKey, hasHeader, plural } from "../../runtime/internal.js";
import { describeFailure } from "../describe-fault.js";
import { describeSkipped } from "../report/counts.js";
import { copyLines } from "./copy-lines.js";
import { type Database, describeSqlError, inTransaction, isSqlError } from "./database/database.js";
import {
  type FluxFileRow,
  type FluxLocation,
  findByFirstLines,
  findByKey,
  findBySource,
  haveSameLines,
  keyOf,
  newFileId,
  noteSource,
  removeLines,
  sourceOf,
  writeFluxFile,
} from "./flux-files.js";
import type { LoadedFlux } from "./results.js";
import type { Schema } from "./schema/migrate.js";
import { Refusal } from "./schema/refusals.js";

export interface LoadRun {
  database: Database;
  schema: Schema;
  skipInvalid: boolean;
  replace: boolean;
  signal: AbortSignal | undefined;
  /**
   * The fluxes that this run loaded. They are never replaced in the same run, or the order of file names would decide
   * which records stay.
   */
  loadedIds: Set<number>;
  /** The fluxes whose tables were written to, even if that was undone. */
  touched: Set<string>;
  /** The flux's id, by the source of each file that holds only that flux. They only save time, so they are noted last. */
  wholeFiles: Map<string, number>;
}

export type Outcome = Omit<LoadedFlux, "file">;

export async function loadFlux(run: LoadRun, scan: FluxScan, origin: FluxLocation): Promise<Outcome> {
  const { spec } = scan;
  if (!spec) return invalid(scan, undefined);
  const refusal = run.schema.migrations.find(({ flux, isRefused }) => isRefused && flux === fluxOf(spec));
  if (refusal) return failure("refused", `its table ${refusal.table} could not be migrated`);
  try {
    return await inTransaction(run.database, () => loadInTurn(run, scan, spec, origin));
  } catch (error) {
    run.signal?.throwIfAborted();
    if (error instanceof Refusal) return failure("refused", error.message);
    if (isSqlError(error)) return failure("refused", `the database says: ${describeSqlError(error)}`);
    throw error;
  }
}

/** A second copy of a loaded flux is also written, under a new id, so that the two can be compared in the database. */
async function loadInTurn(run: LoadRun, scan: FluxScan, spec: Spec, origin: FluxLocation): Promise<Outcome> {
  const { database, skipInvalid, replace } = run;
  const source = sourceOf(scan, spec, origin);
  const known = await findBySource(database, source);
  if (known?.is_replaced && origin.inFolder)
    return { status: "left-aside", fileId: null, message: `${known.name} replaced it` };
  if (known && !known.is_replaced && !replace) return unchanged(known);
  const key = known?.key ?? keyOf(scan, spec, origin, database.lacks);
  const old = known ?? (await findByKey(database, key));
  const tables = run.schema.tables.filter(({ flux }) => flux === fluxOf(spec));
  const fileId = await newFileId(database);
  const undo = (): Promise<unknown> => database.query("ROLLBACK TO SAVEPOINT lines");
  run.touched.add(fluxOf(spec));
  await database.query("SAVEPOINT lines");
  await copyLines(scan, {
    database,
    spec,
    tables,
    fileId,
    isWanted: ({ rejects }) => !scan.failedBeyondRecords && (skipInvalid || rejects.length === 0),
  });
  const { valid, recordCount, rejectedCount } = scan.report;
  if (skipInvalid ? scan.failedBeyondRecords : !valid) {
    await undo();
    return invalid(scan, old);
  }
  const mayCopyAny = !old && !goesByKey(scan, spec.identity !== undefined);
  const { original } = await compareFlux({
    underItsKey: old,
    others: mayCopyAny ? await findByFirstLines(database, tables, fluxOf(spec), fileId, recordCount) : [],
    hasSameRecords: ({ id }) => haveSameLines(database, tables, id, fileId),
  });
  if (original) {
    await undo();
    await noteSource(database, source, original.id);
    return unchanged(original);
  }
  if (old && (!replace || run.loadedIds.has(old.id))) throw new Refusal(describeConflict(scan, old, replace));
  if (old) await removeLines(database, tables, old.id);
  await writeFluxFile(database, fileId, key, scan, spec, origin);
  await noteSource(database, source, fileId);
  run.loadedIds.add(fileId);
  const counts = [describeCounts(recordCount, rejectedCount), ...describeSkipped(scan.report.skippedCount)].join(", ");
  return old
    ? { status: "replaced", fileId, message: `${counts}, in place of those of ${old.name}` }
    : { status: "loaded", fileId, message: counts };
}

export function failure(status: "invalid" | "refused" | "unreadable", message: string): Outcome {
  return { status, fileId: null, message };
}

function invalid({ report }: FluxScan, loaded: FluxFileRow | undefined): Outcome {
  const fault = describeFailure(report);
  return failure("invalid", loaded ? `${fault}; its flux is already loaded, from ${loaded.name}` : fault);
}

export function unchanged({ id, name, record_count, rejected_count }: FluxFileRow): Outcome {
  return { status: "unchanged", fileId: id, message: `${describeCounts(record_count, rejected_count)}, from ${name}` };
}

function describeCounts(records: number, rejected: number): string {
  return `${plural(records, "record")}${rejected > 0 ? `, and ${plural(rejected, "line")} in flux_reject` : ""}`;
}

function describeConflict(scan: FluxScan, old: FluxFileRow, replace: boolean): string {
  const remedy = `if this one is to stand, load it ${replace ? "alone " : ""}with --replace`;
  return hasHeader(scan.identity)
    ? `other records are loaded under the same header, from ${old.name}; ${remedy}`
    : `other records are loaded under the same name, and it has no header to tell it apart; rename a new file, or ${remedy}`;
}
