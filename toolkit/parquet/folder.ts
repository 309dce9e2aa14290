import { resolve, sep } from "node:path";
import type { Report } from "gazflux/runtime";
import { requireSpec, scanEach } from "gazflux/tools";
import { specs as builtInSpecs } from "../../generated/index.js";
import { releaseUnread } from "../../runtime/internal.js";
import { digestOfFile, digestOfJson } from "../digest.js";
import {
  countingChunks,
  countingReads,
  describeSystemError,
  type FluxPath,
  isUnrelatedFile,
  listFluxPaths,
  readCounter,
} from "../flux-paths.js";
import { type ConvertedFlux, convertFlux, nothingWritten } from "./convert-flux.js";
import { type ConvertOptions, FolderState } from "./folder-state.js";

/** A file, a folder, or the bytes of one file. */
export type ParquetInput = string | AsyncIterable<Uint8Array>;

export interface ParquetFolderOptions extends ConvertOptions {
  /** Told of each flux once it is settled, with the report on what was read of it. */
  onFlux?: ((flux: ConvertedFlux, report: Report | undefined) => unknown) | undefined;
  /** Told of the bytes that are done with, to show progress. */
  onRead?: ((bytes: number) => void) | undefined;
}

export interface ParquetFolderResult {
  /** No flux failed. */
  ok: boolean;
  fluxes: ConvertedFlux[];
}

const FAILURES: readonly ConvertedFlux["status"][] = ["invalid", "refused", "unreadable"];

/**
 * Writes a file for each flux that the folder lacks, in a subfolder for its flux and its record type. It throws only if
 * the folder cannot be used. What becomes of each flux is in the result.
 */
export async function parquetFolder(
  inputs: ParquetInput | readonly ParquetInput[],
  folder: string,
  options: ParquetFolderOptions = {},
): Promise<ParquetFolderResult> {
  const all = [inputs].flat();
  return convertAll(all, folder, options).finally(() => releaseUnread(all));
}

async function convertAll(
  inputs: readonly ParquetInput[],
  folder: string,
  options: ParquetFolderOptions,
): Promise<ParquetFolderResult> {
  const { specs = builtInSpecs, as, onFlux } = options;
  options.signal?.throwIfAborted();
  if (as !== undefined) requireSpec(specs, as);
  const state = new FolderState(folder, specs, options);
  const isOwnFile = ({ path, inFolder }: FluxPath): boolean =>
    inFolder && path.endsWith(".parquet") && resolve(path).startsWith(resolve(folder) + sep);
  const fluxes: ConvertedFlux[] = [];
  for (const input of inputs) {
    const isPath = typeof input === "string";
    for (const file of isPath ? listFluxPaths(input) : [{ path: "-", size: 0, inFolder: false }]) {
      if (isOwnFile(file)) continue;
      for await (const { report, ...flux } of convertFile(state, file, isPath ? undefined : input, options)) {
        fluxes.push(flux);
        await onFlux?.(flux, report);
      }
    }
  }
  return { ok: !fluxes.some(({ status }) => FAILURES.includes(status)), fluxes };
}

/** `stream` is its content, where it has no path. */
async function* convertFile(
  state: FolderState,
  file: FluxPath,
  stream: AsyncIterable<Uint8Array> | undefined,
  options: ParquetFolderOptions,
): AsyncGenerator<ConvertedFlux & { report?: Report }> {
  const { path, size, inFolder } = file;
  const { count, end } = readCounter(size, options.onRead);
  try {
    // A pipe has no size, and cannot be read twice.
    const digest = size > 0 ? await digestOfFile(path, options.signal) : undefined;
    let position = 0;
    for await (const scan of scanEach(
      state.specs,
      stream ? countingChunks(stream, count) : countingReads(path, count),
      options,
    )) {
      const bytes = digest && digestOfJson([digest, position++]);
      const outcome = isUnrelatedFile(file, scan)
        ? nothingWritten("left-aside", "it is no flux")
        : await convertFlux(state, scan, { path, inFolder, bytes });
      yield { file: scan.labelIn(path), ...outcome, report: scan.report };
    }
  } catch (error) {
    options.signal?.throwIfAborted();
    const cause = describeSystemError(error);
    if (!cause) throw error;
    yield { file: path, ...nothingWritten("unreadable", cause) };
  } finally {
    end();
  }
}
