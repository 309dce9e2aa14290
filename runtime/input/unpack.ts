import * as zip from "@zip.js/zip.js/lib/zip-core-custom.js";
import { Fatal } from "../diagnostics/finding.js";
import type { Cause } from "../diagnostics/messages.js";
import type { Chunks } from "./chunks.js";
import { readLocalHeader } from "./local-header.js";
import { readChunks, type SeekableFile, SourceError } from "./open-file.js";
import { chunksWrittenBy } from "./written-chunks.js";

type Zlib = typeof import("node:zlib");

const STORED = 0;
const DEFLATED = 8;
/**
 * Damage can make an entry a little longer than it says. This much more is read, so that the CRC can tell damage from a
 * false size.
 */
const OVERRUN = 1 << 16;
const INFLATED_CHUNK_SIZE = 1 << 17;

/** An entry's content. Its CRC is verified after the last chunk. */
export async function* unpack(file: SeekableFile, entry: zip.FileEntry, maxBytes: number): Chunks {
  if (entry.encrypted) throw new Fatal({ id: "archive/encrypted" });
  if (entry.compressionMethod !== STORED && entry.compressionMethod !== DEFLATED)
    throw new Fatal({ id: "archive/method", params: { method: entry.compressionMethod } });
  if (entry.uncompressedSize > maxBytes)
    throw new Fatal({ id: "limit/entry", params: { size: entry.uncompressedSize, most: maxBytes } });
  // Not an import, which a bundler would try to follow.
  const zlib = globalThis.process?.getBuiltinModule?.("node:zlib");
  if (!zlib && entry.compressionMethod === DEFLATED) requireInflater();
  try {
    yield* zlib ? unpackWithZlib(file, entry, zlib) : unpackWithWebStreams(entry);
  } catch (error) {
    if ((error as Error).message === zip.ERR_INVALID_UNCOMPRESSED_SIZE) {
      throw new Fatal({ id: "limit/wrong-size" });
    }
    throw asArchiveFault(error, { id: "archive/crc" });
  }
}

/** Twice as fast as web streams, which in Node also run far ahead of a slow reader. Browsers have only those. */
async function* unpackWithZlib(file: SeekableFile, entry: zip.FileEntry, zlib: Zlib): Chunks {
  const start = (await readLocalHeader(file, entry.offset)).dataOffset;
  const packed = readChunks(file, start, start + entry.compressedSize);
  let size = 0;
  let crc = 0;
  for await (const chunk of entry.compressionMethod === STORED ? packed : inflate(packed, zlib)) {
    size += chunk.length;
    crc = zlib.crc32(chunk, crc);
    if (size <= entry.uncompressedSize) yield chunk;
    else if (size > entry.uncompressedSize + OVERRUN) throw new Fatal({ id: "limit/oversized" });
  }
  if (crc !== entry.crc32 || size < entry.uncompressedSize) throw new Fatal({ id: "archive/crc" });
  if (size > entry.uncompressedSize) throw new Fatal({ id: "limit/oversized" });
}

function inflate(packed: Chunks, zlib: Zlib): AsyncIterable<Uint8Array> {
  const inflater = zlib.createInflateRaw({ chunkSize: INFLATED_CHUNK_SIZE });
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

function requireInflater(): void {
  try {
    new DecompressionStream("deflate-raw");
  } catch {
    throw new Fatal({ id: "archive/no-inflater" });
  }
}

function unpackWithWebStreams(entry: zip.FileEntry): Chunks {
  return chunksWrittenBy(async (writable) => {
    await entry.getData(writable, { checkCrc32: true, preventClose: true });
    await writable.close();
  });
}

/** Turns a ZIP library's error into a fault of the archive. An error of the disk is returned as it is. */
export function asArchiveFault(error: unknown, cause: Cause): unknown {
  const stays =
    error instanceof Fatal || error instanceof SourceError || (error instanceof Error && "syscall" in error);
  return stays ? error : new Fatal(cause);
}
