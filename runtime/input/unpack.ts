import type { FileEntry } from "@zip.js/zip.js/lib/zip-core-custom.js";
import { Fatal } from "../diagnostics/finding.js";
import type { Cause } from "../diagnostics/messages.js";
import type { Chunks } from "./chunks.js";
import { findInflater } from "./inflate.js";
import { readLocalHeader, sizesBeside } from "./local-header.js";
import { readChunks, type SeekableFile, SourceError } from "./open-file.js";

const STORED = 0;
const DEFLATED = 8;
/**
 * Damage can make an entry longer than it says. Up to twice its size and this much more is read, so that the CRC can tell
 * damage from a false size.
 */
const OVERRUN = 1 << 23;

export type EntryFacts = Pick<
  FileEntry,
  "filename" | "offset" | "encrypted" | "compressionMethod" | "compressedSize" | "uncompressedSize" | "crc32"
>;

/** An entry's content. Its CRC is verified after the last chunk. */
export async function* unpack(file: SeekableFile, entry: EntryFacts, maxBytes: number): Chunks {
  const { compressionMethod: method, uncompressedSize: declared } = entry;
  if (entry.encrypted) throw new Fatal({ id: "archive/encrypted" });
  if (method !== STORED && method !== DEFLATED) throw new Fatal({ id: "archive/method", params: { method } });
  if (declared > maxBytes)
    throw await tooLarge(file, entry, { id: "limit/entry", params: { size: declared, most: maxBytes } });
  const { inflate, crc32 } = findInflater();
  let size = 0;
  let crc = 0;
  try {
    const start = (await readLocalHeader(file, entry.offset)).dataOffset;
    if (start + entry.compressedSize > file.size) throw new Fatal({ id: "archive/directory" });
    const packed = readChunks(file, start, start + entry.compressedSize);
    for await (const chunk of method === STORED ? packed : inflate(packed, "deflate-raw")) {
      size += chunk.length;
      crc = crc32(chunk, crc);
      if (size <= declared) yield chunk;
      else if (size > 2 * declared + OVERRUN) throw await tooLarge(file, entry, { id: "limit/oversized" });
    }
  } catch (error) {
    throw asArchiveFault(error, { id: "archive/crc" });
  }
  if (crc !== entry.crc32 || size < declared) throw new Fatal({ id: "archive/crc" });
  if (size > declared) throw await tooLarge(file, entry, { id: "limit/oversized" });
}

/** A ZIP gives each size twice. If the two differ by one byte, the entry is not too large: the directory is damaged. */
async function tooLarge(file: SeekableFile, entry: EntryFacts, cause: Cause): Promise<Fatal> {
  const differences = (await sizesBeside(file, entry)).map((size) => size ^ entry.uncompressedSize);
  const isOneByte = (bits: number): boolean => [0, 8, 16, 24].some((shift) => (bits & ~(255 << shift)) === 0);
  return new Fatal(!differences.includes(0) && differences.some(isOneByte) ? { id: "archive/directory" } : cause);
}

/** Turns a ZIP library's error into a fault of the archive. An error of the disk is returned as it is. */
export function asArchiveFault(error: unknown, cause: Cause): unknown {
  const stays =
    error instanceof Fatal || error instanceof SourceError || (error instanceof Error && "syscall" in error);
  return stays ? error : new Fatal(cause);
}
