import { type Bytes, concatenate, prepend } from "../input/chunks.js";
import { type AbortOptions, stoppable } from "../input/stopping.js";
import { releaseUnread } from "../input/streams.js";
import type { FluxInput, Streamed } from "../spec/document.js";
import type { Catalog } from "../spec/spec.js";
import { completeEnvelope } from "../write/envelope.js";
import type { WriteOptions } from "../write/line-writer.js";
import { archiveEntryOf } from "../write/output-names.js";
import { writeLines } from "../write/write-lines.js";
import { zipFiles } from "../write/zip-files.js";

export interface EncodeOptions extends WriteOptions, AbortOptions {
  /** Wrap the file in a ZIP, under the guide's name. */
  zip?: boolean | undefined;
}

export interface Encode<In extends FluxInput> {
  /** Writes a flux. Throws a `FluxError` on any value that would not read back the same. */
  (input: In, options?: EncodeOptions): Promise<Bytes>;
}

export interface EncodeStream<In extends FluxInput> {
  /** As `encode`, in flat memory, for records that arrive over time. */
  (input: Streamed<In>, options?: EncodeOptions): AsyncGenerator<Uint8Array, void>;
}

export function encoder<In extends FluxInput>(catalog: Catalog): Encode<In> {
  return async (input, options) => {
    const chunks: Uint8Array[] = [];
    for await (const chunk of streamEncoder(catalog)(input, options)) chunks.push(chunk);
    return concatenate(chunks);
  };
}

/** No chunk comes after a fault, so a failed stream never ends with a footer. */
export function streamEncoder<In extends FluxInput>(catalog: Catalog): EncodeStream<In> {
  return (input, options = {}) =>
    stoppable(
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
