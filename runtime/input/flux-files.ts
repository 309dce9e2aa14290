import { Fatal } from "../diagnostics.js";
import { type Chunks, concatenate, prepend, readStart, startsWith } from "./chunks.js";
import { readLocalHeader } from "./local-header.js";
import { bytesAsFile, type SeekableFile } from "./open-file.js";
import type { OpenSource } from "./source.js";

export interface ArchiveOptions {
  /** The most that an archive's entry may unpack to, in bytes. Default: 4 GiB. */
  maxEntryBytes?: number | undefined;
}

/** A source itself, or one of its entries if it is a ZIP. */
export interface FluxFile {
  /** The name in the archive. */
  entry: string | null;
  /** Throws a `Fatal` if the archive is damaged. */
  chunks: Chunks;
  /** The source gave strings, so its encoding is no longer in question. */
  isText?: boolean;
}

export interface FluxFiles {
  count: number;
  files: Iterable<FluxFile> | AsyncIterable<FluxFile>;
}

/** Reads the start of an entry whose name does not say what it is, and releases it. */
export type FluxTest = (file: FluxFile) => Promise<boolean>;

export async function listFluxFiles(
  source: OpenSource,
  { maxEntryBytes = 4 * 2 ** 30 }: ArchiveOptions,
  holdsFlux: FluxTest = async () => true,
): Promise<FluxFiles> {
  const start = await readStart(source.chunks, 4);
  const chunks = prepend(start, source.chunks);
  if (!isZip(start)) return { count: 1, files: [{ entry: null, chunks, isText: source.isText }] };
  let archive = source.file;
  try {
    archive ??= await buffer(chunks, maxEntryBytes);
    // On demand: a program that reads plain files never loads the ZIP library.
    const { listArchive } = await import("./archive.js");
    return await listArchive(archive, maxEntryBytes, holdsFlux);
  } catch (error) {
    if (!(error instanceof Fatal)) throw error;
    return { count: 1, files: [{ entry: archive && (await firstEntryName(archive)), chunks: failing(error) }] };
  }
}

export function isZip(start: Uint8Array): boolean {
  return ["PK\x03\x04", "PK\x05\x06", "PK\x07\x08"].some((signature) => startsWith(start, signature));
}

/** A ZIP's directory is at its end, so a stream has to be held whole. */
async function buffer(chunks: Chunks, maxBytes: number): Promise<SeekableFile> {
  const held: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of chunks) {
    size += chunk.length;
    if (size > maxBytes) throw new Fatal("limit", `the archive is larger than the limit of ${maxBytes} bytes`);
    // A copy, as a stream may reuse its buffer.
    held.push(new Uint8Array(chunk));
  }
  return bytesAsFile(concatenate(held));
}

/** A ZIP that is cut short has lost its directory, but its first bytes still say which flux it held. */
async function firstEntryName(archive: SeekableFile): Promise<string | null> {
  const { name } = await readLocalHeader(archive, 0);
  return /\.csv$/i.test(name) ? name : null;
}

function failing(error: Fatal): Chunks {
  const chunks: Chunks = { next: () => Promise.reject(error), [Symbol.asyncIterator]: () => chunks };
  return chunks;
}
