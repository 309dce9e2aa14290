import { type Finding, isNormalized } from "../diagnostics/finding.js";
import { type Cause, MASK } from "../diagnostics/messages.js";
import { calendarFault } from "../kinds/date-parts.js";
import type { Field } from "../tables/field.js";

const WITH_SLASHES = /^\s*(\d\d?)\/(\d\d?)\/(\d{4})/;

interface DateSeen {
  value: string;
  line: number;
  isPersonal: boolean | undefined;
}

/**
 * Dates with slashes are read day first. This watches for a date such as 03/31/2024, which shows that the file has them
 * month first.
 */
export class DateOrder {
  /** The first date that can be read both ways, and the first that can only be read month first. */
  #doubtful: DateSeen | undefined;
  #monthFirst: DateSeen | undefined;

  /**
   * Once a month-first date was seen, turns each date that can be read both ways into an error. Returns the file's own
   * error, once.
   */
  check(findings: Finding[], line: number): Finding | undefined {
    const reported = this.#doubtful && this.#monthFirst;
    for (const finding of findings) {
      // This keeps a file of day-first dates fast.
      if (this.#doubtful && isNormalized(finding)) continue;
      const { field, value = "" } = finding;
      const order = field && orderOf(field, value);
      if (order === "either") this.#doubtful ??= { value, line, isPersonal: field?.personal };
      if (order === "month first") this.#monthFirst ??= { value, line, isPersonal: field?.personal };
    }
    if (!this.#monthFirst) return undefined;
    for (const [index, { field, value = "" }] of findings.entries())
      if (field && orderOf(field, value) === "either")
        findings[index] = { id: "invalid-date/day-or-month", field, value };
    if (reported || !this.#doubtful) return undefined;
    const [proof, doubtful] = [this.#monthFirst, this.#doubtful];
    return { ...monthFirst(proof, doubtful), maskedCause: monthFirst(masked(proof), masked(doubtful)) };
  }
}

function masked(date: DateSeen): DateSeen {
  return date.isPersonal ? { ...date, value: MASK } : date;
}

function monthFirst(proof: DateSeen, doubtful: DateSeen): Cause {
  const params = { proof: proof.value, proofLine: proof.line, doubtful: doubtful.value, doubtfulLine: doubtful.line };
  return { id: "invalid-date/month-first", params };
}

function orderOf({ kind, dated }: Field, text: string): "either" | "month first" | undefined {
  const [, first, second, year] = (kind.startsWith("date") && !dated?.strict && WITH_SLASHES.exec(text)) || [];
  if (!first || !second || Number(first) === Number(second)) return undefined;
  if (calendarFault({ year, month: first, day: second })) return undefined;
  return Number(second) > 12 ? "month first" : "either";
}
