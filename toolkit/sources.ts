// What the library's functions that take several sources share. It needs no Node.

import type { Source, Spec, ValidateOptions } from "gazflux/runtime";
import { baseName, releaseUnread, stoppable } from "../runtime/internal.js";

export interface SourcesOptions extends Omit<ValidateOptions, "name"> {
  /** Default: the built-in specs. A generated folder's index exports its own `specs`. */
  specs?: readonly Spec[] | undefined;
}

/** The source's name, without its folders. A source that has no name is `-`. */
export function nameOf(source: Source): string {
  return typeof source === "object" && "name" in source ? baseName(String(source.name)) : "-";
}

/** The bytes that `run` makes of these sources. However it ends, the streams that it did not reach are released too. */
export function bytesFromSources(
  sources: Source | readonly Source[],
  options: SourcesOptions,
  run: (sources: Source[], signal: AbortSignal) => AsyncGenerator<Uint8Array, void>,
): AsyncGenerator<Uint8Array, void> {
  const all = [sources].flat();
  return stoppable(
    options.signal,
    (signal) => run(all, signal),
    () => releaseUnread(all),
  );
}

/** Where data waits until it can be written. The command line's is on disk. */
export interface Store {
  add(data: Uint8Array): void;
  chunks(): Iterable<Uint8Array>;
}

export function storeInMemory(): Store {
  const held: Uint8Array[] = [];
  return { add: (data) => void held.push(data), chunks: () => held };
}
