import { causeKeyOf, type Diagnostic, isError, isFileError } from "./diagnostic.js";

export const DEFAULT_MAX_DIAGNOSTICS = 1000;
/** Of each cause, this many are kept before any more of another. */
const EXAMPLES = 10;

interface Tally {
  key: string;
  first: Diagnostic;
  kept: number;
  omitted: number;
}

/**
 * A bounded list of diagnostics, in which a frequent fault cannot crowd out a rare one. Once it is full, it keeps the
 * first of each cause, then a few more of each, then the rest. Within each of those, it keeps errors of the file, then
 * errors of records, then warnings.
 */
export class KeptDiagnostics {
  omittedCount = 0;
  /** In the order that they came. */
  readonly #kept = new Map<Diagnostic, Tally>();
  /** The same, those that are most worth keeping first. */
  readonly #byWorth: Diagnostic[][] = Array.from({ length: 9 }, () => []);
  readonly #tallies = new Map<string, Tally>();
  readonly #capacity: number;

  constructor(capacity = DEFAULT_MAX_DIAGNOSTICS) {
    this.#capacity = Math.max(1, capacity);
  }

  get list(): Diagnostic[] {
    return [...this.#kept].map(([diagnostic, { first, omitted }]) => {
      const { omitted: _, ...own } = diagnostic;
      return diagnostic === first && omitted > 0 ? { ...own, omitted } : own;
    });
  }

  add(diagnostic: Diagnostic): void {
    const key = causeKeyOf(diagnostic);
    const tally = this.#tallies.get(key) ?? { key, first: diagnostic, kept: 0, omitted: 0 };
    const rank = tally.kept === 0 ? 0 : tally.kept < EXAMPLES ? 1 : 2;
    const gravity = isFileError(diagnostic) ? 0 : isError(diagnostic) ? 1 : 2;
    this.#byWorth[3 * rank + gravity]?.push(diagnostic);
    this.#tallies.set(key, tally);
    tally.kept++;
    // It may come from another list.
    tally.omitted += diagnostic.omitted ?? 0;
    if (this.#kept.set(diagnostic, tally).size > this.#capacity) this.#dropOne();
  }

  #dropOne(): void {
    const dropped = this.#byWorth.findLast((group) => group.length > 0)?.pop() as Diagnostic;
    const tally = this.#kept.get(dropped) as Tally;
    this.#kept.delete(dropped);
    this.omittedCount++;
    tally.omitted++;
    if (--tally.kept === 0) this.#tallies.delete(tally.key);
  }
}
