import { prepend, readStart, startsWith } from "./chunks.js";
import type { FluxFile, FluxFiles, HoldsFlux } from "./flux-file.js";
import { GZIP } from "./foreign-content.js";
import { readChunks, type SeekableFile } from "./open-file.js";
import type { OpenSource } from "./source.js";

export interface ArchiveOptions {
  /** The most that a ZIP's entry or a gzip file may unpack to, in bytes. Default: 4 GiB. */
  maxEntryBytes?: number | undefined;
}

export async function listFluxFiles(
  source: OpenSource,
  { maxEntryBytes = 4 * 2 ** 30 }: ArchiveOptions,
  holdsFlux: HoldsFlux = async () => true,
): Promise<FluxFiles> {
  const start = await readStart(source.chunks, 8);
  const chunks = prepend(start, source.chunks);
  if (startsWith(start, GZIP))
    return { count: 1, files: [(await import("./archive.js")).gzipFlux(chunks, maxEntryBytes)] };
  if (!isZip(start)) return { count: 1, files: [{ entry: null, chunks, isText: source.isText, again: wholeFile }] };
  // On demand: a program that reads plain files never loads the ZIP library.
  const { listArchive } = await import("./archive.js");
  return listArchive(source.file, chunks, maxEntryBytes, holdsFlux);
}

function wholeFile(file: SeekableFile): FluxFile {
  return { entry: null, chunks: readChunks(file) };
}

/** `PK00` marks an archive that was meant to be split, and fitted one piece. Alone, it could be the start of a text. */
export function isZip(start: Uint8Array): boolean {
  return ["PK\x03\x04", "PK\x05\x06", "PK\x07\x08", "PK00PK\x03\x04"].some((signature) => startsWith(start, signature));
}
