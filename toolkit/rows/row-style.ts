import type { Section } from "../../runtime/internal.js";
import type { FlatColumn } from "../flat-columns.js";

export type Scalar = string | number | bigint | boolean | null;

/**
 * A text format with one row per record. `spell` defines the result; `RowWriter` only reaches the same bytes faster.
 */
export interface RowStyle {
  /** Default: the record's keys. A key that is not among them is left out, and one that the record lacks is null. */
  columns?: readonly string[];
  /** How a section's repeats become scalars. Without it, `spell` is given each array. */
  flatten?(section: Section): readonly FlatColumn[];
  /** The constant text in front of a value. */
  before(key: string, index: number): string;
  /** The constant text after the last value. */
  end: string;
  /**
   * It must write a finite number and a boolean as `String` does, and a `bigint` as it writes the text of its digits.
   * `key` is the value's column.
   */
  spell(value: Scalar, key?: string): string;
  /** For each printable ASCII character that `spell` treats specially: the character that it puts in front, or "". */
  escapes: Readonly<Record<string, string>>;
  /** Which texts `spell` puts in double quotes: all, or those that hold a character of `escapes`. */
  quotes?: "all" | "escaped";
  /**
   * `spell` may also change a text that starts with one of these, or that holds a control character or one from U+D800
   * on.
   */
  guarded?: string;
}
