// What a flux's lines hold, and how they are written.

import type { RuleChecker } from "../compat/rule-checker.js";
import type { Rule } from "../rules/rule.js";
import type { Encoding } from "../text/encodings.js";
import type { Input } from "./document.js";
import type { Field } from "./field.js";
import type { FieldReader, FieldWriter } from "./field-kind.js";
import type { SampleHint } from "./sample-hint.js";

/** What a field of a header or the footer means to the reader, the writer and the audit. */
export type Role = FileNameRole | "fileName" | "sender" | "count" | "endMark";

export type FileNameRole = "flux" | "part" | "version" | "distributor" | "contract" | "created" | "sequence";

export interface Section<Value extends object = object> {
  fields: readonly Field[];
  read(line: FieldReader): Value;
  write(line: FieldWriter, value: Input<Value>): void;
  check?(value: Value, rules: RuleChecker): void;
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

/** One of a body's several kinds of line. */
export interface RecordType<Value extends object = object> extends Section<Value> {
  recordType: string;
  /** The value of field 1 or, in fixed width, what the line starts with. */
  tag: string;
  /** The values that the tag gives, which a writer may leave out. */
  fromTag?: Readonly<Record<string, string | number | bigint | boolean>>;
  /** The type in whose group it stands. */
  parent?: string;
  /** The type whose group it ends. */
  closes?: string;
}

/** A field that holds a figure worked out from a group of records. It has `sum` or `count`. */
export interface Total {
  field: string;
  /** Each as `type.field`. A body of one table is the type `body`. */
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
  /** Each field takes its `width`. */
  fixedWidth?: boolean | undefined;
  decimal: "." | ",";
  columnNames: boolean;
  /** Without it, quotes are read where they enclose a field, and are never written. */
  quoting?: "rfc4180" | "none" | undefined;
  /** Without it, each line is UTF-8 if it can be, and else Windows-1252. */
  encoding?: Encoding | undefined;
}

/** The part of a spec that a codec works from. */
export interface Layout {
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

/** Whether it has record types or totals. */
export function hasStructure({ recordTypes, footer }: Layout): boolean {
  return recordTypes !== undefined || footer?.totals !== undefined;
}

export function fieldInRole(section: Section | null, role: Role): Field | undefined {
  const name = section?.roles?.[role];
  return section?.fields.find((field) => field.name === name);
}

/** How many lines of a file are not records. */
export function envelopeLineCount(spec: Layout): number {
  return [spec.serviceHeader, spec.functionalHeader, spec.dialect.columnNames, spec.footer].filter(Boolean).length;
}
