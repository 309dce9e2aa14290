export type Scalar = string | number | bigint | boolean | null;

/** A text format of one row per record. `spell` defines it: a `RowWriter` only gets to the same bytes sooner. */
export interface RowStyle {
  /** Default: the record's keys. A key that is not among them is left out, and one that the record lacks is null. */
  columns?: readonly string[];
  /** The constant text in front of a value. */
  before(key: string, index: number): string;
  /** And after the last. */
  end: string;
  /** It has to give a finite number and a boolean as `String` does, and a `bigint` as its digits in `quote`. */
  spell(value: Scalar): string;
  /** What it puts around any text. */
  quote?: '"';
  /** The printable ASCII characters for which it does more to a text. */
  special: string;
  /** Those for which it does so only at the start. */
  specialFirst?: string;
}
