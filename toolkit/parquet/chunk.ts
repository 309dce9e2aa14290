// The values of one column in one row group, or of one member where the column is a list of objects.

import { Bytes } from "./bytes.js";
import { BOOLEAN, type ValueType } from "./value-types.js";

/** So that an index is one byte. Codes, days and most texts have few values; identifiers and figures go past it soon. */
const MOST_ENTRIES = 256;

/** A value that its column's type cannot hold. */
export class Overflow extends Error {
  readonly chunk: Chunk;
  readonly value: unknown;

  constructor(chunk: Chunk, value: unknown) {
    super();
    this.chunk = chunk;
    this.value = value;
  }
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
  private lastValue: unknown = null;
  private lastIndex = 0;

  constructor(path: readonly string[], type: ValueType) {
    this.path = path;
    this.type = type;
    this.clear();
  }

  clear(): void {
    for (const bytes of [this.definitions, this.repetitions, this.plain, this.indexes]) bytes.clear();
    // Parquet has no dictionary of booleans.
    this.dictionary = this.type === BOOLEAN ? undefined : new Map();
    this.valueCount = 0;
    this.lastValue = null;
  }

  /** In bytes, without the one that each row takes. */
  get size(): number {
    return this.plain.size + this.indexes.size + 2 * this.repetitions.size;
  }

  /** For a column that is no list. The rows that were skipped are null. */
  addAt(row: number, value: unknown): void {
    this.definitions.padTo(row + 1);
    this.definitions.array[row] = 1;
    this.add(value);
  }

  /** For a list. Only a place whose whole path is defined has a value. */
  addPlace(repetition: number, definition: number, value?: unknown): void {
    this.repetitions.push(repetition);
    this.definitions.push(definition);
    if (definition === this.path.length) this.add(value);
  }

  private add(value: unknown): void {
    this.valueCount++;
    const { dictionary } = this;
    if (dictionary === undefined) {
      this.put(value);
      return;
    }
    if (value !== this.lastValue) {
      this.lastValue = value;
      this.lastIndex = dictionary.get(value) ?? this.addEntry(dictionary, value);
    }
    if (this.lastIndex >= 0) this.indexes.push(this.lastIndex);
  }

  /** Returns its index. If the dictionary is full, it writes every value in its place instead, and returns -1. */
  private addEntry(dictionary: Map<unknown, number>, value: unknown): number {
    const index = dictionary.size;
    if (index < MOST_ENTRIES) {
      dictionary.set(value, index);
      this.put(value);
      return index;
    }
    const entries = [...dictionary.keys()];
    this.dictionary = undefined;
    this.plain.clear();
    for (const earlier of this.indexes.content()) this.put(entries[earlier]);
    this.put(value);
    this.indexes.clear();
    return -1;
  }

  private put(value: unknown): void {
    if (!this.type.put(this.plain, value)) throw new Overflow(this, value);
  }
}
