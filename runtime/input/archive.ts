import * as zip from "@zip.js/zip.js/lib/zip-core-custom.js";
import { shorten } from "../characters.js";
import { Fatal, NotAFlux } from "../diagnostics.js";
import type { FluxFile, FluxFiles, FluxTest } from "./flux-files.js";
import { WORKBOOK } from "./foreign-content.js";
import type { SeekableFile } from "./open-file.js";
import { asArchiveFault, unpack } from "./unpack.js";

const MAX_ENTRIES = 100_000;
const LISTED_NAMES = 20;
const MACOS_METADATA = /(^|[/\\])(__MACOSX[/\\]|\._)/;
const WORKBOOK_ENTRIES = ["xl/workbook.xml", "xl/workbook.bin", "content.xml"];

class InPlaceReader extends zip.Reader<SeekableFile> {
  private readonly file: SeekableFile;

  constructor(file: SeekableFile) {
    super(file);
    this.file = file;
    this.size = file.size;
  }

  override readUint8Array(offset: number, length: number): Promise<Uint8Array> {
    return this.file.read(offset, Math.max(0, Math.min(length, this.size - offset)));
  }
}

/**
 * The archive's `.csv` entries or, if it has none, those that hold a flux, in its own order.
 * They are counted first and listed again on demand, since each takes kilobytes.
 */
export async function listArchive(file: SeekableFile, maxEntryBytes: number, holdsFlux: FluxTest): Promise<FluxFiles> {
  const chosen = new Set<number>();
  let isWorkbook = false;
  const others: string[] = [];
  for await (const [index, { filename }] of entriesOf(file)) {
    if (/\.csv$/i.test(filename)) chosen.add(index);
    else if (others.length < LISTED_NAMES) others.push(filename);
    isWorkbook ||= WORKBOOK_ENTRIES.includes(filename);
  }
  const asFlux = (entry: zip.FileEntry): FluxFile => ({
    entry: entry.filename,
    chunks: unpack(file, entry, maxEntryBytes),
  });
  if (chosen.size === 0) {
    if (isWorkbook) throw new NotAFlux(WORKBOOK);
    for await (const [index, entry] of entriesOf(file)) if (await holdsFlux(asFlux(entry))) chosen.add(index);
  }
  if (chosen.size === 0) {
    const only = others.length > 0 ? `, only ${shorten(others.join(", "), 200)}` : "";
    throw new Fatal("archive", `the archive holds no .csv file and no flux${only}`);
  }

  async function* files(): AsyncGenerator<FluxFile> {
    for await (const [index, entry] of entriesOf(file)) if (chosen.has(index)) yield asFlux(entry);
  }
  return { count: chosen.size, files: files() };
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
      if (total > MAX_ENTRIES) throw new Fatal("limit", "the archive has more than 100,000 entries");
      if (!entry.directory && !MACOS_METADATA.test(entry.filename)) yield [index++, entry];
    }
  } catch (error) {
    throw asArchiveFault(error, "the archive is cut short or damaged: its directory cannot be read; download it again");
  }
}
