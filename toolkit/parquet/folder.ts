import { resolve, sep } from "node:path";
import type { Report, Source } from "gazflux/runtime";
import { scanEach } from "gazflux/tools";
import { releaseUnread, requireSpec } from "../../runtime/internal.js";
import { digestOfJson } from "../digest.js";
import { type FluxPath, isUnrelatedFile } from "../flux-paths.js";
import { givenSpecs } from "../given-specs.js";
import { type InputFile, inputFiles, readInputFile } from "../input-files.js";
import { convertFlux } from "./convert-flux.js";
import { type ConvertOptions, FolderState } from "./folder-state.js";
import { type ConvertedFlux, nothingWritten } from "./settle-flux.js";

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

type Outcomes = AsyncGenerator<ConvertedFlux & { report?: Report }>;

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
  const specs = givenSpecs(options);
  const { as, onFlux } = options;
  options.signal?.throwIfAborted();
  if (as !== undefined) requireSpec(specs, as);
  const state = new FolderState(folder, specs, options);
  const isOwnFile = ({ path, inFolder }: FluxPath): boolean =>
    inFolder && path.endsWith(".parquet") && resolve(path).startsWith(resolve(folder) + sep);
  const fluxes: ConvertedFlux[] = [];
  for (const file of inputFiles(inputs)) {
    if (isOwnFile(file)) continue;
    for await (const { report, ...flux } of convertFile(state, file, options)) {
      fluxes.push(flux);
      await onFlux?.(flux, report);
    }
  }
  return { ok: !fluxes.some(({ status }) => FAILURES.includes(status)), fluxes };
}

function convertFile(state: FolderState, file: InputFile, options: ParquetFolderOptions): Outcomes {
  const { path, inFolder } = file;
  async function* convertFluxes(source: Source, digest: string | undefined): Outcomes {
    let position = 0;
    for await (const scan of scanEach(state.specs, source, options)) {
      const bytes = digest && digestOfJson([digest, position++]);
      const outcome = isUnrelatedFile(file, scan)
        ? nothingWritten("left-aside", "it is no flux")
        : await convertFlux(state, scan, { path, inFolder, bytes });
      yield { file: scan.labelIn(path), ...outcome, report: scan.report };
    }
  }
  return readInputFile(file, options, convertFluxes, (cause) => ({
    file: path,
    ...nothingWritten("unreadable", cause),
  }));
}
