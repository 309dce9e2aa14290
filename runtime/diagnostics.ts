import { printable } from "./characters.js";
import type { Field, SectionName } from "./field.js";

export type DiagnosticCode =
  | "required"
  | "too-long"
  | "invalid-number"
  | "invalid-date"
  | "unknown-code"
  | "pattern"
  | "spreadsheet-damage"
  | "control-character"
  | "encoding"
  | "quote"
  | "field-count"
  | "line-length"
  | "unknown-record"
  | "orphan"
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
  | "normalized"
  | "rule"
  | "version"
  | "name-mismatch";

/** Errors that leave the value its type, and so can be turned into warnings. */
export type AllowableCode = "too-long" | "pattern" | "record-count" | "total";
export const allowableCodes: readonly AllowableCode[] = ["too-long", "pattern", "record-count", "total"];

export interface Diagnostic {
  /** After an error the value cannot be trusted; after a warning it is delivered, and the message says what is in doubt. */
  severity: "error" | "warning";
  code: DiagnosticCode;
  section: SectionName | null;
  /** The physical line, from 1. */
  line: number | null;
  /** The field's number in the guide. */
  field: number | null;
  name: string | null;
  value: string | null;
  message: string;
  /** Its value may be personal data, so messages and reports mask it. Never set with `showPersonal`. */
  masked?: true;
  /** In a body of several record types: that of the line, if it has one. */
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

/** A diagnostic before it has a place in the file. */
export interface Finding {
  code: DiagnosticCode;
  cause: string;
  field?: Field | undefined;
  value?: string | undefined;
  /** The cause, less the personal values that it gives. */
  maskedCause?: string;
  /** Set to soften a code that is usually an error. */
  warning?: boolean;
  /** For a warning that is kept once per file, with a count: what tells it from others. */
  countAs?: string;
}

/** Whether a value is delivered despite this finding. */
export function isTolerated({ code, warning }: Finding): boolean {
  return warning === true || code === "normalized";
}

export function isError(diagnostic: Diagnostic): boolean {
  return diagnostic.severity === "error";
}

/** An error of the file as a whole, as opposed to one record's. */
export function isFileError(diagnostic: Diagnostic): boolean {
  return isError(diagnostic) && (diagnostic.section !== "body" || "failsFile" in diagnostic);
}

const LISTED_IN_MESSAGE = 5;

/** Bad content. `diagnostics` has every detail; the message lists the first few. */
export class FluxError extends Error {
  override readonly name = "FluxError";
  readonly diagnostics: Diagnostic[];
  /** The file that was being read, with its entry in an archive of several. Null for a source that has no name. */
  readonly file: string | null;

  constructor(diagnostics: Diagnostic[], file: string | null = null) {
    const shown = diagnostics.some(isError) ? diagnostics.filter(isError) : diagnostics;
    const lines = shown.slice(0, LISTED_IN_MESSAGE).map((diagnostic) => describe(diagnostic, file));
    if (shown.length > lines.length) lines.push(`and ${shown.length - lines.length} more`);
    super(lines.join("\n"));
    this.diagnostics = diagnostics;
    this.file = file;
    // A logger prints an error's enumerable properties, and so does Node when nothing catches it.
    Object.defineProperty(this, "diagnostics", { enumerable: !diagnostics.some(({ masked }) => masked) });
  }
}

function describe({ line, recordType, field, value, masked, message, code }: Diagnostic, file: string | null): string {
  const place = [line !== null && `line ${line}`, recordType, field !== null && `field ${field}`]
    .filter(Boolean)
    .join(", ");
  return printable(
    `${file ? `${file}: ` : ""}${place && `${place}: `}${message}${value ? ` (found "${masked ? "***" : value}")` : ""} [${code}]`,
  );
}

/** Thrown inside the runtime when reading cannot go on. Callers get it as a diagnostic. */
export class Fatal extends Error {
  readonly finding: Finding;
  readonly line: number | null;

  constructor(code: DiagnosticCode, cause: string, line: number | null = null, value?: string) {
    super(cause);
    this.finding = { code, cause, value };
    this.line = line;
  }
}

/** The content is something else altogether, as opposed to a flux that is faulty or has no spec. */
export class NotAFlux extends Fatal {}
