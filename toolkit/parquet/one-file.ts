import type { Doubt, Section, Source, Spec } from "gazflux/runtime";
import { recordTypesOf, scanEach, type Values } from "gazflux/tools";
import { specs as builtInSpecs } from "../../generated/index.js";
import { isStrayFile, Ledger, withSource } from "../../runtime/internal.js";
import { noteSource } from "../note-source.js";
import { bytesFromSources, nameOf, type SourcesOptions } from "../sources.js";
import { Misfit, ParquetFile } from "./parquet-file.js";

export interface ParquetOptions extends SourcesOptions {
  /** Which records to write, where the spec has several types. */
  recordType?: string | undefined;
  /** Leave faulty records out, where they would throw. An error of a file as a whole still does. */
  skipInvalid?: boolean | undefined;
  /** Only the records in force, over all the sources. They are all held in memory. */
  current?: boolean | undefined;
  /** With `current`: told of each line that a person must look at. */
  onDoubt?: ((doubt: Doubt<Values>) => void) | undefined;
}

/**
 * The bytes of one Parquet file of all the fluxes of these sources, which must have the same code. A fault throws a
 * `FluxError`, and the bytes that came before it are then no Parquet file.
 */
export function parquet(
  sources: Source | readonly Source[],
  options: ParquetOptions = {},
): AsyncGenerator<Uint8Array, void> {
  return bytesFromSources(sources, options, (all, signal) => bytesOf(all, { ...options, signal }));
}

async function* bytesOf(sources: readonly Source[], options: ParquetOptions): AsyncGenerator<Uint8Array, void> {
  const { specs = builtInSpecs, skipInvalid } = options;
  const file = new ParquetFile(specs);
  const ledger = options.current ? new Ledger(specs) : undefined;
  function* add(spec: Spec, records: Values[]): Generator<Uint8Array> {
    const section = sectionOf(spec, options);
    const { recordType } = section;
    file.add(section, recordType ? records.filter((record) => record.recordType === recordType) : records);
    const bytes = file.take();
    if (bytes.length > 0) yield bytes.slice();
  }
  for (const source of sources) {
    for await (const scan of scanEach(specs, source, options)) {
      if (typeof source === "object" && "inFolder" in source && isStrayFile(nameOf(source), scan.scan)) continue;
      const { spec } = scan;
      const label = scan.labelIn(nameOf(source));
      if (!spec) throw scan.toError(label);
      file.open(spec, sectionOf(spec, options));
      for await (const batch of ledger?.read(scan.scan, label) ?? scan.batches()) {
        noteSource(batch, label, spec.recordTypes !== undefined);
        if (!ledger) yield* add(spec, batch.records as Values[]);
      }
      if (skipInvalid ? scan.failedBeyondRecords : !scan.report.valid) throw scan.toError(label);
    }
  }
  const { inForce = [], doubts = [] } = ledger?.judge() ?? {};
  for (const { flux, record } of inForce) yield* add(flux.spec, [record]);
  for (const doubt of doubts) options.onDoubt?.(withSource(doubt) as Doubt<Values>);
  yield file.finish();
}

function sectionOf(spec: Spec, { recordType, current }: ParquetOptions): Section {
  const wanted = recordType ?? (current ? spec.identity?.recordType : undefined);
  const types = recordTypesOf(spec);
  const section = types.find((type) => type.recordType === wanted);
  if (section) return section;
  throw new Misfit(
    spec.recordTypes
      ? `a Parquet file holds one record type of ${spec.id}; set recordType to one of ${types.map((type) => type.recordType).join(", ")}`
      : `${spec.id} has no record types; leave recordType out`,
  );
}
