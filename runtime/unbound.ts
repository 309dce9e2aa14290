// The functions for any spec or list of specs. Code of format version 1 calls them, and so may a program that makes
// its own list. They bring the whole runtime into a bundle.

import { decodeEach, decodeOne } from "./decode.js";
import { type DecodeRecordOptions, decodeOneRecord } from "./decode-record.js";
import type { Report } from "./diagnostics.js";
import type { FluxInput, Streamed } from "./document.js";
import { type EncodeOptions, type EncodeRecordOptions, encodeChunks, encodeOneRecord, encodeWhole } from "./encode.js";
import { fullCodec } from "./full-codec.js";
import type { Bytes } from "./input/chunks.js";
import type { Source } from "./input/source.js";
import { openEach, openOne, type Reader } from "./open.js";
import type { ReadOptions, ValidateOptions } from "./read/options.js";
import type { Catalog, DocumentOf, Spec } from "./spec.js";
import { validateAll } from "./validate.js";

export function decodeFlux<C extends Catalog>(
  catalog: C,
  source: Source,
  options?: ReadOptions,
): Promise<DocumentOf<C>> {
  return decodeOne(catalog, fullCodec, source, options);
}

export function decodeEachFlux<C extends Catalog>(
  catalog: C,
  source: Source,
  options?: ReadOptions,
): AsyncGenerator<DocumentOf<C>, void> {
  return decodeEach(catalog, fullCodec, source, options);
}

export function openFlux<C extends Catalog>(
  catalog: C,
  source: Source,
  options?: ReadOptions,
): Promise<Reader<DocumentOf<C>>> {
  return openOne(catalog, fullCodec, source, options);
}

export function openEachFlux<C extends Catalog>(
  catalog: C,
  source: Source,
  options?: ReadOptions,
): AsyncGenerator<Reader<DocumentOf<C>>, void> {
  return openEach(catalog, fullCodec, source, options);
}

export function validateFlux(catalog: Catalog, source: Source, options?: ValidateOptions): Promise<Report> {
  return validateAll(catalog, fullCodec, source, options);
}

export function encodeFlux(catalog: Catalog, input: FluxInput, options?: EncodeOptions): Promise<Bytes> {
  return encodeWhole(catalog, fullCodec, input, options);
}

export function encodeFluxStream(
  catalog: Catalog,
  input: Streamed<FluxInput>,
  options?: EncodeOptions,
): AsyncGenerator<Uint8Array, void> {
  return encodeChunks(catalog, fullCodec, input, options);
}

export function decodeFluxRecord<S extends Spec>(
  spec: S,
  text: string,
  options?: DecodeRecordOptions,
): DocumentOf<S>["records"][number] {
  return decodeOneRecord(spec, fullCodec, text, options);
}

export function encodeFluxRecord(spec: Spec, record: object, options?: EncodeRecordOptions): string {
  return encodeOneRecord(spec, fullCodec, record, options);
}
