export type Scalar = string | number | bigint | boolean | null;

/** A text format of one row per record. `spell` defines it: a `RowWriter` only gets to the same bytes sooner. */
export interface RowStyle {
  /** Default: the record's keys. A key that is not among them is left out, and one that the record lacks is null. */
  columns?: readonly string[];
  /** The constant text in front of a value. */
  before(key: string, index: number): string;
  /** And after the last. */
  end: string;
  /** It has to give a finite number and a boolean as `String` does, and a `bigint` as it would the text of its digits. */
  spell(value: Scalar): string;
  /** What it puts in front of these printable ASCII characters: one other, or nothing. */
  escapes: Readonly<Record<string, string>>;
  /** The texts that it puts in double quotes: all, or those that hold one of these characters. */
  quotes?: "all" | "escaped";
  /** It may also change a text that starts with one of these, or that holds a control character or one from U+D800 on. */
  guarded?: string;
}
