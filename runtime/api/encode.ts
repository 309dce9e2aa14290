import { type Bytes, type Chunks, concatenate, prepend } from "../input/chunks.js";
import { type AbortOptions, stoppable } from "../input/stopping.js";
import { pulled, releaseUnread } from "../input/streams.js";
import { specOfRecord } from "../spec/catalog.js";
import type { FluxInput, Streamed } from "../spec/document.js";
import type { Catalog } from "../spec/spec.js";
import type { Surroundings } from "../structure/enclosing.js";
import { sizeOf } from "../tables/slots.js";
import { BodyWriter } from "../write/body-writer.js";
import { archiveEntryOf, completeEnvelope, type Envelope, headerMismatches, staleFileName } from "../write/envelope.js";
import { invalidInput } from "../write/input-checks.js";
import { LineWriter, type WriteOptions } from "../write/line-writer.js";
import { loneWriter } from "../write/lone-writer.js";
import { zipFiles } from "../write/zip-files.js";

export interface EncodeOptions extends WriteOptions, AbortOptions {
  /** Wrap the file in a ZIP, under the guide's name. */
  zip?: boolean | undefined;
}

export interface EncodeRecordOptions extends Omit<WriteOptions, "encoding" | "lineEnd">, Surroundings {
  /** In a flux's module: the id of its version's spec. Default: that of `serviceHeader`, or else the newest. */
  as?: string | undefined;
  /** How many fields to write. Default: all. */
  width?: number | undefined;
}

const CHUNK_SIZE = 1 << 16;
const ARRAY_SIZE = 100;

export async function encodeFlux(catalog: Catalog, input: FluxInput, options: EncodeOptions = {}): Promise<Bytes> {
  const chunks: Uint8Array[] = [];
  for await (const chunk of encodeFluxStream(catalog, input, options)) chunks.push(chunk);
  return concatenate(chunks);
}

/** No chunk comes after a fault, so a failed stream never ends with a footer. */
export function encodeFluxStream(
  catalog: Catalog,
  input: Streamed<FluxInput>,
  options: EncodeOptions = {},
): AsyncGenerator<Uint8Array, void> {
  return stoppable(
    options.signal,
    (signal) => writeFlux(catalog, input, { ...options, signal }),
    () => releaseUnread([input?.records]),
  );
}

async function* writeFlux(
  catalog: Catalog,
  input: Streamed<FluxInput>,
  options: EncodeOptions,
): AsyncGenerator<Uint8Array, void> {
  const chunks = writeLines(completeEnvelope(catalog, input), input.records, options);
  if (!options.zip) return yield* chunks;
  // Writing the first chunk checks the headers, from which the ZIP entry's name is made.
  const first = (await chunks.next()).value as Uint8Array;
  yield* zipFiles([{ ...archiveEntryOf(catalog, input), content: prepend(first, chunks) }]);
}

/**
 * An array is checked to its end, to report every fault. A stream may be endless, so it stops at its first fault,
 * unless `hasEnd` is set.
 */
export async function* writeLines(
  envelope: Envelope,
  records: Streamed<FluxInput>["records"],
  options: WriteOptions & AbortOptions,
  hasEnd = false,
): Chunks {
  const { spec, width } = envelope;
  if (
    typeof records !== "object" ||
    records === null ||
    !(Symbol.iterator in records || Symbol.asyncIterator in records)
  ) {
    throw invalidInput({ id: "invalid-input/records" });
  }
  const writer = new LineWriter(spec, options, true);
  const { sink, log } = writer;
  if (spec.serviceHeader) writer.writeHeader("serviceHeader", spec.serviceHeader, envelope.serviceHeader ?? {});
  if (!log.failed) writer.report("serviceHeader", [...headerMismatches(envelope), ...staleFileName(envelope)]);
  if (spec.functionalHeader)
    writer.writeHeader("functionalHeader", spec.functionalHeader, envelope.functionalHeader ?? {});
  if (spec.dialect.columnNames) writer.writeColumnNames(sizeOf(spec.body, undefined, width));

  const body = new BodyWriter(spec, writer);
  let count = 0;
  for await (const item of Symbol.asyncIterator in records ? pulled(records, options.signal) : inArrays(records)) {
    for (const record of Array.isArray(item) ? item : [item]) {
      body.writeRecord(record, width);
      count++;
      if (sink.length < CHUNK_SIZE) continue;
      const chunk = sink.take();
      if (!log.failed) yield chunk;
      options.signal?.throwIfAborted();
    }
    if (log.failed && !hasEnd) throw log.toError();
  }
  body.writeFooter(envelope.footerFor(count));
  if (log.failed) throw log.toError();
  yield sink.take();
}

/** Waiting once per array costs far less than once per record. */
function* inArrays(items: Iterable<object>): Generator<object[]> {
  const size = Array.isArray(items) ? items.length : ARRAY_SIZE;
  let records: object[] = [];
  for (const item of items) {
    for (const record of Array.isArray(item) ? item : [item]) records.push(record);
    if (records.length < size) continue;
    yield records;
    records = [];
  }
  yield records;
}

/** One body line, with no line end. */
export function encodeFluxRecord(catalog: Catalog, record: object, options: EncodeRecordOptions = {}): string {
  const bytes = loneWriter(specOfRecord(catalog, options), options)(record, options, options.width);
  return new TextDecoder("utf-8", { ignoreBOM: true }).decode(bytes);
}
