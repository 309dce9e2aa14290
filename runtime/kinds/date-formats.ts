// Dates and times in their layout, which the generator has compiled to a `DateFormat`, and in ISO 8601.

import { type Cause, withParams } from "../diagnostics/messages.js";
import type { Field } from "../tables/field.js";
import { type DateKind, USUAL_FORMATS } from "../tables/field-kind.js";
import type { DateFormat } from "../tables/formats.js";
import { MONTH_NAMES } from "../tables/month-names.js";
import { addDays, calendarFault, type DateParts, dayOfYearOf, monthAndDayOf } from "./date-parts.js";

const PARTS = ["year", "month", "day", "hour", "minute", "second", "fraction"] as const;
type Part = (typeof PARTS)[number];

/** What stands before each part in ISO 8601, unless it is the first. */
const MARKS = { year: "", month: "-", day: "-", hour: "T", minute: ":", second: ":", fraction: "." };
/** Each part at its least, and an example, as precise as a value can be. */
const EARLIEST = "0000-01-01T00:00:00.000000";
const EXAMPLE = "2024-03-31T06:30:15.250000";
const CLOCK_START = 11;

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

export function layoutsOf(format: DateFormat): DateFormat[] {
  return [format, ...(format.others ?? [])];
}

/** How many characters a date in any of these layouts may have. */
export function lengthsOf(format: DateFormat): { least: number; most: number } {
  const layouts = layoutsOf(format);
  const mostOf = ({ template, monthName }: DateFormat): number => template.length + (monthName ? 1 : 0);
  return {
    least: Math.min(...layouts.map((layout) => mostOf(layout) - (layout.unpadded?.length ?? 0))),
    most: Math.max(...layouts.map(mostOf)),
  };
}

/** Undefined unless the text is a real date in this very layout. */
export function parseCanonicalDated(text: string, layout: DateFormat): string | undefined {
  const parts = partsIn(text, layout);
  const iso = parts && isoOrFault(parts, layout);
  return typeof iso === "string" ? iso : undefined;
}

/** The value of parts that were read for this layout, or why they are no date. */
export function isoOrFault(parts: DateParts, layout: DateFormat): string | Cause {
  if (!isEndOfDay(parts)) return calendarFault(parts) ?? toIso(parts, layout);
  const midnight = { ...parts, hour: "00" };
  const fault = calendarFault(midnight);
  if (fault) return fault;
  if (!layout.endOfDay) return withParams(calendarFault(parts) as Cause, { key: "endOfDay" });
  if (layout.year === undefined) return toIso(parts, layout);
  const iso = toIso(midnight, layout);
  return iso.startsWith("9999-12-31") ? (calendarFault(parts) as Cause) : addDays(iso.slice(0, 10), 1) + iso.slice(10);
}

function isEndOfDay({ hour, minute = "", second = "", fraction = "" }: DateParts): boolean {
  return hour === "24" && Number(minute + second + fraction) === 0;
}

/** An ISO value, as precise as this layout. Undefined if something of it would be lost. */
export function withPrecision(iso: string, layout: DateFormat): string | undefined {
  const start = layout.year === undefined ? CLOCK_START : 0;
  const end = isoEndOf(layout);
  if (start + iso.length <= end) return iso + EARLIEST.slice(start + iso.length, end);
  return EARLIEST.startsWith(iso.slice(end - start), end) ? iso.slice(0, end - start) : undefined;
}

/** Where its last part ends, in a date with its time. */
export function isoEndOf({ places, second, minute, hour, day, dayOfYear, month }: DateFormat): number {
  if (second !== undefined) return places === undefined ? 19 : 20 + places;
  if (hour !== undefined) return minute === undefined ? 13 : 16;
  return (day ?? dayOfYear) !== undefined ? 10 : month === undefined ? 4 : 7;
}

/** Writes an ISO date in this layout, or says why it cannot. */
export function spellDated(iso: unknown, format: DateFormat, inWindow = true): string | Cause {
  const given = isoParts(iso, format);
  if (!given) {
    const example = EXAMPLE.slice(format.year === undefined ? CLOCK_START : 0, isoEndOf(format));
    return { id: "invalid-date/not-iso", params: { example } };
  }
  const isWholeDay = format.endOfDay && format.year === undefined && isEndOfDay(given);
  const fault = isWholeDay ? undefined : calendarFault(given);
  if (fault) return fault;
  const parts = (format.endOfDay && asEndOfDay(iso as string, format)) || given;
  const { firstYear } = format;
  if (format.dayOfYear !== undefined) parts.dayOfYear = dayOfYearOf(parts);
  if (firstYear !== undefined) {
    if (inWindow && !isWritable(Number(parts.year), format))
      return { id: "invalid-date/two-digit-year", params: { firstYear } };
    parts.year = parts.year?.slice(2);
  }
  let text = format.template;
  for (const [part, digits = ""] of Object.entries(parts)) {
    const at = format[part as keyof DateParts];
    if (at !== undefined) text = text.slice(0, at) + digits + text.slice(at + digits.length);
  }
  return format.unpadded || format.monthName ? asWritten(text, format) : text;
}

