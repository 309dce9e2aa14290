// What a flux's lines hold, and how they are written.

import type { Input } from "./document.js";
import type { Encoding } from "./encodings.js";
import type { Field } from "./field.js";
import type { FieldReader } from "./fields/field-reader.js";
import type { FieldWriter } from "./fields/field-writer.js";
import type { Rule } from "./rules/rule.js";
import type { RuleChecker } from "./rules/rule-checker.js";

/** What a field of a header or the footer means to the reader, the writer and the audit. */
export type Role = FileNameRole | "fileName" | "sender" | "count" | "endMark";

export type FileNameRole = "flux" | "part" | "version" | "distributor" | "contract" | "created" | "sequence";

/** How to make up a plausible value for a field. */
export interface SampleHint {
  like?: string;
  unique?: boolean;
  oneOf?: readonly string[];
  min?: number;
  max?: number;
  days?: number;
  sum?: readonly string[];
  filled?: number;
}

export interface Section<Value extends object = object> {
  fields: readonly Field[];
  read(line: FieldReader): Value;
  write(line: FieldWriter, value: Input<Value>): void;
  check?(value: Value, rules: RuleChecker): void;
  rules?: readonly Rule[];
  /** The name of the field that plays each role. */
  roles?: Partial<Record<Role, string>>;
  samples?: Readonly<Record<string, SampleHint>>;
}

export interface Dialect {
  separator: string;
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
  footer: Section | null;
}

/** A body is a list of record types, often of one. A codec says which of them each line is. */
export function recordTypesOf({ body }: Layout): readonly Section[] {
  return [body];
}

export function fieldInRole(section: Section | null, role: Role): Field | undefined {
  const name = section?.roles?.[role];
  return section?.fields.find((field) => field.name === name);
}

/** The lines of a file that are not records. */
export function envelopeLineCount(spec: Layout): number {
  return [spec.serviceHeader, spec.functionalHeader, spec.dialect.columnNames, spec.footer].filter(Boolean).length;
}
