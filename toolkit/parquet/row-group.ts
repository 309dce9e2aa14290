// The hot path out, for Parquet: the values of a few records go to each column in turn, and a null is skipped.

import type { FieldWriter } from "gazflux/runtime";
import { factsOf, methodsByKind, type Section, type Values } from "../../runtime/internal.js";
import { type Block, Chunk } from "./chunk.js";
import { type Column, isSourceColumn } from "./columns.js";

/** What takes a column's values. The rows come in order, and one that is skipped is null. */
interface Filler {
  addRows(firstRow: number, block: Block, column: number): void;
}

/** How the values of one section's records reach their columns. */
interface Route {
  section: Section;
  /** In the order in which `write` gives the values, then those of the source. */
  fillers: readonly Filler[];
  write(line: FieldWriter, record: Values): void;
}

// A row group ends at either limit, which keeps the memory flat.
const MOST_ROWS = 1 << 17;
const MOST_BYTES = 1 << 24;
/** Rows are added a block at a time, column by column, and the limits are looked at between blocks. */
const BLOCK_ROWS = 64;

// The definition levels of a list.
const NO_LIST = 0;
const EMPTY_LIST = 1;
const NULL_ITEM = 2;
const ITEM = 3;
const MEMBER = 4;

/** One block's values. It is outside any class, as V8 inlines `next` only if that is always the same short function. */
var values: unknown[] = [];
var count = 0;

function next(value: unknown): void {
  values[count++] = value;
}

const line: FieldWriter = /* @__PURE__ */ methodsByKind(() => next);

class ListFiller implements Filler {
  readonly chunks: readonly Chunk[];
  /** For a list of objects: the field that each chunk takes. */
  private readonly members: readonly string[];
  private rowCount = 0;

  constructor({ name, type }: Column) {
    this.members = "put" in type ? [] : type.map((one) => one.field ?? one.name);
    const path = [name, "list", "element"];
    this.chunks =
      "put" in type ? [new Chunk(path, type)] : type.map((one) => new Chunk([...path, one.name], one.type as never));
  }

  addRows(firstRow: number, { values, rowSize, rowCount }: Block, column: number): void {
    for (let row = 0; row < rowCount; row++) {
      const value = values[row * rowSize + column];
      if (value !== null) this.addAt(firstRow + row, value, row);
    }
  }

  private addAt(at: number, value: unknown, row: number): void {
    this.padTo(at);
    this.rowCount++;
    const items = value as readonly unknown[];
    for (const [place, chunk] of this.chunks.entries()) {
      const member = this.members[place];
      if (items.length === 0) chunk.addPlace(0, EMPTY_LIST);
      for (let index = 0; index < items.length; index++) {
        const repetition = index === 0 ? 0 : 1;
        const item = items[index];
        const own = member === undefined ? item : ((item as Values | null)?.[member] ?? null);
        if (own !== null) chunk.addPlace(repetition, member === undefined ? ITEM : MEMBER, own, row);
        else chunk.addPlace(repetition, item === null ? NULL_ITEM : ITEM);
      }
    }
  }

  padTo(rowCount: number): void {
    for (; this.rowCount < rowCount; this.rowCount++) for (const chunk of this.chunks) chunk.addPlace(0, NO_LIST);
  }

  clear(): void {
    this.rowCount = 0;
    for (const chunk of this.chunks) chunk.clear();
  }
}

/** Rows that wait in memory, column by column. */
export class RowGroup {
  rowCount = 0;
  /** In the order of the schema. */
  readonly chunks: readonly Chunk[];
  /** Those that hold what the flux says, and not where it says it. */
  readonly fieldChunks: readonly Chunk[];
  private readonly byName: ReadonlyMap<string, Chunk | ListFiller>;
  private readonly sourceNames: readonly string[];
  private last: Route | undefined;

  constructor(columns: readonly Column[]) {
    const chunksOf = ({ name, field }: Column): readonly Chunk[] => {
      const filler = this.byName.get(field ?? name) as Chunk | ListFiller;
      return filler instanceof Chunk ? [filler] : filler.chunks;
    };
    this.byName = new Map(
      columns.map((column) => [
        column.field ?? column.name,
        column.isList ? new ListFiller(column) : new Chunk([column.name], column.type as never),
      ]),
    );
    this.chunks = columns.flatMap(chunksOf);
    this.fieldChunks = columns.filter((column) => !isSourceColumn(column)).flatMap(chunksOf);
    this.sourceNames = columns.filter(isSourceColumn).map(({ name }) => name);
  }

  /** How many more rows its last block takes. */
  get room(): number {
    return BLOCK_ROWS - (this.rowCount % BLOCK_ROWS);
  }

  /** Takes records of this section as they were decoded, with the keys of their source. There must be `room` for them. */
  add(section: Section, records: readonly Values[]): void {
    if (this.last?.section !== section) this.last = this.routeOf(section);
    const { fillers, write } = this.last;
    const rowSize = section.fields.length + 3;
    // A new array, since V8 would have to note each young value that is put into an old one.
    values = new Array(rowSize * records.length);
    count = 0;
    for (const record of records) {
      write(line, record);
      next(record._file);
      next(record._line);
      next(record._parent ?? null);
    }
    const block = { values, rowSize, rowCount: records.length };
    for (const [column, filler] of fillers.entries()) filler.addRows(this.rowCount, block, column);
    this.rowCount += records.length;
  }

  /** It does not depend on how the rows came, so two copies of a flux are cut in the same places. */
  isFull(): boolean {
    const { rowCount } = this;
    if (rowCount % BLOCK_ROWS !== 0) return false;
    // Even a null takes a byte.
    return rowCount >= MOST_ROWS || this.fieldChunks.reduce((sum, { size }) => sum + size + rowCount, 0) >= MOST_BYTES;
  }

  /** Gives each column the nulls of its last rows. */
  close(): void {
    for (const filler of this.byName.values())
      if (filler instanceof Chunk) filler.definitions.padTo(this.rowCount);
      else filler.padTo(this.rowCount);
  }

  clear(): void {
    this.rowCount = 0;
    for (const filler of this.byName.values()) filler.clear();
  }

  private routeOf(section: Section): Route {
    const names = section.fields.map(({ name }) => name);
    const byName = (_line: FieldWriter, record: Values): void => {
      for (const name of names) next(record[name]);
    };
    return {
      section,
      fillers: [...names, ...this.sourceNames].map((name) => this.byName.get(name) as Filler),
      // Another section's `write` gives the cells of its line, which are not the values of its record.
      write: factsOf(section).isPlain ? section.write : byName,
    };
  }
}
