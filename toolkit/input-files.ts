// Reading files one by one, for a command that gives each an outcome and goes on when one cannot be read.

import type { Source } from "gazflux/runtime";
import type { AbortOptions } from "../runtime/internal.js";
import { digestOfFile } from "./digest.js";
import { countingChunks, countingReads, type FluxPath, listFluxPaths, readCounter } from "./flux-paths.js";
import { describeSystemError } from "./system-error.js";

export interface InputFile extends FluxPath {
  /** Its content, where it has no path. */
  stream?: AsyncIterable<Uint8Array>;
}

export interface InputOptions extends AbortOptions {
  onRead?: ((bytes: number) => void) | undefined;
}

/** A folder is listed only when its turn comes. */
export function* inputFiles(inputs: readonly (string | AsyncIterable<Uint8Array>)[]): Generator<InputFile> {
  for (const input of inputs) {
    if (typeof input === "string") yield* listFluxPaths(input);
    else yield { path: "-", size: 0, inFolder: false, stream: input };
  }
}

/** The outcomes that `read` gives. If reading fails, the last one is that of `unreadable`. */
export async function* readInputFile<Outcome>(
  { path, size, stream }: InputFile,
  { signal, onRead }: InputOptions,
  read: (source: Source, digest: string | undefined) => AsyncIterable<Outcome>,
  unreadable: (cause: string) => Outcome,
): AsyncGenerator<Outcome> {
  const { count, end } = readCounter(size, onRead);
  try {
    // A pipe has no size, and cannot be read twice.
    const digest = size > 0 ? await digestOfFile(path, signal) : undefined;
    yield* read(stream ? countingChunks(stream, count) : countingReads(path, count), digest);
  } catch (error) {
    signal?.throwIfAborted();
    const cause = describeSystemError(error);
    if (!cause) throw error;
    yield unreadable(cause);
  } finally {
    end();
  }
}
