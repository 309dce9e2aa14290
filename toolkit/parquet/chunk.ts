// The values of one column in one row group, or of one member where the column is a list of objects.

import { Bytes } from "./bytes.js";
import { BOOLEAN, type ValueType } from "./value-types.js";

/** So that an index is one byte. Codes, days and most texts have few values; identifiers and figures go past it soon. */
const MOST_ENTRIES = 256;

/** A value that its column's type cannot hold. */
export class Overflow extends Error {
  readonly chunk: Chunk;
  readonly value: unknown;
  /** Its row in the block. */
  readonly row: number;

  constructor(chunk: Chunk, value: unknown, row: number) {
    super();
    this.chunk = chunk;
    this.value = value;
    this.row = row;
  }
}

/** The values of a few records, row after row. */
export interface Block {
  values: readonly unknown[];
  rowSize: number;
  rowCount: number;
}

export class Chunk {
  /** From the root of the schema. */
  readonly path: readonly string[];
  readonly type: ValueType;
  /** For each place, how many steps of the path are not null. */
  readonly definitions: Bytes = new Bytes();
  /** In a list: for each place, 0 if it starts a row, and else 1. */
  readonly repetitions: Bytes = new Bytes();
  /** The entries of the dictionary while there is one, and then every value. */
  readonly plain: Bytes = new Bytes();
  /** For each value, its entry in the dictionary. */
  readonly indexes: Bytes = new Bytes();
  dictionary: Map<unknown, number> | undefined;
  /** Nulls are left out. */
  valueCount = 0;
  private readonly putPlain: ValueType["put"];

  constructor(path: readonly string[], type: ValueType) {
    this.path = path;
    this.type = type;
    this.putPlain = type.put;
    this.clear();
  }

  clear(): void {
    for (const bytes of [this.definitions, this.repetitions, this.plain, this.indexes]) bytes.clear();
    // Parquet has no dictionary of booleans.
    this.dictionary = this.type === BOOLEAN ? undefined : new Map();
    this.valueCount = 0;
  }

  /** In bytes, without the one that each row takes. */
  get size(): number {
    return this.plain.size + this.indexes.size + 2 * this.repetitions.size;
  }

  /** For a column that is no list: the values of some rows in turn, from `firstRow`. The rows that were skipped are null. */
  addRows(firstRow: number, { values, rowSize, rowCount }: Block, column: number): void {
    this.definitions.padTo(firstRow + rowCount);
    const definitions = this.definitions.array;
    let row = 0;
    let count = 0;
    // The usual case, a value that the dictionary has, needs no call.
    const start = this.indexes.extend(rowCount);
    const indexes = this.indexes.array;
    const { dictionary } = this;
    for (let lastValue: unknown = null, lastIndex = 0; dictionary !== undefined && row < rowCount; row++) {
      const value = values[row * rowSize + column];
      if (value === null) continue;
      if (value !== lastValue) {
        const index = dictionary.get(value);
        if (index === undefined) break;
        lastValue = value;
        lastIndex = index;
      }
      definitions[firstRow + row] = 1;
      indexes[start + count++] = lastIndex;
    }
    this.indexes.size = start + count;
    this.valueCount += count;
    for (; row < rowCount; row++) {
      const value = values[row * rowSize + column];
      if (value === null) continue;
      definitions[firstRow + row] = 1;
      this.add(value, row);
    }
  }

  /** For a list. Only a place whose whole path is defined has a value. */
  addPlace(repetition: number, definition: number, value?: unknown, row = 0): void {
    this.repetitions.push(repetition);
    this.definitions.push(definition);
    if (definition === this.path.length) this.add(value, row);
  }

  private add(value: unknown, row: number): void {
    const { dictionary } = this;
    this.valueCount++;
    let index = dictionary?.get(value);
    if (index === undefined) {
      if (dictionary?.size === MOST_ENTRIES) this.dropDictionary(dictionary);
      if (!this.putPlain(this.plain, value)) throw new Overflow(this, value, row);
      index = this.dictionary?.size;
      this.dictionary?.set(value, index as number);
    }
    if (index !== undefined) this.indexes.push(index);
  }

  /** Writes every value so far in its place. */
  private dropDictionary(dictionary: Map<unknown, number>): void {
    const entries = [...dictionary.keys()];
    this.dictionary = undefined;
    this.plain.clear();
    for (const earlier of this.indexes.content()) this.putPlain(this.plain, entries[earlier]);
    this.indexes.clear();
  }
}
