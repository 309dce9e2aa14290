import type { Chunks } from "./chunks.js";
import { pulled } from "./streams.js";

/** Lets a function that writes to a web stream be read at the reader's pace. Its error becomes the reader's. */
export async function* chunksWrittenBy(write: (writable: WritableStream<Uint8Array>) => Promise<void>): Chunks {
  let controller: TransformStreamDefaultController<Uint8Array> | undefined;
  const pipe = new TransformStream<Uint8Array, Uint8Array>({
    start(started) {
      controller = started;
    },
  });
  const written = write(pipe.writable).catch((error: unknown) => controller?.error(error));
  try {
    yield* pulled(pipe.readable);
  } finally {
    await written;
  }
}
