import * as zip from "@zip.js/zip.js/lib/zip-core-custom.js";
import { shorten } from "../characters.js";
import { Fatal } from "../diagnostics.js";
import type { FluxFile } from "./flux-files.js";
import { WORKBOOK } from "./foreign-content.js";
import type { SeekableFile } from "./source.js";
import { asArchiveFault, unpack } from "./unpack.js";

const MAX_ENTRIES = 100_000;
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

/** The archive's `.csv` entries, in its own order. */
export async function listArchive(file: SeekableFile, maxEntryBytes: number): Promise<FluxFile[]> {
  // Entries are never written to disk, so an odd name does no harm.
  const reader = new zip.ZipReader(new InPlaceReader(file), { filenameValidation: "tolerant", useWebWorkers: false });
  const files: FluxFile[] = [];
  const others: string[] = [];
  let entryCount = 0;
  const onprogress = (_index: number, total: number): void => {
    entryCount = total;
  };
  try {
    for await (const entry of reader.getEntriesGenerator({ onprogress })) {
      if (entryCount > MAX_ENTRIES) throw new Fatal("limit", "the archive has more than 100,000 entries");
      if (entry.directory) continue;
      if (isFluxName(entry.filename)) files.push({ entry: entry.filename, chunks: unpack(file, entry, maxEntryBytes) });
      else others.push(entry.filename);
    }
  } catch (error) {
    throw asArchiveFault(error, "the archive is cut short or damaged: its directory cannot be read; download it again");
  }
  if (files.length > 0) return files;
  if (others.some((name) => WORKBOOK_ENTRIES.includes(name))) throw new Fatal("unknown-flux", WORKBOOK);
  throw new Fatal(
    "archive",
    `the archive holds no .csv file${others.length > 0 ? `, only ${shorten(others.slice(0, 20).join(", "), 200)}` : ""}`,
  );
}

function isFluxName(name: string): boolean {
  return /\.csv$/i.test(name) && !/(^|[/\\])(__MACOSX[/\\]|\._)/.test(name);
}
