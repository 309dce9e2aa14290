// One row of a guide's table, as generated code gives it.

import type { CodeList } from "./code-list.js";

export type SectionName = "serviceHeader" | "functionalHeader" | "body" | "footer";

export type DateKind = "date" | "dateTime" | "month" | "year" | "time";

/** How a field is read and written. Each kind is a method of `FieldReader` and of `FieldWriter`. */
export type FieldKind =
  "text" | "code" | "openCode" | "flag" | "integer" | "bigint" | "decimal" | DateKind | "timestamp";

export interface Pattern {
  regex: RegExp;
  /** What the regular expression asks for, in words. */
  expected: string;
  /** Any text of this many digits matches, so the reader need not run the expression on it. */
  anyDigits?: number;
  /** Likely causes, for values that fail in a known way. */
  hints?: readonly { regex: RegExp; cause: string }[];
}

export interface NumberFormat {
  /** Most digits before the decimal mark. */
  digits: number;
  /** Most digits after it. */
  decimals?: number;
  /** Most characters, for a decimal that is bounded by its length and not by a mask. */
  characters?: number;
  signed?: boolean;
  /** Written with leading zeros up to `digits`. */
  padded?: boolean;
  /** The decimals follow the other digits with no mark. */
  implied?: boolean;
  /** The last digit carries the sign. */
  overpunch?: boolean;
}

/** A date layout beyond those that the kinds have by default: where each part starts, from 0. */
export interface DateFormat {
  /** Its literals, with a 0 for each digit. */
  template: string;
  year?: number;
  month?: number;
  day?: number;
  hour?: number;
  minute?: number;
  second?: number;
  /** For a year of two digits: the first of the hundred that it can mean. */
  firstYear?: number;
  /** Day and month are not in their usual order, so no other spelling is read. */
  strict?: boolean;
}

/** One row of a guide's table. */
export interface Field {
  number: number;
  name: string;
  label: string;
  /** The guide's type, such as `AN`. */
  type: string;
  /** The guide's length, such as `X(13)`. */
  length?: string;
  format?: string;
  mandatory: boolean;
  unit?: string;
  /** Its values are about a person, and are masked in messages. */
  personal?: boolean;
  /** Its values point to a customer, a meter or a contract. Like personal ones, they are replaced in an anonymized file. */
  identifier?: boolean;
  kind: FieldKind;
  /** Most characters of a text or a code. */
  size?: number;
  /** In fixed width: where it starts, from 1, and how many characters it takes. */
  position?: number;
  width?: number;
  numeric?: NumberFormat;
  dated?: DateFormat;
  codes?: CodeList;
  pattern?: Pattern;
}
