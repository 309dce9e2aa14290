// The records of several sources, for the library's functions that make one file of them. It needs no Node.

import type { Doubt, Source, Spec } from "gazflux/runtime";
import { type FluxScan, scanEach, type Values } from "gazflux/tools";
import { type KeptLine, withSource } from "../runtime/internal.js";
import { noteSource } from "./note-source.js";
import { Selection, type SelectionOptions } from "./selection.js";
import { nameOf, type SourcesOptions } from "./sources.js";

export interface RecordsOptions extends SourcesOptions, SelectionOptions {
  /** Leave faulty records out, where they would throw. An error of a file as a whole still does. */
  skipInvalid?: boolean | undefined;
  /** Asked of each flux once its headers are read: false leaves it out. */
  filter?: ((scan: FluxScan) => boolean) | undefined;
  /** Told of each flux that is left out, as it is a copy of an earlier one. */
  onRepeat?: ((repeat: { file: string; original: string }) => void) | undefined;
  /** With `current`, where `allow` has `doubt`: told of each line that a person must look at. */
  onDoubt?: ((doubt: Doubt<Values>) => void) | undefined;
}

export interface SpecRecords {
  spec: Spec;
  records: Values[];
}

/** Each record has the keys of its source. Each flux first gives an empty run, so that even an empty one is known. */
export async function* selectedRecords(
  specs: readonly Spec[],
  sources: readonly Source[],
  options: RecordsOptions,
): AsyncGenerator<SpecRecords, void> {
  const { skipInvalid, current, filter, onRepeat, onDoubt } = options;
  const selection = new Selection(specs, options, sources.length, (batch, spec, file) =>
    noteSource(batch, file, spec.recordTypes !== undefined),
  );
  for (const source of sources) {
    for await (const scan of scanEach(specs, source, options)) {
      const isStray = typeof source === "object" && "inFolder" in source && scan.isStray(nameOf(source));
      if (filter?.(scan) === false || isStray) continue;
      const { spec } = scan;
      const file = scan.labelIn(nameOf(source));
      if (!spec) throw scan.toError(file);
      yield { spec, records: [] };
      const { batches, original } = await selection.admit(scan, file);
      for await (const batch of batches ?? []) if (!current) yield { spec, records: batch.records as Values[] };
      if (skipInvalid ? scan.failedBeyondRecords : !scan.report.valid) throw scan.toError(file);
      if (original) onRepeat?.({ file, original });
    }
  }
  if (!current) return;
  const { inForce, wholeDoubts, error } = await selection.judge();
  if (error) throw error;
  for await (const lines of inForce()) yield recordsOf(lines);
  if (onDoubt) for (const doubt of await wholeDoubts()) onDoubt(withSource(doubt) as Doubt<Values>);
}

/** For some lines of one flux. */
export function recordsOf(lines: readonly KeptLine[]): SpecRecords {
  return { spec: (lines[0] as KeptLine).flux.spec, records: lines.map(({ record }) => record) };
}
