// Each of these binds one function of a generated module to its spec, to the versions of its flux, or to all the specs.

import type { FluxDocument, FluxInput } from "../spec/document.js";
import { formatFluxFileName, parseFluxFileName } from "../spec/file-name.js";
import type { Catalog, DocumentOf, Spec } from "../spec/spec.js";
import type { CodeList } from "../tables/code-list.js";
import type { Input } from "../tables/values.js";
import { fluxFileName } from "../write/envelope.js";
import { decodeEachFlux, decodeFlux } from "./decode.js";
import { decodeFluxRecord } from "./decode-record.js";
import { encodeFlux, encodeFluxRecord, encodeFluxStream } from "./encode.js";
import { fluxFromJson } from "./from-json.js";
import { fluxesInForce, type InForceOptions, type Sources } from "./in-force.js";
import { openEachFlux, openFlux } from "./open.js";
import { type RecordSchema, recordSchemaOf } from "./record-schema.js";
import type {
  Decode,
  DecodeEach,
  DecodeRecord,
  Encode,
  EncodeRecord,
  EncodeStream,
  FileNameOf,
  FormatFileName,
  FromAnyJson,
  InForce,
  LabelOf,
  Open,
  OpenEach,
  ParseFileName,
  Validate,
} from "./signatures.js";
import { validateFlux } from "./validate.js";

export function decoder<C extends Catalog>(catalog: C): Decode<DocumentOf<C>> {
  return (source, options) => decodeFlux(catalog, source, options);
}

export function eachDecoder<C extends Catalog>(catalog: C): DecodeEach<DocumentOf<C>> {
  return (source, options) => decodeEachFlux(catalog, source, options);
}

export function opener<C extends Catalog>(catalog: C): Open<DocumentOf<C>> {
  return (source, options) => openFlux(catalog, source, options);
}

export function eachOpener<C extends Catalog>(catalog: C): OpenEach<DocumentOf<C>> {
  return (source, options) => openEachFlux(catalog, source, options);
}

export function validator(catalog: Catalog): Validate {
  return (source, options) => validateFlux(catalog, source, options);
}

/** `older` are the earlier versions of its flux, oldest first. Each reads its own files. */
export function inForceReader<Value extends object, Sourced>(spec: Spec, ...older: Spec[]): InForce<Value, Sourced> {
  const catalog = older.length > 0 ? [...older, spec] : spec;
  return (sources, options) => fluxesInForce(catalog, sources, options, spec) as Promise<never>;
}

/** For the root module and for a flux's. Each gives the result its own type. */
export function anyInForceReader(catalog: Catalog): (sources: Sources, options?: InForceOptions) => Promise<never> {
  return (sources, options) => fluxesInForce(catalog, sources, options) as Promise<never>;
}

export function encoder<In extends FluxInput>(catalog: Catalog): Encode<In> {
  return (input, options) => encodeFlux(catalog, input, options);
}

export function streamEncoder<In extends FluxInput>(catalog: Catalog): EncodeStream<In> {
  return (input, options) => encodeFluxStream(catalog, input, options);
}

export function recordDecoder<Value extends object>(catalog: Catalog): DecodeRecord<Value> {
  return (text, options) => decodeFluxRecord(catalog, text, options) as Value;
}

export function recordEncoder<Value extends object, In extends object = Input<Value>>(
  catalog: Catalog,
): EncodeRecord<Value, In> {
  return (record, options) => encodeFluxRecord(catalog, record, options);
}

export function recordChecker<Value extends object>(catalog: Catalog): RecordSchema<Value> {
  return recordSchemaOf(catalog);
}

export function jsonReader<Document extends FluxDocument>(catalog: Catalog): FromAnyJson<Document> {
  return (json, recordSpec) => fluxFromJson(catalog, json, recordSpec);
}

export function fileNamer<In extends FluxInput>(catalog: Catalog): FileNameOf<In> {
  return (input) => fluxFileName(catalog, input);
}

export function fileNameParser(catalog: Catalog): ParseFileName {
  return (name) => parseFluxFileName(catalog, name);
}

export function fileNameFormatter(catalog: Catalog): FormatFileName {
  return (parts) => formatFluxFileName(catalog, parts);
}

export function labeller<Known extends string>(list: CodeList<Known>): LabelOf<Known> {
  return (code) => (code === null ? undefined : list.labelOf(code));
}
