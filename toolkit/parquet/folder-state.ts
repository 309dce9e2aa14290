// What one run knows of a Parquet folder.

import { dirname, join } from "node:path";
import type { Reject, Section, Spec } from "gazflux/runtime";
import type { SourcesOptions } from "../sources.js";
import { type ColumnFact, TableFacts } from "./column-facts.js";
import { readingOf, readNotes } from "./notes.js";
import { Misfit, ParquetFile } from "./parquet-file.js";
import { IN_FORCE_NAME, parquetFilesIn } from "./paths.js";

export interface ConvertOptions extends SourcesOptions {
  /** Only the records of this type, where the spec has several. */
  recordType?: string | undefined;
  /** Convert the sound records of a flux that has faulty ones. An error of the file as a whole still fails it. */
  skipInvalid?: boolean | undefined;
  /** Take a flux in place of the one that the folder has under the same header. */
  replace?: boolean | undefined;
  /** Told of each faulty line. With it, a flux that was converted without its faulty lines is read again. */
  onReject?: ((reject: Reject) => unknown) | undefined;
}

export interface Writer {
  file: ParquetFile;
  reading: string;
}

export class FolderState {
  readonly root: string;
  readonly specs: readonly Spec[];
  readonly options: ConvertOptions;
  /** The files that this run wrote. It never replaces them, or the order of names would decide which records stay. */
  readonly paths: Set<string> = new Set();
  private readonly tables = new Map<string, TableFacts>();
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

  /** Throws a `Misfit` if a file with these columns cannot be read as one table with those of its folder. */
  async checkFit(table: string, columns: readonly ColumnFact[]): Promise<void> {
    const disagreement = (await this.factsOf(table)).disagreementWith(columns);
    if (disagreement) throw new Misfit(`${disagreement}, so they cannot be one table; convert into a new folder`);
  }

  /** Takes note of a file that this run wrote. */
  async add(path: string, columns: readonly ColumnFact[]): Promise<void> {
    this.paths.add(path);
    (await this.factsOf(dirname(path))).add(columns, path);
  }

  private async factsOf(table: string): Promise<TableFacts> {
    let facts = this.tables.get(table);
    if (facts) return facts;
    const names = parquetFilesIn(table);
    if (names.includes(IN_FORCE_NAME))
      throw new Misfit(
        `${table} holds the records in force, which would be counted twice; convert into another folder`,
      );
    facts = new TableFacts();
    for (const name of names) facts.add((await readNotes(join(table, name))).columns, join(table, name));
    this.tables.set(table, facts);
    return facts;
  }
}
