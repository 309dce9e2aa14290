import type { Finding } from "../diagnostics.js";
import type { Field } from "../field.js";
import { calendarFault } from "../values/calendar.js";

const WITH_SLASHES = /^\s*(\d\d?)\/(\d\d?)\/(\d{4})/;

/** Dates with slashes are read day first. This watches a file for one that shows that they were not written so. */
export class DateOrder {
  /** The first date that has two readings, and the first that only has one month first. */
  #doubtful: string | undefined;
  #monthFirst: string | undefined;

  /** Turns a line's doubtful dates into errors once the order is known. Returns the file's own error, once. */
  check(findings: Finding[], line: number): Finding | undefined {
    const reported = this.#doubtful && this.#monthFirst;
    for (const { code, field, value = "" } of findings) {
      // In a file of day-first dates, this is all that each costs.
      if (code === "normalized" && this.#doubtful) continue;
      const order = field && orderOf(field, value);
      if (order === "either") this.#doubtful ??= `${value} (line ${line})`;
      if (order === "month first") this.#monthFirst ??= `${value} (line ${line})`;
    }
    if (!this.#monthFirst) return undefined;
    for (const [index, { field, value = "" }] of findings.entries()) {
      if (!field || orderOf(field, value) !== "either") continue;
      const cause = "day and month cannot be told apart, as this file has dates that are month first";
      findings[index] = { code: "invalid-date", cause, field, value };
    }
    if (reported || !this.#doubtful) return undefined;
    const cause = `the file's dates are month first, as ${this.#monthFirst} shows, so ${this.#doubtful} and its like cannot be read day first; use the original file`;
    return { code: "invalid-date", cause };
  }
}

function orderOf({ kind, dated }: Field, text: string): "either" | "month first" | undefined {
  const [, first, second, year] = (kind.startsWith("date") && !dated?.strict && WITH_SLASHES.exec(text)) || [];
  if (!first || !second || Number(first) === Number(second)) return undefined;
  if (calendarFault({ year, month: first, day: second })) return undefined;
  return Number(second) > 12 ? "month first" : "either";
}
