// `gazflux/workbook`: records as an .xlsx file, for people. It runs in a browser too.

import type { Source, Spec } from "gazflux/runtime";
import { givenSpecs } from "../given-specs.js";
import { type RecordsOptions, selectedRecords } from "../selected-records.js";
import { bytesFromSources, storeInMemory } from "../sources.js";
import { type BookOptions, Workbook } from "./workbook.js";

export interface WorkbookOptions extends RecordsOptions, BookOptions {
  /** Told how many records were added, each time that some are. */
  onRecords?: ((count: number) => void) | undefined;
}

/** The bytes of one workbook of all the fluxes of these sources. A fault throws a `FluxError` before any byte is given. */
export function workbook(
  sources: Source | readonly Source[],
  options: WorkbookOptions = {},
): AsyncGenerator<Uint8Array, void> {
  return bytesFromSources(sources, options, (all, signal) => bytesOf(all, { ...options, signal }));
}

async function* bytesOf(sources: readonly Source[], options: WorkbookOptions): AsyncGenerator<Uint8Array, void> {
  const specs = givenSpecs(options);
  const { current } = options;
  const book = new Workbook(specs, options, storeInMemory);
  let open: { spec: Spec; add: ReturnType<Workbook["open"]> } | undefined;
  for await (const { spec, records } of selectedRecords(specs, sources, options)) {
    if (spec !== open?.spec) open = { spec, add: book.open(spec, current ? spec.identity?.recordType : undefined) };
    await open.add(records);
    options.onRecords?.(records.length);
  }
  yield* book.bytes();
}
