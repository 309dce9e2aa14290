import type { SectionName } from "../spec/field.js";
import type { MessageId } from "./messages.js";

export type DiagnosticCode =
  | "required"
  | "too-long"
  | "invalid-number"
  | "invalid-date"
  | "unknown-code"
  | "out-of-range"
  | "pattern"
  | "spreadsheet-damage"
  | "control-character"
  | "encoding"
  | "quote"
  | "field-count"
  | "line-length"
  | "unknown-record"
  | "orphan"
  | "mismatch"
  | "numbering"
  | "occurrences"
  | "column-names"
  | "missing-footer"
  | "record-count"
  | "total"
  | "after-footer"
  | "unknown-flux"
  | "archive"
  | "limit"
  | "unwritable"
  | "invalid-input"
  | "unmatchable"
  | "normalized"
  | "rule"
  | "version"
  | "name-mismatch";

/** Errors after which the value still has its type. They can be turned into warnings. */
export type AllowableCode = "too-long" | "pattern" | "record-count" | "total";
export const allowableCodes: readonly AllowableCode[] = ["too-long", "pattern", "record-count", "total"];

export interface Diagnostic {
  /** After an error the value cannot be trusted; after a warning it is delivered, and the message says what is in doubt. */
  severity: "error" | "warning";
  code: DiagnosticCode;
  /** Which message it is, such as `too-long/digits`. Only a diagnostic that an earlier release stored has none. */
  id?: MessageId;
  /** That message's values, as `MessageParams` lists them, and the field's `label`. None is personal, unless `showPersonal` is set. */
  params?: Readonly<Record<string, unknown>>;
  section: SectionName | null;
  /** The physical line, from 1. */
  line: number | null;
  /** The field's number in the guide. */
  field: number | null;
  /** In a repeated field: which of its items, from 1. */
  index?: number;
  name: string | null;
  value: string | null;
  message: string;
  /** Its value may be personal data, so messages and reports mask it. Never set with `showPersonal`. */
  masked?: true;
  /** The line's record type, in a body that has several. */
  recordType?: string;
  /** On an error in the body that fails the whole file, and not only its record. */
  failsFile?: true;
  /** On a warning that is given once per file: how many times it applies, of which this is the first. */
  count?: number;
  /** The archive's entry, in a report that covers several. */
  file?: string;
}

export interface Report {
  spec: string | null;
  valid: boolean;
  /** Records delivered. */
  recordCount: number;
  /** Records withheld. */
  rejectedCount: number;
  errorCount: number;
  warningCount: number;
  /** Diagnostics counted above but left out of the list, which is capped. */
  omittedCount: number;
  diagnostics: Diagnostic[];
}

/** A faulty record. */
export interface Reject {
  line: number;
  text: string;
  diagnostics: Diagnostic[];
}

export function isError(diagnostic: Diagnostic): boolean {
  return diagnostic.severity === "error";
}

/** An error of the file as a whole, as opposed to one record's. */
export function isFileError(diagnostic: Diagnostic): boolean {
  return isError(diagnostic) && (diagnostic.section !== "body" || "failsFile" in diagnostic);
}

/** `5`, or `5[2]` for the second item of a repeat. */
export function fieldNumberOf({ field, index }: Pick<Diagnostic, "field" | "index">): string {
  return index === undefined ? String(field) : `${field}[${index}]`;
}
