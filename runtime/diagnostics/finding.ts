import type { Field } from "../tables/field.js";
import type { Slot } from "../tables/slots.js";
import type { DiagnosticCode } from "./diagnostic.js";
import { english } from "./english.js";
import type { Cause } from "./messages.js";
import { wordCause } from "./wording.js";

/** A diagnostic before it is given its section, its line and its wording. */
export type Finding = Cause & {
  field?: Slot | undefined;
  value?: string | undefined;
  /** The message to use when personal values are masked, if the usual one would show them. */
  maskedCause?: Cause | undefined;
  /** The values that the usual message shows. If these are given, `maskedCause` is used only if one has to be masked. */
  cited?: readonly { field: Field; value: string }[];
  /** Set to soften a code that is usually an error. */
  warning?: boolean;
  /** Set to harden a code that is usually a warning. */
  error?: boolean | undefined;
  /** For a warning that is kept once per file, with a count. */
  oncePerFile?: boolean;
};

const WARNING_CODES: readonly DiagnosticCode[] = ["normalized", "rule", "name-mismatch"];

export function codeOf({ id }: Cause): DiagnosticCode {
  return id.slice(0, id.indexOf("/")) as DiagnosticCode;
}

export function isNormalized({ id }: Cause): boolean {
  return id.startsWith("normalized/");
}

/** Whether a value is delivered despite this finding. */
export function isTolerated(finding: Finding): boolean {
  return finding.warning === true || isNormalized(finding);
}

/** Whether it is an error, unless the caller allows its code. */
export function isFault(finding: Finding): boolean {
  return !finding.warning && (finding.error === true || !WARNING_CODES.includes(codeOf(finding)));
}

export function faultyFieldsOf(findings: readonly Finding[]): Set<Slot> {
  const fields = new Set<Slot>();
  for (const finding of findings) if (finding.field && isFault(finding)) fields.add(finding.field);
  return fields;
}

/** The message for an error that is not a diagnostic, such as a program's wrong argument. */
export function inEnglish(cause: Cause): string {
  return wordCause(cause, english, "library");
}

/** Thrown inside the runtime when reading cannot go on. Callers get it as a diagnostic. */
export class Fatal extends Error {
  readonly finding: Finding;
  readonly line: number | null;

  constructor(finding: Finding, line: number | null = null) {
    super(inEnglish(finding));
    this.finding = finding;
    this.line = line;
  }
}

/** The content is something else altogether, as opposed to a flux that is faulty or has no spec. */
export class NotAFlux extends Fatal {}
