import type { Finding } from "../diagnostics/finding.js";
import { outerTypesOf, type RecordType } from "../tables/layout.js";

/** Counts the records of each type that says how many of it a group, or the body, has. */
export class Occurrences {
  readonly #counts: Map<RecordType, number>;
  readonly #within: string | undefined;
  readonly #report: (line: number, finding: Finding) => void;

  /** Undefined if no type of this group says so. Without `within`, the group is the body. */
  static in(
    within: string | undefined,
    types: readonly RecordType[],
    report: (line: number, finding: Finding) => void,
  ): Occurrences | undefined {
    const isMember = (outer: readonly string[]): boolean =>
      within === undefined ? outer.length === 0 : outer.includes(within);
    const counted = types.filter((type) => type.occurs && isMember(outerTypesOf(type)));
    return counted.length > 0 ? new Occurrences(within, counted, report) : undefined;
  }

  private constructor(
    within: string | undefined,
    types: readonly RecordType[],
    report: (line: number, finding: Finding) => void,
  ) {
    this.#within = within;
    this.#counts = new Map(types.map((type) => [type, 0]));
    this.#report = report;
  }

  /** `since` is the group's first line. Only the first record that is too many is reported. */
  add(type: RecordType, line: number, since?: number): void {
    const count = this.#counts.get(type);
    if (count === undefined) return;
    this.#counts.set(type, count + 1);
    if (count === type.occurs?.max) {
      const params = { recordType: type.recordType, max: count, within: this.#within, since };
      this.#report(line, { id: "occurrences/too-many", params });
    }
  }

  /** Checks the group that ends at this line, and gets ready for the next. */
  end(line: number, since?: number): void {
    for (const [type, count] of this.#counts) {
      const { min = 0 } = type.occurs ?? {};
      const params = { recordType: type.recordType, count, min, within: this.#within, since };
      if (count < min) this.#report(line, { id: "occurrences/too-few", params });
      this.#counts.set(type, 0);
    }
  }
}
