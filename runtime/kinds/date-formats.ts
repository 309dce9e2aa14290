// Dates and times in their layout, which the generator has compiled to a `DateFormat`, and in ISO 8601.

import type { Cause } from "../diagnostics/messages.js";
import type { Field } from "../tables/field.js";
import { type DateKind, USUAL_FORMATS } from "../tables/field-kind.js";
import type { DateFormat } from "../tables/formats.js";
import { calendarFault, type DateParts, dayOfYearOf, monthAndDayOf } from "./date-parts.js";

const PARTS = ["year", "month", "day", "hour", "minute", "second"] as const;

/** What stands before each part in ISO 8601, unless it is the first. */
const MARKS = { year: "", month: "-", day: "-", hour: "T", minute: ":", second: ":" };
const EXAMPLE: DateParts = { year: "2024", month: "03", day: "31", hour: "06", minute: "30", second: "15" };

/** The year that ends in these two digits, among the hundred from `firstYear`. */
export function yearInWindow(lastDigits: number, firstYear: number): number {
  return firstYear + ((lastDigits - (firstYear % 100) + 100) % 100);
}

export function isDateKind(kind: string): kind is DateKind {
  return Object.hasOwn(USUAL_FORMATS, kind);
}

/** Only for a field of a date or time kind. */
export function dateFormatOf({ kind, dated }: Pick<Field, "kind" | "dated">): DateFormat {
  return dated ?? USUAL_FORMATS[kind as DateKind];
}

/** Undefined unless the text is a real date in this very layout. */
export function parseCanonicalDated(text: string, format: DateFormat): string | undefined {
  const parts = partsIn(text, format);
  return parts && !calendarFault(parts) ? toIso(parts, format) : undefined;
}

/** Writes an ISO date in this layout, or says why it cannot. */
export function spellDated(iso: unknown, format: DateFormat, inWindow = true): string | Cause {
  const parts = isoParts(iso, format);
  if (!parts) return { id: "invalid-date/not-iso", params: { example: toIso(EXAMPLE, format) } };
  const fault = calendarFault(parts);
  if (fault) return fault;
  const { firstYear } = format;
  const year = Number(parts.year);
  if (format.dayOfYear !== undefined) parts.dayOfYear = dayOfYearOf(parts);
  if (firstYear !== undefined) {
    if (inWindow && yearInWindow(year % 100, firstYear) !== year)
      return { id: "invalid-date/two-digit-year", params: { firstYear } };
    parts.year = parts.year?.slice(2);
  }
  let text = format.template;
  for (const [part, digits = ""] of Object.entries(parts)) {
    const at = format[part as keyof DateParts];
    if (at !== undefined) text = text.slice(0, at) + digits + text.slice(at + digits.length);
  }
  return text;
}

/** Undefined unless the text has the layout's digits and literals. */
export function partsIn(text: string, format: DateFormat): DateParts | undefined {
  const { template, firstYear } = format;
  if (text.length !== template.length) return undefined;
  for (let index = 0; index < template.length; index++) {
    const unit = text.charCodeAt(index);
    if (template[index] === "0" ? unit < 0x30 || unit > 0x39 : text[index] !== template[index]) return undefined;
  }
  const parts: DateParts = {};
  for (const part of PARTS) {
    const at = format[part];
    if (at !== undefined) parts[part] = text.slice(at, at + (part === "year" && firstYear === undefined ? 4 : 2));
  }
  if (firstYear !== undefined) parts.year = String(yearInWindow(Number(parts.year), firstYear));
  if (format.dayOfYear === undefined) return parts;
  const dayOfYear = text.slice(format.dayOfYear, format.dayOfYear + 3);
  return { ...parts, dayOfYear, ...monthAndDayOf(Number(parts.year), Number(dayOfYear)) };
}

/** Whether the ISO form of this layout has that part. */
function hasPart(format: DateFormat, part: (typeof PARTS)[number]): boolean {
  return format[part] !== undefined || (format.dayOfYear !== undefined && (part === "month" || part === "day"));
}

function isoParts(iso: unknown, format: DateFormat): DateParts | undefined {
  if (typeof iso !== "string") return undefined;
  const parts: DateParts = {};
  let at = 0;
  for (const part of PARTS) {
    if (!hasPart(format, part)) continue;
    const size = part === "year" ? 4 : 2;
    const digits = iso.slice(at, at + size);
    if (digits.length < size || /\D/.test(digits)) return undefined;
    parts[part] = digits;
    at += size + 1;
  }
  return toIso(parts, format) === iso ? parts : undefined;
}

/** The ISO form of the parts that this layout has. */
export function toIso(parts: DateParts, format: DateFormat): string {
  let iso = "";
  for (const part of PARTS) if (hasPart(format, part)) iso += (iso && MARKS[part]) + parts[part]?.padStart(2, "0");
  return iso;
}

/** Writes an ISO date as its field does. Undefined if it is not a valid date for that field. */
export function spellDate(field: Pick<Field, "kind" | "dated">, iso: unknown): string | undefined {
  const text = spellDated(iso, dateFormatOf(field));
  return typeof text === "string" ? text : undefined;
}
