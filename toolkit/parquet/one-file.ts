import type { Source, Spec } from "gazflux/runtime";
import { recordTypesOf } from "gazflux/tools";
import type { Section } from "../../runtime/internal.js";
import { givenSpecs } from "../given-specs.js";
import { type RecordsOptions, selectedRecords } from "../selected-records.js";
import { bytesFromSources } from "../sources.js";
import { Misfit, ParquetFile } from "./parquet-file.js";

export interface ParquetOptions extends RecordsOptions {
  /** Which records to write, where the spec has several types. */
  recordType?: string | undefined;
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
  const specs = givenSpecs(options);
  const file = new ParquetFile(specs);
  for await (const { spec, records } of selectedRecords(specs, sources, options)) {
    const section = sectionOf(spec, options);
    const { recordType } = section;
    file.open(spec, section);
    file.add(section, recordType ? records.filter((record) => record.recordType === recordType) : records);
    const bytes = file.take();
    if (bytes.length > 0) yield bytes.slice();
  }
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
