// `gazflux/sample`: valid, made-up fluxes for tests.

import { type EncodeOptions, type Input, jsonReader, type Spec, streamEncoder } from "gazflux/runtime";
import type { Values } from "gazflux/tools";
import { type FluxDocument as BuiltInDocument, type SpecId, specs } from "../../generated/index.js";
import { type DocumentOf, type FluxInput, ownSpec, requireSpec, type Streamed } from "../../runtime/internal.js";
import { makeFlux, makeRecord, type SampleOptions } from "./make-flux.js";
import type { RecordValues } from "./own-values.js";
import { makeRun, type RunOptions } from "./run-of-days.js";

export type { RunOptions, SampleOptions };

/** A built-in spec's id, or the `spec` that any generated module exports. */
export type SampleTarget = SpecId | Spec;

export type SampleDocument<Target extends SampleTarget> = Target extends Spec
  ? DocumentOf<Target>
  : Extract<BuiltInDocument, { spec: Target }>;
export type SampleRecord<Target extends SampleTarget> = SampleDocument<Target>["records"][number];

type OfOneType<Value> = Value extends { recordType: string }
  ? Pick<Value, "recordType"> & Partial<Input<Value>>
  : never;

type GivenRecord<Target extends SampleTarget> = Partial<Input<SampleRecord<Target>>> | OfOneType<SampleRecord<Target>>;

type GivenHeader<Header> = Partial<Input<Header>> & object;

/** Values of your own, in place of made-up ones. The fields that depend on them follow, where the rules leave a way. */
export interface SampleValues<Target extends SampleTarget> {
  /**
   * For every record alike, for each in turn, or as a function of the record's index and of the day's, both from 0. Of
   * several record types, they are for the first, or for that of their `recordType`.
   */
  values?: RecordValues<GivenRecord<Target>> | undefined;
  serviceHeader?: GivenHeader<SampleDocument<Target>["serviceHeader"]> | undefined;
  functionalHeader?: GivenHeader<SampleDocument<Target>["functionalHeader"]> | undefined;
}

function specOf(target: SampleTarget): Spec {
  return typeof target === "string" ? requireSpec(specs, target) : ownSpec(target);
}

/** A flux's bytes, of any size, in flat memory. It can be given to `decode` or `open` as it is. */
export function sample<Target extends SampleTarget>(
  target: Target,
  options: SampleOptions & EncodeOptions & SampleValues<Target> = {},
): AsyncGenerator<Uint8Array, void> {
  const spec = specOf(target);
  return streamEncoder(spec)(makeFlux(spec, options), options);
}

/** The same flux as a document. */
export function sampleDocument<Target extends SampleTarget>(
  target: Target,
  options: SampleOptions & SampleValues<Target> = {},
): SampleDocument<Target> {
  const spec = specOf(target);
  return asDocument(spec, makeFlux(spec, options));
}

/**
 * A document of ordinary records for each of several days in a row. Readings are of the same meters, with indexes that
 * follow on.
 */
export function sampleDays<Target extends SampleTarget>(
  target: Target,
  options: RunOptions & SampleValues<Target>,
): SampleDocument<Target>[] {
  const spec = specOf(target);
  return makeRun(spec, options).map((flux) => asDocument(spec, flux));
}

function asDocument<Document extends object>(spec: Spec, flux: Streamed<FluxInput>): Document {
  return jsonReader(spec)({ ...flux, records: [...(flux.records as Iterable<object>)] });
}

/** One valid, ordinary record. The fields that depend on the overrides follow them, where the rules leave a way. Of several types, the first or that of `recordType`. */
export function sampleRecord<Target extends SampleTarget>(
  target: Target,
  overrides?: Partial<Input<SampleRecord<Target>>> | OfOneType<SampleRecord<Target>>,
  options: Pick<SampleOptions, "seed"> = {},
): SampleRecord<Target> {
  return makeRecord(specOf(target), (overrides ?? {}) as Values, options.seed) as SampleRecord<Target>;
}
