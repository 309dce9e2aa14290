import { Fatal } from "../diagnostics/finding.js";
import type { Bytes, Chunks } from "./chunks.js";
import { crc32 } from "./crc-32.js";
import { pulled } from "./streams.js";

type Zlib = typeof import("node:zlib");

type Format = "deflate-raw" | "gzip";

export interface Inflater {
  inflate(packed: Chunks, format: Format): AsyncIterable<Uint8Array>;
  crc32(bytes: Uint8Array, start: number): number;
}

const INFLATED_CHUNK_SIZE = 1 << 17;
/** A web stream inflates each piece whole, to as much as a thousand times its size. */
const PIECE_SIZE = 1 << 14;

/** Node's zlib is twice as fast as web streams, which in Node also run far ahead of a slow reader. */
export function findInflater(): Inflater {
  // Not an import, which a bundler would try to follow.
  const zlib = globalThis.process?.getBuiltinModule?.("node:zlib");
  return zlib
    ? { inflate: (packed, format) => withZlib(packed, format, zlib), crc32: zlib.crc32 }
    : { inflate: withWebStreams, crc32 };
}

function withZlib(packed: Chunks, format: Format, zlib: Zlib): AsyncIterable<Uint8Array> {
  const inflater = (format === "gzip" ? zlib.createGunzip : zlib.createInflateRaw)({ chunkSize: INFLATED_CHUNK_SIZE });
  const feed = async (): Promise<void> => {
    for await (const chunk of packed) {
      // Its buffer is about to be reused, so the inflater must be done with it.
      await new Promise((done) => inflater.write(chunk, done));
      if (inflater.destroyed) return;
    }
    inflater.end();
  };
  feed().catch((error: Error) => inflater.destroy(error));
  return inflater;
}

function withWebStreams(packed: Chunks, format: Format): AsyncIterable<Uint8Array> {
  const { readable, writable } = newDecompressionStream(format);
  const writer = writable.getWriter();
  const feed = async (): Promise<void> => {
    for await (const chunk of packed)
      for (let at = 0; at < chunk.length; at += PIECE_SIZE)
        await writer.write(chunk.slice(at, at + PIECE_SIZE) as Bytes);
    await writer.close();
  };
  feed().catch((error: unknown) => writer.abort(error).catch(() => {}));
  return pulled<Uint8Array>(readable);
}

function newDecompressionStream(format: Format): DecompressionStream {
  try {
    return new DecompressionStream(format);
  } catch {
    throw new Fatal({ id: "archive/no-inflater" });
  }
}
