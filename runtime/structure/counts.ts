// How many items a repeat has, and why.

import { type Cause, MASK, type RepeatCount } from "../diagnostics/messages.js";
import type { Field } from "../tables/field.js";
import type { Repeat } from "../tables/repeat.js";

/** The count that this value of the field `by` gives. NaN if it gives none. An empty count is zero. */
export function countFor({ counts }: Repeat, value: unknown): number {
  if (counts === undefined) return Number(value ?? 0);
  const count = counts[String(value ?? "")];
  return typeof count === "number" ? count : Number.NaN;
}

/** Whether a repeat can have this count, whatever its field says. */
export function isPossibleCount({ times, counts, min = 0, max = Infinity }: Repeat, count: number): boolean {
  if (counts) return Object.values(counts).includes(count);
  return times === undefined ? Number.isInteger(count) && count >= min && count <= max : count === times;
}

export function nameOfCounter({ by }: Repeat): string | undefined {
  return by && (by.of === undefined ? by.field : `${by.of}.${by.field}`);
}

/** `value` is that of the field `by`, if there is one. */
export function explainCount({ name, repeat = {} }: Field, count: number, value?: unknown): RepeatCount {
  const by = nameOfCounter(repeat);
  return { name, count, ...(by && { by, value: repeat.personal ? MASK : String(value ?? "") }) };
}

export function noCountCause(row: Field, value: unknown): Cause {
  const { name, by = "", value: shown = "" } = explainCount(row, 0, value);
  return {
    id: "field-count/no-count",
    params: { name, by, value: shown, known: Object.keys(row.repeat?.counts ?? {}) },
  };
}
