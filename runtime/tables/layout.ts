// What a flux's lines hold, and how they are written.

import type { Encoding } from "../text/encodings.js";
import type { Field, Scalar } from "./field.js";
import type { FieldReader, FieldWriter } from "./field-kind.js";
import type { FieldReference } from "./repeat.js";
import type { Rule, UniqueRule } from "./rule.js";
import type { RuleLog } from "./rule-log.js";
import type { SampleHint } from "./sample-hint.js";
import type { Input } from "./values.js";

/** What a field of a header or the footer means to the reader, the writer and the audit. */
export type Role = FileNameRole | "fileName" | "sender" | "count" | "endMark";

export type FileNameRole = "flux" | "part" | "version" | "distributor" | "contract" | "created" | "sequence";

/** What a spec says of one kind of line. */
export interface Table<Value extends object = object> {
  /** The rows that a record has. */
  fields: readonly Field[];
  /** The rows that only take a place in the line. */
  fillers?: readonly Field[];
  /** In a flux's module: the names of the fields of all its versions. A record has them all, with null for those not in `fields`. */
  keys?: readonly string[];
  check?(value: Value, rules: RuleLog): void;
  /** One of its rules is an error, and so a writer always checks them. */
  hasErrorRules?: boolean;
  /** The rules that `check` cannot see, as they are about earlier records. */
  unique?: readonly UniqueRule[];
  /** The rules of `check`, as data. Only a module's exported `spec` has these, and `samples`. */
  rules?: readonly Rule[];
  /** The name of the field that plays each role. */
  roles?: Partial<Record<Role, string>>;
  samples?: Readonly<Record<string, SampleHint>>;
  /** On the footer, or on a type that closes a group. */
  totals?: readonly Total[];
  /** Its name, if it is one of several types in a body. */
  recordType?: string;
}

/** A table, with the generated code that reads and writes its lines. */
export interface Section<Value extends object = object> extends Table<Value> {
  read(line: FieldReader): Value;
  write(line: FieldWriter, value: Input<Value>): void;
}

/** One of a body's several kinds of line. */
export type RecordType<Value extends object = object> = Section<Value> & RecordTable<Value>;

export interface RecordTable<Value extends object = object> extends Table<Value> {
  recordType: string;
  /** The value of field 1 or, in fixed width, what the line starts with. Empty if it has no tag. */
  tag: string;
  /** What else its lines have. A type with no tag and no conditions takes the lines that no other does. */
  when?: readonly Condition[];
  /** The values that the tag gives, which a writer may leave out. */
  fromTag?: Readonly<Record<string, string | number | bigint | boolean>>;
  /** Each type in whose group it may stand. */
  parents?: readonly string[];
  /** The type whose group it ends. */
  closes?: string;
  /** How many of it each group of its parent has, or else the body. */
  occurs?: { min?: number; max?: number };
  /** Legal numbers of rows in its lines, narrowest first, if there are several. */
  widths?: readonly number[];
}

export interface Condition extends FieldReference {
  /** For an own field, texts as the line has them. For an enclosing one, its values as strings. Null is "". */
  is: readonly string[];
}

/** A field that holds a figure worked out from a group of records. It has `sum` or `count`. */
export interface Total {
  field: string;
  /**
   * Each as `type.field`, or `type.field.field` in a repeat of objects, after a `-` if it is subtracted. A body of one
   * table is the type `body`.
   */
  sum?: readonly string[];
  /** Types or, for the footer, sections. */
  count?: readonly string[];
  /** Only the records that have one of these values in each of these fields. */
  when?: Readonly<Record<string, readonly (string | number | boolean)[]>>;
  /** Only this many digits at the end of the result are kept. */
  lastDigits?: number;
}

export interface Dialect {
  /** Empty in fixed width. */
  separator: string;
  /** Every line ends with a separator. */
  trailingSeparator?: boolean | undefined;
  /** Each field takes its `room`. */
  fixedWidth?: boolean | undefined;
  /** In fixed width: lines lack their last spaces, so a short one is no fault. */
  trimmed?: boolean | undefined;
  decimal: "." | ",";
  /** It may group a number's digits. Each number's format has it too. */
  thousands?: string | undefined;
  columnNames: boolean;
  /** With false, a value or a column name that is spelled otherwise is an error, and a text keeps its spaces. */
  tolerant?: boolean | undefined;
  /** Default: `"`. */
  quote?: string | undefined;
  /** Regular expressions. A line that one matches whole is passed over. */
  skip?: readonly string[] | undefined;
  /** The only ASCII characters that such a line can start with, if that is known. */
  skipStarts?: string | undefined;
  /** Without it, quotes are read where they enclose a field, and are never written. */
  quoting?: "rfc4180" | "none" | undefined;
  /** Without it, each line is UTF-8 if it can be, and else Windows-1252. */
  encoding?: Encoding | undefined;
}

/** A part of the runtime that only some specs need. A spec's module names it, so that a bundle can leave the others out. */
export interface RuntimePart {
  readonly name: string;
}

export interface RuntimeParts {
  /** How its fields are set apart: `delimited` or `fixedWidth`. */
  framing: RuntimePart;
  /** For a body of several types, or whose records are checked against other lines. */
  structure?: RuntimePart | undefined;
}

/** The part of a spec that a codec works from. */
export interface Layout extends RuntimeParts {
  dialect: Dialect;
  widths: readonly number[];
  serviceHeader: Section | null;
  functionalHeader: Section | null;
  body: Section;
  recordTypes?: readonly RecordType[];
  footer: Section | null;
}

/** The body's record types. A plain body has one. */
export function recordTypesOf({ body, recordTypes }: Layout): readonly Section[] {
  return recordTypes ?? [body];
}

/** How many of a section's rows each of its lines has. A narrow line lacks the others. */
export function leastWidthOf(layout: Layout, section: Section & Partial<RecordType>): number {
  const widths = section === layout.body && !layout.recordTypes ? layout.widths : section.widths;
  return widths?.[0] ?? Number.POSITIVE_INFINITY;
}

/** The types in whose groups a record of this type may stand, or the one whose group it ends. */
export function outerTypesOf({ closes, parents = [] }: Partial<RecordType> = {}): readonly string[] {
  return closes === undefined ? parents : [closes];
}

export function fieldInRole(section: Section | null, role: Role): Field | undefined {
  const name = section?.roles?.[role];
  return section?.fields.find((field) => field.name === name);
}

/** The field that marks the footer, and its text as a file has it. */
export function endMarkOf({ footer }: Pick<Layout, "footer">): { field: Field; text: string } | undefined {
  const field = fieldInRole(footer, "endMark");
  const mark = field?.value ?? field?.codes?.codes[0];
  return field && mark !== undefined ? { field, text: withItsZeros(field, mark) } : undefined;
}

/** A text as it is, or a whole number with the zeros that a file has in front of it. */
export function withItsZeros(
  { numeric, room, align }: Pick<Field, "numeric" | "room" | "align">,
  value: Scalar,
): string {
  if (!numeric) return String(value);
  const digits = room !== undefined && !align ? room : numeric.padded ? numeric.digits : 1;
  return String(value).padStart(digits, "0");
}

export function quoteOf({ quote = '"' }: Pick<Dialect, "quote">): string {
  return quote;
}

/** How many lines of a file are not records. */
export function envelopeLineCount(spec: Layout): number {
  return [spec.serviceHeader, spec.functionalHeader, spec.dialect.columnNames, spec.footer].filter(Boolean).length;
}
