import { shorten, standaloneCopy } from "./characters.js";
import {
  type AllowableCode,
  allowableCodes,
  type Diagnostic,
  type DiagnosticCode,
  type Finding,
  FluxError,
  isError,
  isFileError,
} from "./diagnostics.js";
import type { Field, SectionName } from "./field.js";
import { KeptDiagnostics } from "./kept-diagnostics.js";

export interface DiagnosticOptions {
  /** Errors to turn into warnings. */
  allow?: readonly AllowableCode[] | undefined;
  /** Fail on any warning. */
  strict?: boolean | undefined;
  /** How many diagnostics to keep; the rest are counted. Default: 1,000. */
  maxDiagnostics?: number | undefined;
  /** Give personal values, and lines that could not be split, in messages too. */
  showPersonal?: boolean | undefined;
}

const WARNING_CODES: readonly DiagnosticCode[] = ["normalized", "rule", "version", "name-mismatch"];
const MAX_VALUE_LENGTH = 300;

/** Collects the diagnostics of one flux in bounded memory. */
export class DiagnosticLog {
  errorCount = 0;
  warningCount = 0;
  /** Errors of the file as a whole, which no caller can excuse. */
  fileErrorCount = 0;
  readonly allow: readonly AllowableCode[];
  /** Adds what only the reader of a structured body knows. */
  annotate?: (diagnostic: Diagnostic) => void;
  readonly #kept: KeptDiagnostics;
  readonly #counted = new Map<string, Map<Field | undefined, { count: number }>>();
  readonly #softCodes: readonly DiagnosticCode[];
  readonly #strict: boolean;
  readonly #showPersonal: boolean | undefined;
  readonly #file: string | null;

  constructor(
    { allow = [], strict = false, maxDiagnostics, showPersonal }: DiagnosticOptions = {},
    file: string | null = null,
  ) {
    const refused = allow.find((code) => !allowableCodes.includes(code));
    if (refused) throw new RangeError(`"${refused}" cannot be allowed; only ${allowableCodes.join(", ")} can`);
    this.allow = allow;
    this.#softCodes = [...WARNING_CODES, ...allow];
    this.#kept = new KeptDiagnostics(maxDiagnostics);
    this.#file = file;
    this.#strict = strict;
    this.#showPersonal = showPersonal;
  }

  get diagnostics(): Diagnostic[] {
    const last = Number.MAX_SAFE_INTEGER;
    return this.#kept.list.sort((a, b) => (a.line ?? last) - (b.line ?? last));
  }

  get omittedCount(): number {
    return this.#kept.omittedCount;
  }

  /** Failed even for a caller that takes the faulty records over. */
  get failedBeyondRecords(): boolean {
    return this.fileErrorCount > 0 || (this.#strict && this.warningCount > 0);
  }

  get failed(): boolean {
    return this.errorCount > 0 || this.failedBeyondRecords;
  }

  add(
    section: SectionName | null,
    line: number | null,
    { code, cause, maskedCause, field, value, warning, countAs }: Finding,
  ): Diagnostic {
    // A value of no field is a line's text, unless it is a file's name. The cause of a wrong date spells it out.
    const masked = !this.#showPersonal && value && (field ? field.personal : code !== "name-mismatch");
    const said = masked && code === "invalid-date" ? "not a date" : (!this.#showPersonal && maskedCause) || cause;
    const diagnostic: Diagnostic = {
      severity: warning || this.#softCodes.includes(code) ? "warning" : "error",
      code,
      section,
      line,
      field: field?.number ?? null,
      name: field?.name ?? null,
      value: value === undefined ? null : standaloneCopy(shorten(value, MAX_VALUE_LENGTH)),
      message: field ? `${field.label}: ${said}` : said,
    };
    if (masked) diagnostic.masked = true;
    this.annotate?.(diagnostic);
    if (code === "normalized") this.#count(diagnostic, cause, field);
    else if (countAs) this.#count(diagnostic, countAs, undefined);
    else this.#keep(diagnostic);
    return diagnostic;
  }

  toError(diagnostics = this.diagnostics): FluxError {
    return new FluxError(diagnostics, this.#file);
  }

  #count(diagnostic: Diagnostic, kind: string, field: Field | undefined): void {
    const byField = this.#counted.get(kind) ?? new Map<Field | undefined, { count: number }>();
    const known = byField.get(field);
    if (known) {
      known.count++;
      return;
    }
    const first = { ...diagnostic, count: 1 };
    this.#counted.set(kind, byField.set(field, first));
    this.#keep(first);
  }

  #keep(diagnostic: Diagnostic): void {
    if (isError(diagnostic)) this.errorCount++;
    else this.warningCount++;
    if (isFileError(diagnostic)) this.fileErrorCount++;
    this.#kept.add(diagnostic);
  }
}
