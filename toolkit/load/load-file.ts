// One file, which may hold several fluxes.

import type { Report, Spec, ValidateOptions } from "gazflux/runtime";
import { scanEach } from "gazflux/tools";
import { baseName } from "../../runtime/internal.js";
import { digestOfFile } from "../digest.js";
import {
  countingChunks,
  countingReads,
  describeSystemError,
  type FluxPath,
  isUnrelatedFile,
  readCounter,
} from "../flux-paths.js";
import { unknownVersionOf } from "../unknown-versions.js";
import { findBySource, sourceFrom } from "./flux-files.js";
import { failure, type LoadRun, loadFlux, unchanged } from "./load-flux.js";
import type { LoadedFlux } from "./results.js";

interface FileReadOptions extends ValidateOptions {
  specs: readonly Spec[];
  onRead?: ((bytes: number) => void) | undefined;
}

/** `stream` is its content, where it has no path. */
export async function* loadFile(
  run: LoadRun,
  file: FluxPath,
  stream: AsyncIterable<Uint8Array> | undefined,
  reading: FileReadOptions,
): AsyncGenerator<LoadedFlux & { report?: Report }> {
  const { database } = run;
  const { specs, as, onRead } = reading;
  const { path, size, inFolder } = file;
  const { count, end } = readCounter(size, onRead);
  const noteVersion = (spec: string | undefined, version: string | null | undefined): Partial<LoadedFlux> => {
    const unknownVersion = unknownVersionOf(specs, spec, version);
    return unknownVersion ? { unknownVersion } : {};
  };
  try {
    // A pipe has no size, and cannot be read twice.
    const digest = size > 0 ? await digestOfFile(path, run.signal) : undefined;
    // Opening an archive takes longer than all the rest, so a file of one flux is also known as a whole.
    const source = sourceFrom(digest, baseName(path), as ?? specs.map(({ id }) => id));
    const known = run.replace ? undefined : await findBySource(database, source);
    if (known && !known.is_replaced) {
      yield { file: path, ...unchanged(known), ...noteVersion(known.spec, known.version) };
      return;
    }
    const fileIds: (number | null)[] = [];
    for await (const scan of scanEach(
      specs,
      stream ? countingChunks(stream, count) : countingReads(path, count),
      reading,
    )) {
      const outcome = isUnrelatedFile(file, scan)
        ? ({ status: "left-aside", fileId: null, message: "it is no flux" } as const)
        : await loadFlux(run, scan, { path, inFolder, digest, position: fileIds.length });
      fileIds.push(outcome.fileId);
      yield {
        file: scan.labelIn(path),
        ...outcome,
        ...noteVersion(scan.spec?.id, scan.identity.version),
        report: scan.report,
      };
    }
    const [fileId] = fileIds;
    if (source && fileId && fileIds.length === 1) run.wholeFiles.set(source, fileId);
  } catch (error) {
    run.signal?.throwIfAborted();
    const cause = describeSystemError(error);
    if (!cause) throw error;
    yield { file: path, ...failure("unreadable", cause) };
  } finally {
    end();
  }
}
