import type { Field, SectionName } from "../tables/field.js";
import type { Slot } from "../tables/slots.js";
import { shorten, standaloneCopy } from "../text/characters.js";
import {
  type AllowableCode,
  allowableCodes,
  type Diagnostic,
  type DiagnosticFacts,
  isError,
  isFileError,
} from "./diagnostic.js";
import { english } from "./english.js";
import { codeOf, type Finding, faultyFieldsOf, isFault } from "./finding.js";
import { FluxError } from "./flux-error.js";
import { KeptDiagnostics } from "./kept-diagnostics.js";
import type { Cause, MessageId } from "./messages.js";
import { isNearMiss, shapeOf } from "./near-miss.js";
import { type Audience, type Wording, wordMessage } from "./wording.js";

export interface DiagnosticOptions {
  /** Errors to turn into warnings. */
  allow?: readonly AllowableCode[] | undefined;
  /** Fail on any warning. */
  strict?: boolean | undefined;
  /** How many diagnostics to keep; the rest are counted. Default: 1,000. */
  maxDiagnostics?: number | undefined;
  /** Give personal values, and lines that could not be split, in diagnostics. */
  showPersonal?: boolean | undefined;
  /** @internal Default: `library`. */
  audience?: Audience | undefined;
}

const MAX_VALUE_LENGTH = 300;
const CITES_DATE = /^invalid-date\/(year|month|day|day-of-year|time|second)$/;

/** Collects the diagnostics of one flux in bounded memory. */
export class DiagnosticLog {
  errorCount = 0;
  warningCount = 0;
  /** Errors of the file as a whole. `onReject` cannot set these aside. */
  fileErrorCount = 0;
  /** The flux that is read has personal fields, whose values may have moved into other fields. */
  readsPersonalData = false;
  readonly allow: readonly AllowableCode[];
  /** Lets the reader or writer of record types add the line's type to each diagnostic. */
  annotate?: (diagnostic: Diagnostic) => void;
  /** If it is set, each warning is added to it, even one that the report only counts. */
  untold: Diagnostic[] | undefined;
  readonly #kept: KeptDiagnostics;
  readonly #counted = new Map<MessageId, Map<Field | undefined, { count: number }>>();
  readonly #strict: boolean;
  readonly #showPersonal: boolean | undefined;
  readonly #audience: Audience;
  readonly #file: string | null;
  readonly #wording: Wording;

  constructor(options: DiagnosticOptions = {}, file: string | null = null, wording = english) {
    const { allow = [], strict = false, maxDiagnostics, showPersonal, audience = "library" } = options;
    const refused = allow.find((code) => !allowableCodes.includes(code));
    if (refused) throw new RangeError(`"${refused}" cannot be allowed; only ${allowableCodes.join(", ")} can`);
    this.allow = allow;
    this.#kept = new KeptDiagnostics(maxDiagnostics);
    this.#file = file;
    this.#wording = wording;
    this.#audience = audience;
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

  /** Whether the file fails even if its faulty records are set aside. */
  get failedBeyondRecords(): boolean {
    return this.fileErrorCount > 0 || (this.#strict && this.warningCount > 0);
  }

  get failed(): boolean {
    return this.errorCount > 0 || this.failedBeyondRecords;
  }

  /** Adds the findings of one line. Several faults may mean that its fields have moved, so none of its values is quoted. */
  addLine(section: SectionName | null, line: number | null, findings: readonly Finding[]): Diagnostic[] {
    const isSuspect = findings.length > 1 && faultyFieldsOf(findings).size > 1;
    return findings.map((finding) => this.add(section, line, finding, isSuspect));
  }

  add(section: SectionName | null, line: number | null, finding: Finding, isSuspect = false): Diagnostic {
    const { field, value, maskedCause, cited } = finding;
    const code = codeOf(finding);
    const hides = (one: { field: Field; value: string }): boolean =>
      one.field.personal || (this.mayHoldMovedValues(section) && (isSuspect || !isNearMiss(one.field, one.value)));
    // A value with no field is a whole line, which may hold personal data. A file's name is the exception.
    const isMasked = !this.#showPersonal && value && (field ? hides({ field, value }) : code !== "name-mismatch");
    // The message of a wrong date would give the date away.
    const hidden =
      isMasked && CITES_DATE.test(finding.id) ? maskedDate(finding) : (cited?.some(hides) ?? true) && maskedCause;
    const { id, params: own } = (!this.#showPersonal && hidden) || finding;
    const params = definedParams(own as Record<string, unknown> | undefined, field);
    const facts: DiagnosticFacts & { id: MessageId; params: object } = {
      severity:
        isFault(finding) && (finding.error || !this.allow.includes(code as AllowableCode)) ? "error" : "warning",
      code,
      section,
      line,
      field: field?.number ?? null,
      ...(field?.index !== undefined && { index: field.index }),
      name: field?.name ?? null,
      ...(field?.member && { member: field.member.name }),
      value: value === undefined || isMasked ? null : standaloneCopy(shorten(value, MAX_VALUE_LENGTH)),
      message: wordMessage({ id, params } as Cause, this.#wording, this.#audience),
      id,
      params,
    };
    const diagnostic = facts as Diagnostic;
    if (isMasked) diagnostic.masked = true;
    if (isMasked && field && !field.personal) diagnostic.shape = shapeOf(value);
    this.annotate?.(diagnostic);
    if (!isError(diagnostic)) this.untold?.push(diagnostic);
    if (code === "normalized") this.#count(diagnostic, id, field);
    else if (finding.oncePerFile) this.#count(diagnostic, id, undefined);
    else this.#keep(diagnostic);
    return diagnostic;
  }

  /** The count of a warning that is kept once for each field. Undefined if it has not been given yet. */
  counterOf(id: MessageId, field: Slot | undefined): { count: number } | undefined {
    return this.#counted.get(id)?.get(rowOf(field));
  }

  toError(diagnostics = this.diagnostics, file = this.#file): FluxError {
    return new FluxError(diagnostics, file, this.#wording);
  }

  /** Whether a personal value may have moved into any field of this section. */
  mayHoldMovedValues(section: SectionName | null): boolean {
    // No record comes before a header, or before the names of columns.
    return this.readsPersonalData && (section === "body" || section === "footer");
  }

  #count(diagnostic: Diagnostic, id: MessageId, field: Slot | undefined): void {
    const known = this.counterOf(id, field);
    if (known) {
      known.count++;
      return;
    }
    const first = { ...diagnostic, count: 1 };
    this.#counted.set(id, (this.#counted.get(id) ?? new Map()).set(rowOf(field), first));
    this.#keep(first);
  }

  #keep(diagnostic: Diagnostic): void {
    if (isError(diagnostic)) this.errorCount++;
    else this.warningCount++;
    if (isFileError(diagnostic)) this.fileErrorCount++;
    this.#kept.add(diagnostic);
  }
}

function maskedDate({ params }: Cause): Cause {
  return { id: "invalid-date/masked", params: { key: params?.key } };
}

/** The items of a repeat count as one field. */
function rowOf(field: Slot | undefined): Field | undefined {
  return field?.member ?? field?.row ?? field;
}

/**
 * Adds the field's label, and drops undefined values, so that the parameters are the same after a trip through JSON.
 */
function definedParams(own: Record<string, unknown> | undefined, field: Field | undefined): Record<string, unknown> {
  const params: Record<string, unknown> = field ? { label: field.label } : {};
  for (const name in own) if (own[name] !== undefined) params[name] = own[name];
  return params;
}
