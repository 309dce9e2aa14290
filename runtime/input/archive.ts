import * as zip from "@zip.js/zip.js/lib/zip-core-custom.js";
import { shorten } from "../characters.js";
import { Fatal } from "../diagnostics.js";
import type { FluxFile, FluxFiles } from "./flux-files.js";
import { WORKBOOK } from "./foreign-content.js";
import type { SeekableFile } from "./open-file.js";
import { asArchiveFault, unpack } from "./unpack.js";

const MAX_ENTRIES = 100_000;
const LISTED_NAMES = 20;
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

/** The archive's `.csv` entries, in its own order. They are counted first and listed again on demand, since each takes kilobytes. */
export async function listArchive(file: SeekableFile, maxEntryBytes: number): Promise<FluxFiles> {
  let count = 0;
  let isWorkbook = false;
  const others: string[] = [];
  for await (const { filename } of entriesOf(file)) {
    if (isFluxName(filename)) count++;
    else if (others.length < LISTED_NAMES) others.push(filename);
    isWorkbook ||= WORKBOOK_ENTRIES.includes(filename);
  }
  if (count === 0 && isWorkbook) throw new Fatal("unknown-flux", WORKBOOK);
  if (count === 0)
    throw new Fatal(
      "archive",
      `the archive holds no .csv file${others.length > 0 ? `, only ${shorten(others.join(", "), 200)}` : ""}`,
    );

  async function* files(): AsyncGenerator<FluxFile> {
    for await (const entry of entriesOf(file)) {
      if (isFluxName(entry.filename)) yield { entry: entry.filename, chunks: unpack(file, entry, maxEntryBytes) };
    }
  }
  return { count, files: files() };
}

async function* entriesOf(file: SeekableFile): AsyncGenerator<zip.FileEntry> {
  // Entries are never written to disk, so an odd name does no harm.
  const reader = new zip.ZipReader(new InPlaceReader(file), { filenameValidation: "tolerant", useWebWorkers: false });
  let total = 0;
  const onprogress = (_index: number, count: number): void => {
    total = count;
  };
  try {
    for await (const entry of reader.getEntriesGenerator({ onprogress })) {
      if (total > MAX_ENTRIES) throw new Fatal("limit", "the archive has more than 100,000 entries");
      if (!entry.directory) yield entry;
    }
  } catch (error) {
    throw asArchiveFault(error, "the archive is cut short or damaged: its directory cannot be read; download it again");
  }
}

function isFluxName(name: string): boolean {
  return /\.csv$/i.test(name) && !/(^|[/\\])(__MACOSX[/\\]|\._)/.test(name);
}
