// Writes a whole flux, from its headers to its footer.

import type { Chunks } from "../input/chunks.js";
import type { AbortOptions } from "../input/stopping.js";
import { pulled } from "../input/streams.js";
import type { FluxInput, Streamed } from "../spec/document.js";
import { sizeOf } from "../tables/slots.js";
import { BodyWriter } from "./body-writer.js";
import type { Envelope } from "./envelope.js";
import { headerMismatches, staleFileName } from "./header-checks.js";
import { invalidInput } from "./input-checks.js";
import { LineWriter, type WriteOptions } from "./line-writer.js";

const CHUNK_SIZE = 1 << 16;
const ARRAY_SIZE = 100;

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
