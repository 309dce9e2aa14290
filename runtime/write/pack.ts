import * as zip from "@zip.js/zip.js/lib/zip-core-custom.js";
import type { Chunks } from "../input/chunks.js";
import { chunksWrittenBy } from "../input/written-chunks.js";

/** Wraps a stream in a ZIP of one entry. With the same date, the same content gives the same bytes. */
export async function* pack(name: string, date: Date, content: Chunks): Chunks {
  const readable = new ReadableStream<Uint8Array>({
    async pull(stream) {
      const { done, value } = await content.next();
      if (done) stream.close();
      else stream.enqueue(value);
    },
  });
  try {
    yield* chunksWrittenBy(async (writable) => {
      const writer = new zip.ZipWriter(writable, {
        useWebWorkers: false,
        lastModDate: date,
        extendedTimestamp: false,
        zip64: false,
      });
      await writer.add(name, readable);
      await writer.close();
    });
  } finally {
    await content.return?.();
  }
}
