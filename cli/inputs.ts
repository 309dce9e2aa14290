// The fluxes that a command's arguments name: files, folders, archives, stdin.

import { fromFile } from "gazflux/node";
import type { Spec } from "gazflux/runtime";
import { type FluxScan, scanEach } from "gazflux/tools";
import { printable } from "../runtime/internal.js";
import { countingChunks, countingReads, type FluxPath, isUnrelatedFile, listFluxPaths } from "../toolkit/flux-paths.js";
import { describeSystemError } from "../toolkit/system-error.js";
import { loadCatalog } from "./catalog.js";
import type { ReadingOptions } from "./options.js";
import { type Progress, startProgress } from "./progress.js";
import { thisRun } from "./run.js";
import { failWith, reportFailure, USAGE, UsageError } from "./status.js";
import { checkStdinOnce } from "./stdin-once.js";
import { stdoutIsClosed } from "./stdout.js";
import { tell } from "./terminal.js";

const MAX_BYTES_AFTER_CLOSED_PIPE = 1 << 24;

export interface Inputs {
  files: FluxPath[];
  specs: readonly Spec[];
  options: ReadingOptions;
}

/** `needsAllVersions` if the command also looks at the specs that none of the files is read with. */
export async function listInputs(
  paths: readonly string[],
  options: ReadingOptions,
  needsAllVersions = false,
): Promise<Inputs> {
  checkStdinOnce(paths);
  const files: FluxPath[] = [];
  for (const path of paths) {
    const found = path === "-" ? [{ path, size: 0, inFolder: false }] : listFluxPaths(path);
    if (found.length === 0) {
      tell(`gazflux: ${printable(path)}: the folder holds no file`);
      failWith(USAGE);
    }
    for (const file of found) files.push(file);
  }
  const specs = await loadCatalog(options, needsAllVersions ? undefined : files);
  return { files, specs, options: { ...options, audience: "command" } };
}

/** The specs that the headers name, in the files that can be read twice. Faults are left for the real reading. */
export async function specsInHeaders({ files, specs, options }: Inputs): Promise<Spec[]> {
  const found = new Set<Spec>();
  for (const { path } of options.as === undefined ? files.filter(({ size }) => size > 0) : []) {
    try {
      for await (const { spec } of scanEach(specs, fromFile(path), options)) if (spec) found.add(spec);
    } catch (error) {
      if (!describeSystemError(error)) throw error;
    }
  }
  return specs.filter((spec) => found.has(spec));
}

/** A file that cannot be read is reported, and does not stop the others. */
export async function forEachFlux(
  { files, specs, options }: Inputs,
  visit: (scan: FluxScan, label: string, path: string) => Promise<void>,
  onUnreadable?: (path: string) => Promise<void>,
): Promise<void> {
  const progress = startProgress(files.reduce((total, file) => total + file.size, 0));
  for (const file of files) {
    try {
      const onRead = file.size > 0 ? progress.advance : limitAfterClosedPipe(file.path, progress.advance);
      const source =
        file.path === "-" ? countingChunks(thisRun.streams.stdin, onRead) : countingReads(file.path, onRead);
      for await (const scan of scanEach(specs, source, options)) {
        if (isUnrelatedFile(file, scan)) tell(`${printable(file.path)}: left aside, as it is no flux`);
        else await visit(scan, scan.labelIn(file.path), file.path);
      }
    } catch (error) {
      if (!describeSystemError(error)) throw error;
      reportFailure(error, file.path);
      await onUnreadable?.(file.path);
    }
  }
  progress.end();
}

/**
 * After the output's reader has left, inputs are still checked, for the exit status. An input of unknown size may be
 * endless, so it gets a limit.
 */
function limitAfterClosedPipe(path: string, onRead: Progress["advance"]): (bytes: number) => void {
  let left = MAX_BYTES_AFTER_CLOSED_PIPE;
  return (bytes) => {
    onRead?.(bytes);
    if (stdoutIsClosed()) left -= bytes;
    if (left < 0) throw new UsageError(`${path}: not checked to its end, as the output was closed`);
  };
}
