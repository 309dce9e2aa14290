import { type Diagnostic, isError, isFileError } from "./diagnostic.js";

export const DEFAULT_MAX_DIAGNOSTICS = 1000;

/**
 * A bounded list of diagnostics. Once it is full, it keeps errors of the file first, then errors of records, then
 * warnings.
 */
export class KeptDiagnostics {
  omittedCount = 0;
  /** In the order that they came. */
  readonly #kept = new Set<Diagnostic>();
  /** The same, gravest first. */
  readonly #byGravity: Diagnostic[][] = [[], [], []];
  readonly #capacity: number;

  constructor(capacity = DEFAULT_MAX_DIAGNOSTICS) {
    this.#capacity = Math.max(1, capacity);
  }

  get list(): Diagnostic[] {
    return [...this.#kept];
  }

  add(diagnostic: Diagnostic): void {
    this.#byGravity[isFileError(diagnostic) ? 0 : isError(diagnostic) ? 1 : 2]?.push(diagnostic);
    if (this.#kept.add(diagnostic).size <= this.#capacity) return;
    this.#kept.delete(this.#byGravity.findLast((group) => group.length > 0)?.pop() as Diagnostic);
    this.omittedCount++;
  }
}
