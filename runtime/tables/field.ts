import type { CodeList } from "./code-list.js";
import type { FieldKind } from "./field-kind.js";
import type { Bound, DateFormat, NumberFormat, Pattern } from "./formats.js";
import type { FieldReference, Repeat } from "./repeat.js";

export type SectionName = "serviceHeader" | "functionalHeader" | "body" | "footer";

/** One row of a guide's table. */
export interface Field {
  number: number;
  name: string;
  label: string;
  /** The guide's type, such as `AN`. */
  type: string;
  /** The guide's length, such as `X(13)`. With `rest`, it has no room of its own, and takes what is left of the line. */
  length?: string;
  format?: string;
  /** The names that its column may have, in place of its label. The first is written. */
  column?: readonly string[];
  mandatory: boolean;
  unit?: string;
  /**
   * Its values are about a person, and are masked in messages. Where it is unset, free text is taken to be personal in an
   * anonymized file and in the HTML report.
   */
  personal?: boolean;
  /** For a text that is not personal: what its values look like. Any other may have come from another field. */
  examples?: readonly string[];
  /** Its values point to a customer, a meter or a contract. Like personal ones, they are replaced in an anonymized file. */
  identifier?: boolean;
  kind: FieldKind;
  /** Most characters of a text or a code. */
  size?: number;
  /** In fixed width: where it starts, from 1, and how many characters it takes. */
  position?: number;
  room?: number;
  /** The side that its value is on. Spaces on the other side are padding. */
  align?: "left" | "right";
  numeric?: NumberFormat;
  dated?: DateFormat;
  codes?: CodeList;
  pattern?: Pattern;
  /** It takes its place in the line, and is not in the record. */
  filler?: boolean;
  /** The only value that it can have. */
  value?: Scalar | null;
  /** Its `value` is one of those that choose the record's type. */
  pinned?: boolean;
  /** Texts that mean null. The first is written for it. */
  missing?: readonly string[];
  min?: Bound;
  max?: Bound;
  /** The number is negative when that field has one of these values. */
  sign?: { field: string; negative: readonly Scalar[] };
  /** The field that says how many of its digits are decimals. */
  impliedDecimals?: string;
  sameAs?: Required<FieldReference>;
  /** It counts up from `from` in each group of the type `within`, or else in the body. */
  numbered?: { within?: string; from: number };
  /** Its value is an array. The other keys describe each item. */
  repeat?: Repeat;
  /** In a repeat of objects: the rows of each object. The row's own `kind` then means nothing. */
  fields?: readonly Field[];
  fillers?: readonly Field[];
  /** As a table's `keys`, for each object. */
  keys?: readonly string[];
}

export type Scalar = string | number | bigint | boolean;
