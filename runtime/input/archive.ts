import * as zip from "@zip.js/zip.js/lib/zip-core-custom.js";
import { Fatal, type Finding, NotAFlux } from "../diagnostics/finding.js";
import { MASK } from "../diagnostics/messages.js";
import { shortExtensionOf, shorten } from "../text/characters.js";
import { type Chunks, concatenate, startsWith } from "./chunks.js";
import type { FluxFile, FluxFiles, HoldsFlux } from "./flux-file.js";
import { readLocalHeader } from "./local-header.js";
import { bytesAsFile, type SeekableFile } from "./open-file.js";
import { asArchiveFault, type EntryFacts, unpack } from "./unpack.js";

// Both kinds of archive are loaded together, on demand.
export { gzipFlux } from "./gzip.js";

const MAX_ENTRIES = 100_000;
const LISTED_NAMES = 20;
const MACOS_METADATA = /(^|[/\\])(__MACOSX[/\\]|\._)/;
const WORKBOOK_ENTRIES = ["xl/workbook.xml", "xl/workbook.bin", "content.xml"];

class InPlaceReader extends zip.Reader<SeekableFile> {
  readonly #file: SeekableFile;

  constructor(file: SeekableFile) {
    super(file);
    this.#file = file;
    this.size = file.size;
  }

  override readUint8Array(offset: number, length: number): Promise<Uint8Array> {
    return this.#file.read(offset, Math.max(0, Math.min(length, this.size - offset)));
  }
}

/**
 * Lists the fluxes of a ZIP. If it cannot be listed, the result is one flux whose reading fails. `chunks` are used if
 * `file` is null.
 */
export async function listArchive(
  file: SeekableFile | null,
  chunks: Chunks,
  maxEntryBytes: number,
  holdsFlux: HoldsFlux,
): Promise<FluxFiles> {
  let archive = file;
  try {
    archive ??= await buffer(chunks, maxEntryBytes);
    return await listEntries(archive, maxEntryBytes, holdsFlux);
  } catch (error) {
    if (!(error instanceof Fatal)) throw error;
    return { count: 1, files: [{ entry: archive && (await firstEntryName(archive)), chunks: failing(error) }] };
  }
}

/** A ZIP's directory is at its end, so a stream has to be held whole. */
async function buffer(chunks: Chunks, maxBytes: number): Promise<SeekableFile> {
  const held: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of chunks) {
    size += chunk.length;
    if (size > maxBytes) throw new Fatal({ id: "limit/archive", params: { most: maxBytes } });
    // A copy, as a stream may reuse its buffer.
    held.push(new Uint8Array(chunk));
  }
  return bytesAsFile(concatenate(held));
}

/** A ZIP that is cut short has lost its directory, but its first bytes still say which flux it held. */
async function firstEntryName(archive: SeekableFile): Promise<string | null> {
  // A marker of four bytes may come first.
  const { name } = await readLocalHeader(archive, startsWith(await archive.read(4, 4), "PK\x03\x04") ? 4 : 0);
  return /\.csv$/i.test(name) ? name : null;
}

function failing(error: Fatal): Chunks {
  const chunks: Chunks = { next: () => Promise.reject(error), [Symbol.asyncIterator]: () => chunks };
  return chunks;
}

/**
 * The archive's `.csv` entries, and the others that hold a flux, in order. They are counted first and listed again on
 * demand, since keeping an entry takes kilobytes. An archive of one entry is listed once.
 */
async function listEntries(file: SeekableFile, maxEntryBytes: number, holdsFlux: HoldsFlux): Promise<FluxFiles> {
  const chosen = new Set<number>();
  let isWorkbook = false;
  const others: string[] = [];
  let first: zip.FileEntry | undefined;
  for await (const [index, entry] of entriesOf(file)) {
    const { filename } = entry;
    first ??= entry;
    if (/\.csv$/i.test(filename)) chosen.add(index);
    else if (others.length < LISTED_NAMES) others.push(shorten(filename, 200));
    isWorkbook ||= WORKBOOK_ENTRIES.includes(filename);
  }
  const asFlux = (entry: zip.FileEntry): FluxFile => fluxIn(file, factsOf(entry), maxEntryBytes);
  const hasCsv = chosen.size > 0;
  if (isWorkbook && !hasCsv) throw new NotAFlux({ id: "unknown-flux/workbook" });
  if (others.length > 0)
    for await (const [index, entry] of entriesOf(file))
      if (!chosen.has(index) && (await holdsFlux(asFlux(entry), hasCsv))) chosen.add(index);
  if (chosen.size === 0) throw new Fatal(noFluxAmong(others));
  if (first && chosen.size === 1 && chosen.has(0)) return { count: 1, files: [asFlux(first)] };

  async function* files(): AsyncGenerator<FluxFile> {
    for await (const [index, entry] of entriesOf(file)) if (chosen.has(index)) yield asFlux(entry);
  }
  return { count: chosen.size, files: files() };
}

function fluxIn(file: SeekableFile, entry: EntryFacts, maxEntryBytes: number): FluxFile {
  return {
    entry: entry.filename,
    isPacked: true,
    chunks: unpack(file, entry, maxEntryBytes),
    again: finderOf(entry, maxEntryBytes),
  };
}

function finderOf(entry: EntryFacts, maxEntryBytes: number): FluxFile["again"] {
  return (file) => fluxIn(file, entry, maxEntryBytes);
}

function factsOf(entry: zip.FileEntry): EntryFacts {
  const { filename, offset, encrypted, compressionMethod, compressedSize, uncompressedSize, crc32 } = entry;
  return { filename, offset, encrypted, compressionMethod, compressedSize, uncompressedSize, crc32 };
}

async function* entriesOf(file: SeekableFile): AsyncGenerator<[index: number, entry: zip.FileEntry]> {
  // Entries are never written to disk, so an odd name does no harm.
  const reader = new zip.ZipReader(new InPlaceReader(file), { filenameValidation: "tolerant", useWebWorkers: false });
  let total = 0;
  let index = 0;
  const onprogress = (_index: number, count: number): void => {
    total = count;
  };
  try {
    for await (const entry of reader.getEntriesGenerator({ onprogress })) {
      if (total > MAX_ENTRIES) throw new Fatal({ id: "limit/entries", params: { most: MAX_ENTRIES } });
      if (!entry.directory && !MACOS_METADATA.test(entry.filename)) yield [index++, entry];
    }
  } catch (error) {
    throw asArchiveFault(error, { id: "archive/directory" });
  }
}

/** An entry's name may be a person's, so only its extension is given by default. */
function noFluxAmong(entries: readonly string[]): Finding {
  const kinds = new Set(entries.map((name) => MASK + shortExtensionOf(name)));
  const id = "archive/no-flux";
  return { id, params: { entries }, maskedCause: { id, params: { entries: [...kinds] } } };
}
