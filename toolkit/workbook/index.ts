// `gazflux/workbook`: records as an .xlsx file, for people. It runs in a browser too.

import type { Source } from "gazflux/runtime";
import { type FluxScan, scanEach, type Values } from "gazflux/tools";
import { specs as builtInSpecs } from "../../generated/index.js";
import { noteSource } from "../note-source.js";
import { RepeatFinder } from "../repeat-finder.js";
import { bytesFromSources, nameOf, type SourcesOptions, storeInMemory } from "../sources.js";
import { type BookOptions, Workbook } from "./workbook.js";

export interface WorkbookOptions extends SourcesOptions, BookOptions {
  /** Leave faulty records out, where they would throw. An error of a file as a whole still does. */
  skipInvalid?: boolean | undefined;
  /** Asked of each flux once its headers are read: false leaves it out. */
  filter?: ((scan: FluxScan) => boolean) | undefined;
  /** Told of each flux that is left out because an earlier one has the same header and the same lines. */
  onRepeat?: ((repeat: { file: string; original: string }) => void) | undefined;
}

/** The bytes of one workbook of all the fluxes of these sources. A fault throws a `FluxError` before any byte is given. */
export function workbook(
  sources: Source | readonly Source[],
  options: WorkbookOptions = {},
): AsyncGenerator<Uint8Array, void> {
  return bytesFromSources(sources, options, (all, signal) => bytesOf(all, { ...options, signal }));
}

async function* bytesOf(sources: readonly Source[], options: WorkbookOptions): AsyncGenerator<Uint8Array, void> {
  const { specs = builtInSpecs, skipInvalid, withSource, filter, onRepeat } = options;
  const book = new Workbook(specs, options, storeInMemory);
  const repeats = new RepeatFinder(specs, options);
  for (const source of sources) {
    for await (const scan of scanEach(specs, source, options)) {
      if (filter?.(scan) === false) continue;
      const file = scan.labelIn(nameOf(source));
      const original = await repeats.originalOf(scan, source, file);
      if (original !== undefined) {
        onRepeat?.({ file, original });
        continue;
      }
      const add = scan.spec && book.open(scan.spec);
      for await (const batch of scan.batches()) {
        if (withSource || scan.spec?.recordTypes) noteSource(batch, file, true);
        await add?.(batch.records as Values[]);
      }
      if (skipInvalid ? scan.failedBeyondRecords : !scan.report.valid) throw scan.toError(file);
    }
  }
  yield* book.bytes();
}
