import * as zip from "@zip.js/zip.js/lib/zip-core-custom.js";
import type { Chunks } from "../input/chunks.js";
import { chunksWrittenBy } from "../input/written-chunks.js";
import type { ZipEntry } from "./output-names.js";

/** Wraps streams in a ZIP. With the same dates, the same content gives the same bytes. */
export async function* pack(entries: readonly ZipEntry[]): Chunks {
  try {
    yield* chunksWrittenBy(async (writable) => {
      const writer = new zip.ZipWriter(writable, { useWebWorkers: false, extendedTimestamp: false, zip64: false });
      const names = new Set<string>();
      for (const [index, { name, date, content }] of entries.entries()) {
        // A name that repeats goes in a folder, since the name itself is checked against the header.
        await writer.add(names.has(name) ? `${index + 1}/${name}` : name, asWebStream(content), { lastModDate: date });
        names.add(name);
      }
      await writer.close();
    });
  } finally {
    for (const { content } of entries) await content.return?.();
  }
}

function asWebStream(content: Chunks): ReadableStream<Uint8Array> {
  return new ReadableStream({
    async pull(stream) {
      const { done, value } = await content.next();
      if (done) stream.close();
      else stream.enqueue(value);
    },
  });
}
