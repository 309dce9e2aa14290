import { type Finding, isNormalized } from "../diagnostics/finding.js";
import { type Cause, MASK } from "../diagnostics/messages.js";
import { calendarFault } from "../kinds/date-parts.js";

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

  /** A date has been read both ways already, and none has shown that this was wrong. */
  get isAssumedDayFirst(): boolean {
    return this.#doubtful !== undefined && this.#monthFirst === undefined;
  }

  /**
   * Once a month-first date was seen, turns each date that can be read both ways into an error. Returns the file's own
   * error, once.
   */
  check(findings: Finding[], line: number): Finding | undefined {
    const reported = this.#doubtful && this.#monthFirst;
    for (const finding of findings) {
      const { field, value = "" } = finding;
      const order = orderOf(finding);
      if (order === "either") this.#doubtful ??= { value, line, isPersonal: field?.personal };
      if (order === "month first") this.#monthFirst ??= { value, line, isPersonal: field?.personal };
    }
    if (!this.#monthFirst) return undefined;
    for (const [index, finding] of findings.entries())
      if (orderOf(finding) === "either")
        findings[index] = { id: "invalid-date/day-or-month", field: finding.field, value: finding.value };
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

function orderOf(finding: Finding): "either" | "month first" | undefined {
  const { id, field, value = "" } = finding;
  if (!field?.kind.startsWith("date") || field.dated?.strict) return undefined;
  if (isNormalized(finding) && id !== "normalized/day-first") return undefined;
  const [, first, second, year] = WITH_SLASHES.exec(value) ?? [];
  if (!first || !second || Number(first) === Number(second)) return undefined;
  if (calendarFault({ year, month: first, day: second })) return undefined;
  return Number(second) > 12 ? "month first" : "either";
}
