import type { DateKind, Field } from "../field.js";
import { calendarFault, type DateParts } from "./calendar.js";
import { spellDated } from "./date-formats.js";
import { DATE_TIME, DAY, type DateLayout, MONTH, TIME, YEAR } from "./dates.js";

const kinds: Record<DateKind, { layout: DateLayout; example: string }> = {
  date: { layout: DAY, example: "2024-03-31" },
  dateTime: { layout: DATE_TIME, example: "2024-03-31T06:30" },
  month: { layout: MONTH, example: "2024-03" },
  year: { layout: YEAR, example: "2024" },
  time: { layout: TIME, example: "06:30" },
};

export function isDateKind(kind: string): kind is DateKind {
  return Object.hasOwn(kinds, kind);
}

/** A date as its field spells it. Undefined for what is not such a date, in ISO form. */
export function spellDate({ kind, dated }: Field, iso: unknown): string | undefined {
  const text = dated ? spellDated(iso, dated) : toCanonicalDate(kind as DateKind, iso);
  return typeof text === "string" ? text : undefined;
}

export function toCanonicalDate(kind: DateKind, iso: unknown): string | undefined {
  const parts = isoParts(kind, iso);
  if (!parts || calendarFault(parts)) return undefined;
  const { year, month, day, hour, minute } = parts;
  return (kind === "month" ? [month, year] : [year, month, day, hour, minute]).join("");
}

/** Why `toCanonicalDate` refused a value. */
export function isoDateFault(kind: DateKind, iso: unknown): string {
  const parts = isoParts(kind, iso);
  return (parts && calendarFault(parts)) ?? `expected a string such as "${kinds[kind].example}"`;
}

function isoParts(kind: DateKind, iso: unknown): DateParts | undefined {
  return typeof iso === "string" ? kinds[kind].layout.iso.exec(iso)?.groups : undefined;
}
