// `gazflux/load`: fluxes into PostgreSQL, with views of what is in force. Node only.

import { resolve, sep } from "node:path";
import type { Report, Spec, ValidateOptions } from "gazflux/runtime";
import { abortable, releaseUnread, requireSpec } from "../../runtime/internal.js";
import type { WaitOptions } from "../folder-lock.js";
import { givenSpecs } from "../given-specs.js";
import { inputFiles } from "../input-files.js";
import { type Database, inTransaction } from "./database/database.js";
import { openDatabase } from "./database/open-database.js";
import { noteSource } from "./flux-files.js";
import { loadFile } from "./load-file.js";
import type { LoadRun } from "./load-flux.js";
import { raisedDoubts } from "./raised-doubts.js";
import type { LoadedFlux, LoadResult, Migration, RaisedDoubt } from "./results.js";
import { migrate } from "./schema/migrate.js";
import { relation } from "./sql.js";

export type { Database, LoadedFlux, LoadResult, Migration, RaisedDoubt };
export { openDatabase };

/** A file, a folder, or the bytes of one file. */
export type LoadInput = string | AsyncIterable<Uint8Array>;

export interface LoadOptions extends Omit<ValidateOptions, "name">, WaitOptions {
  /** A `postgres://` URL, the folder of an embedded database, or what `openDatabase` gave, which is left open. */
  database: string | Database;
  /** Default: the built-in specs. A generated folder's index exports its own `specs`. */
  specs?: readonly Spec[] | undefined;
  /** Load the sound records of a flux that has faulty ones, and keep those in `flux_reject`. */
  skipInvalid?: boolean | undefined;
  /** Take a flux in place of the one that is loaded under the same header. */
  replace?: boolean | undefined;
  /** Go back to a built-in spec, where the database was last loaded with a patch of it that `specs` now lack. */
  revertPatches?: boolean | undefined;
  /** Told of each change to a table, before any file is read. */
  onMigration?: ((migration: Migration) => void) | undefined;
  /** Told of each flux once it is settled, with the report on what was read of it. */
  onFlux?: ((flux: LoadedFlux, report: Report | undefined) => unknown) | undefined;
  /** Told of the bytes that are done with, to show progress. */
  onRead?: ((bytes: number) => void) | undefined;
}

const FAILURES: readonly LoadedFlux["status"][] = ["invalid", "refused", "unreadable"];
const inUse = new WeakSet<Database>();

/** Throws only if the database cannot be reached or used. What becomes of each file is in the result. */
export async function load(inputs: LoadInput | readonly LoadInput[], options: LoadOptions): Promise<LoadResult> {
  const all = [inputs].flat();
  return loadAll(all, options).finally(() => releaseUnread(all));
}

async function loadAll(inputs: readonly LoadInput[], options: LoadOptions): Promise<LoadResult> {
  const specs = givenSpecs(options);
  const { database: given, as, signal } = options;
  signal?.throwIfAborted();
  if (as !== undefined) requireSpec(specs, as);
  const database = typeof given === "string" ? await openDatabase(given, options) : given;
  if (inUse.has(database))
    throw new TypeError("this connection is busy with another load; await that one, or open another");
  inUse.add(database);
  let cancelling: Promise<void> | undefined;
  const cancel = (): void => {
    cancelling = database.cancel?.();
  };
  signal?.addEventListener("abort", cancel);
  try {
    const loading = loadInto(database, inputs, specs, options);
    // A connection of its own is closed below, even if its server has stalled. Any other must be left fit for use.
    return await (database !== given && database.cancel ? abortable(loading, signal) : loading);
  } catch (error) {
    throw signal?.aborted ? signal.reason : error;
  } finally {
    signal?.removeEventListener("abort", cancel);
    await cancelling;
    inUse.delete(database);
    if (database !== given) await database.close();
  }
}

async function loadInto(
  database: Database,
  inputs: readonly LoadInput[],
  specs: readonly Spec[],
  options: LoadOptions,
): Promise<LoadResult> {
  const { skipInvalid = false, replace = false, onMigration, onFlux, signal } = options;
  const schema = await migrate(database, specs, options);
  signal?.throwIfAborted();
  const { migrations } = schema;
  for (const migration of migrations) onMigration?.(migration);
  const run: LoadRun = {
    database,
    schema,
    skipInvalid,
    replace,
    signal,
    loadedIds: new Set(),
    touched: new Set(),
    wholeFiles: new Map(),
  };
  const ownFolder = typeof options.database === "string" && resolve(options.database) + sep;
  const fluxes: LoadedFlux[] = [];
  for (const file of inputFiles(inputs)) {
    if (ownFolder && resolve(file.path).startsWith(ownFolder)) continue;
    for await (const { report, ...flux } of loadFile(run, file, { ...options, specs })) {
      fluxes.push(flux);
      await onFlux?.(flux, report);
      signal?.throwIfAborted();
    }
  }
  if (run.wholeFiles.size > 0)
    await inTransaction(database, async () => {
      for (const [source, fileId] of run.wholeFiles) await noteSource(database, source, fileId);
    });
  for (const { flux, name } of schema.tables) if (run.touched.has(flux)) await database.tidy?.(relation(name));
  if (run.touched.size > 0) await database.tidy?.("gazflux.flux_file, gazflux.flux_reject");
  const doubts: RaisedDoubt[] = [];
  for (const table of schema.tables.filter(({ flux }) => run.loadedIds.size > 0 && run.touched.has(flux)))
    doubts.push(...(await inTransaction(database, () => raisedDoubts(database, table, [...run.loadedIds]))));
  const hasFailed =
    migrations.some(({ isRefused }) => isRefused) || fluxes.some(({ status }) => FAILURES.includes(status));
  const allowsDoubts = options.allow?.includes("doubt") === true && !options.strict;
  return { ok: !hasFailed && (doubts.length === 0 || allowsDoubts), migrations, fluxes, doubts };
}
