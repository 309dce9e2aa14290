import type { SectionName } from "../tables/field.js";
import type { CommonParams, MessageId, MessageParams } from "./messages.js";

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
  | "doubt"
  | "normalized"
  | "rule"
  | "version"
  | "name-mismatch";

/** Errors after which the value still has its type. They can be turned into warnings. */
export type AllowableCode = "too-long" | "pattern" | "record-count" | "total" | "doubt";
export const allowableCodes: readonly AllowableCode[] = ["too-long", "pattern", "record-count", "total", "doubt"];

/** Narrow it on `id` for the type of its `params`. */
export type Diagnostic = { [Id in MessageId]: DiagnosticOf<Id> }[MessageId] | StoredDiagnostic;

export interface DiagnosticOf<Id extends MessageId> extends DiagnosticFacts {
  code: Id extends `${infer Code extends DiagnosticCode}/${string}` ? Code : never;
  /** Which message it is, such as `too-long/digits`. */
  id: Id;
  /** That message's values, and the field's `label`. None is personal, unless `showPersonal` is set. */
  params: Readonly<MessageParams[Id] & CommonParams>;
}

/** One from a JSON document that was stored before messages had ids. */
interface StoredDiagnostic extends DiagnosticFacts {
  id?: undefined;
  params?: undefined;
}

/** What every diagnostic has. */
export interface DiagnosticFacts {
  /** After an error the value cannot be trusted; after a warning it is delivered, and the message says what is in doubt. */
  severity: "error" | "warning";
  code: DiagnosticCode;
  section: SectionName | null;
  /** The physical line, from 1. */
  line: number | null;
  /** The field's number in the guide. */
  field: number | null;
  /** In a repeated field: which of its items, from 1. */
  index?: number;
  name: string | null;
  /** In a repeat of objects: the name of the item's field. */
  member?: string;
  /** Null if it is masked. */
  value: string | null;
  message: string;
  /** Its value may be personal data, and is left out. Never set with `showPersonal`. */
  masked?: true;
  /** What a masked value is made of, if its field is not personal. */
  shape?: ValueShape;
  /** The line's record type, in a body that has several. */
  recordType?: string;
  /** On an error in the body that fails the whole file, and not only its record. */
  failsFile?: true;
  /** On a warning that is given once per file: how many times it applies, of which this is the first. */
  count?: number;
  /** On the first diagnostic of its cause and field: how many more of them the report had no room for. */
  omitted?: number;
  /** In a list that covers several fluxes: the archive's entry or, for a doubt, the file. */
  file?: string;
}

/** How many characters of each sort a value has. */
export interface ValueShape {
  letters: number;
  digits: number;
  others: number;
}

export interface Report {
  spec: string | null;
  valid: boolean;
  /** Records delivered. */
  recordCount: number;
  /** Records withheld. */
  rejectedCount: number;
  /** Lines that the spec's `dialect.skip` passed over. */
  skippedCount: number;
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

const FILE_ERROR_RANKS: Partial<Record<DiagnosticCode, number>> = { archive: 0, "missing-footer": 1 };
/** A number, a date or a time. */
const FIGURE = /^-?\d[\d.,:T+Z-]*$/;

export function isError(diagnostic: Diagnostic): boolean {
  return diagnostic.severity === "error";
}

/** It is the file's fault, however many lines have it. No spec should allow it. */
export function isDamage({ code }: Pick<Diagnostic, "code">): boolean {
  return ["spreadsheet-damage", "control-character", "encoding", "archive", "missing-footer", "limit"].includes(code);
}

/** An error of the file as a whole, as opposed to one record's. */
export function isFileError(diagnostic: Diagnostic): boolean {
  return isError(diagnostic) && (diagnostic.section !== "body" || "failsFile" in diagnostic);
}

/** A damaged archive or a cut file comes first, as it may have caused the rest. The order is otherwise kept. */
export function fileErrorsFirst(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  const rankOf = (diagnostic: Diagnostic): number =>
    isFileError(diagnostic) ? (FILE_ERROR_RANKS[diagnostic.code] ?? 2) : 3;
  return diagnostics.toSorted((a, b) => rankOf(a) - rankOf(b));
}

/** What diagnostics of one cause in one field have in common. Figures are left out, as they vary with the value. */
export function causeKeyOf({ severity, id, section, recordType, field, params = {} }: Diagnostic): string {
  const distinct = JSON.stringify(params, (name, value: unknown) =>
    name !== "number" && typeof value !== "object" && FIGURE.test(String(value)) ? undefined : value,
  );
  return [severity, id, section, recordType, field, distinct].join();
}

/** `5`, or `5[2]` for the second item of a repeat. */
export function fieldNumberOf({ field, index }: Pick<Diagnostic, "field" | "index">): string {
  return index === undefined ? String(field) : `${field}[${index}]`;
}