function isWritable(year: number, { firstYear }: DateFormat): boolean {
  return firstYear === undefined ? year > 0 : yearInWindow(year % 100, firstYear) === year;
}

/** A date's midnight, as 24:00 of the day before. Undefined for any other time, or if the layout lacks that day. */
function asEndOfDay(iso: string, format: DateFormat): DateParts | undefined {
  if (format.year === undefined || !EARLIEST.startsWith(iso.slice(10), 10)) return undefined;
  const parts = isoParts(`${addDays(iso.slice(0, 10), -1)}T24${iso.slice(13)}`, format);
  return isWritable(Number(parts?.year), format) ? parts : undefined;
}

/** From a text that has the digits of its template. */
function asWritten(digits: string, { unpadded = [], monthName, month }: DateFormat): string {
  let text = digits;
  for (let at = digits.length - 1; at >= 0; at--) {
    if (monthName && at === month)
      text = text.slice(0, at) + MONTH_NAMES[Number(digits.slice(at, at + 2)) - 1] + text.slice(at + 2);
    else if (unpadded.includes(at) && digits[at] === "0") text = text.slice(0, at) + text.slice(at + 1);
  }
  return text;
}

/** The reverse. A text that is not in the layout may come out as anything but the template's shape. */
function inDigits(text: string, { template, unpadded = [], monthName, month }: DateFormat): string {
  let digits = text;
  for (let at = 0; at < template.length; at++) {
    if (monthName && at === month) {
      const number = MONTH_NAMES.indexOf(digits.slice(at, at + 3).toUpperCase()) + 1;
      if (number === 0) return "";
      digits = digits.slice(0, at) + String(number).padStart(2, "0") + digits.slice(at + 3);
    } else if (unpadded.includes(at) && !/\d/.test(digits[at + 1] ?? "")) {
      digits = `${digits.slice(0, at)}0${digits.slice(at)}`;
    }
  }
  return digits;
}

/** Undefined unless the text has the layout's digits and literals. */
export function partsIn(written: string, layout: DateFormat): DateParts | undefined {
  const { template, firstYear } = layout;
  const text = layout.unpadded || layout.monthName ? inDigits(written, layout) : written;
  if (text.length !== template.length) return undefined;
  for (let index = 0; index < template.length; index++) {
    const unit = text.charCodeAt(index);
    if (template[index] === "0" ? unit < 0x30 || unit > 0x39 : text[index] !== template[index]) return undefined;
  }
  const parts: DateParts = {};
  for (const part of PARTS) {
    const at = layout[part];
    if (at !== undefined) parts[part] = text.slice(at, at + (part === "year" && firstYear ? 2 : sizeOf(part, layout)));
  }
  if (firstYear !== undefined) parts.year = String(yearInWindow(Number(parts.year), firstYear));
  if (layout.dayOfYear === undefined) return parts;
  const dayOfYear = text.slice(layout.dayOfYear, layout.dayOfYear + 3);
  return { ...parts, dayOfYear, ...monthAndDayOf(Number(parts.year), Number(dayOfYear)) };
}

/** Whether the ISO form of this layout has that part. */
function hasPart(format: DateFormat, part: Part): boolean {
  return format[part] !== undefined || (format.dayOfYear !== undefined && (part === "month" || part === "day"));
}

/** Its digits in the ISO form. */
function sizeOf(part: Part, { places = 0 }: DateFormat): number {
  return part === "year" ? 4 : part === "fraction" ? places : 2;
}

function isoParts(iso: unknown, format: DateFormat): DateParts | undefined {
  if (typeof iso !== "string") return undefined;
  const parts: DateParts = {};
  let at = 0;
  for (const part of PARTS) {
    if (!hasPart(format, part)) continue;
    const size = sizeOf(part, format);
    const digits = iso.slice(at, at + size);
    if (digits.length < size || /\D/.test(digits)) return undefined;
    parts[part] = digits;
    at += size + 1;
  }
  return toIso(parts, format) === iso ? parts : undefined;
}

/** The ISO form of the parts that this layout has. */
function toIso(parts: DateParts, format: DateFormat): string {
  let iso = "";
  for (const part of PARTS)
    if (hasPart(format, part)) iso += (iso && MARKS[part]) + parts[part]?.padStart(part === "fraction" ? 0 : 2, "0");
  return iso;
}

/** Writes an ISO date as its field does. Undefined if it is not a valid date for that field. */
export function spellDate(field: Pick<Field, "kind" | "dated">, iso: unknown): string | undefined {
  const text = spellDated(iso, dateFormatOf(field));
  return typeof text === "string" ? text : undefined;
}
