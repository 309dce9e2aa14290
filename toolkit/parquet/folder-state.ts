// What one run knows of a Parquet folder.

import { randomUUID } from "node:crypto";
import { mkdirSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import type { Reject, Spec } from "gazflux/runtime";
import type { Section } from "../../runtime/internal.js";
import { Draft } from "../draft.js";
import type { WaitOptions } from "../folder-lock.js";
import type { SourcesOptions } from "../sources.js";
import { cannotWrite } from "../system-error.js";
import { type ColumnFact, TableFacts } from "./column-facts.js";
import { readingOf, readNotes, type SourceNote } from "./notes.js";
import { Misfit, ParquetFile } from "./parquet-file.js";
import { IN_FORCE_NAME, parquetFilesIn } from "./paths.js";

export interface ConvertOptions extends SourcesOptions, WaitOptions {
  /** Only the records of this type, where the spec has several. */
  recordType?: string | undefined;
  /** Convert the sound records of a flux that has faulty ones. An error of the file as a whole still fails it. */
  skipInvalid?: boolean | undefined;
  /** Take corrections and deletions beside other fluxes. An engine that adds up such a folder counts some lines twice. */
  allLines?: boolean | undefined;
  /** Take a flux in place of the one that the folder has under the same header. */
  replace?: boolean | undefined;
  /** Told of each faulty line. With it, a flux that was converted without its faulty lines is read again. */
  onReject?: ((reject: Reject) => unknown) | undefined;
}

export interface Writer {
  file: ParquetFile;
  reading: string;
}

/** A subfolder, which an engine reads as one table. */
interface Table {
  columns: TableFacts;
  /** By file name. Undefined for a file that is another program's. */
  sources: Map<string, SourceNote | undefined>;
}

export class FolderState {
  readonly root: string;
  readonly specs: readonly Spec[];
  readonly options: ConvertOptions;
  /** The files that this run wrote. It never replaces them, or the order of names would decide which records stay. */
  readonly paths: Set<string> = new Set();
  private readonly tables = new Map<string, Table>();
  private readonly writers = new Map<string, Writer>();

  constructor(root: string, specs: readonly Spec[], options: ConvertOptions) {
    this.root = root;
    this.specs = specs;
    this.options = options;
  }

  /** What writes the files of one spec's record type, one after another, and the digest of how they are read. */
  writerOf(spec: Spec, section: Section): Writer {
    const key = `${spec.id} ${section.recordType}`;
    if (!this.writers.has(key)) {
      const file = new ParquetFile(this.specs);
      file.open(spec, section);
      this.writers.set(key, { file, reading: readingOf(spec, section, file.facts.list(), this.options) });
    }
    return this.writers.get(key) as Writer;
  }

  /** It is hidden in the root, outside the folders that engines read. */
  draftOf(target: string): Draft {
    try {
      mkdirSync(this.root, { recursive: true });
    } catch (error) {
      throw cannotWrite(target, error);
    }
    return new Draft(target, join(this.root, `.gazflux-${randomUUID()}.tmp`));
  }

  /** Throws a `Misfit` if a file with these columns cannot be read as one table with those that its folder is known to have. */
  async checkFit(folder: string, columns: readonly ColumnFact[]): Promise<void> {
    if (!this.tables.has(folder)) await this.refresh(folder);
    const disagreement = this.tableIn(folder).columns.disagreementWith(columns);
    if (disagreement) throw new Misfit(`${disagreement}, so they cannot be one table; convert into a new folder`);
  }

  /** Takes note of the files that other runs have added. */
  async refresh(folder: string): Promise<void> {
    const names = parquetFilesIn(folder);
    if (names.includes(IN_FORCE_NAME))
      throw new Misfit(
        `${folder} holds the records in force, which would be counted twice; convert into another folder`,
      );
    const table = this.tableIn(folder);
    for (const name of names.filter((one) => !table.sources.has(one))) {
      const notes = await readNotes(join(folder, name));
      this.note(join(folder, name), notes.columns, notes.source);
    }
  }

  /** The notes of a table's files, by name, as the last `refresh` found them. */
  sourcesIn(folder: string): ReadonlyMap<string, SourceNote | undefined> {
    return this.tableIn(folder).sources;
  }

  /** Takes note of a file that this run wrote. */
  add(path: string, columns: readonly ColumnFact[], source: SourceNote): void {
    this.paths.add(path);
    this.note(path, columns, source);
  }

  private note(path: string, columns: readonly ColumnFact[], source: SourceNote | undefined): void {
    const table = this.tableIn(dirname(path));
    table.columns.add(columns, path);
    table.sources.set(basename(path), source);
  }

  private tableIn(folder: string): Table {
    const table = this.tables.get(folder) ?? { columns: new TableFacts(), sources: new Map() };
    this.tables.set(folder, table);
    return table;
  }
}
