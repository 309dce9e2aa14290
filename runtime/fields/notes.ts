import type { AllowableCode, DiagnosticCode } from "../diagnostics.js";

/** Where a parser says what it found in the field at hand. */
export interface Notes {
  /** The errors that the caller turns into warnings. */
  readonly allow: readonly AllowableCode[];
  fail(code: DiagnosticCode, cause: string): undefined;
  warn(code: DiagnosticCode, cause: string): void;
  /** `how` must be the same text for every value of a kind: warnings are grouped by it. */
  normalized(how: string): void;
}
