import type { AllowableCode, DiagnosticCode } from "../diagnostics.js";

/** Where to say what is found in the field at hand. */
export interface FieldNotes {
  /** The errors that the caller turns into warnings. */
  readonly allow: readonly AllowableCode[];
  fail(code: DiagnosticCode, cause: string): undefined;
  warn(code: DiagnosticCode, cause: string): void;
  /** `how` must be the same text for every value of a kind: warnings are grouped by it. */
  normalized(how: string): void;
}
