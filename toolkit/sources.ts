// What the library's functions that take several sources share. It needs no Node.

import type { Source, Spec, ValidateOptions } from "gazflux/runtime";
import { baseName } from "../runtime/internal.js";

export interface SourcesOptions extends Omit<ValidateOptions, "name"> {
  /** Default: the built-in specs. A generated folder's index exports its own `specs`. */
  specs?: readonly Spec[] | undefined;
}

/** The source's name, without its folders. A source that has no name is `-`. */
export function nameOf(source: Source): string {
  return typeof source === "object" && "name" in source ? baseName(String(source.name)) : "-";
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
