// Dates in a layout that a spec declares. The generator has compiled it to a `DateFormat`.

import type { DateFormat, DateKind, Field } from "../field.js";
import { calendarFault } from "./calendar.js";
import { DATE_TIME, DAY, type DateLayout, MONTH, parseDate, TIME, YEAR } from "./dates.js";
import type { Notes } from "./notes.js";

const PARTS = ["year", "month", "day", "hour", "minute", "second"] as const;
type Parts = Partial<Record<(typeof PARTS)[number], string>>;

/** What stands before each part in ISO 8601, unless it is the first. */
const MARKS = { year: "", month: "-", day: "-", hour: "T", minute: ":", second: ":" };
const EXAMPLE: Parts = { year: "2024", month: "03", day: "31", hour: "06", minute: "30", second: "15" };
const USUAL: Record<DateKind, DateLayout> = { date: DAY, dateTime: DATE_TIME, month: MONTH, year: YEAR, time: TIME };
const NOTHING = /(?!)/;

/** The year that ends in these two digits, among the hundred from `firstYear`. */
export function yearInWindow(lastDigits: number, firstYear: number): number {
  return firstYear + ((lastDigits - (firstYear % 100) + 100) % 100);
}

export function parseDated(text: string, notes: Notes, field: Field): string | undefined {
  const format = field.dated as DateFormat;
  const parts = partsIn(text, format);
  if (!parts) return parseOtherSpelling(text, notes, field);
  const fault = faultOf(parts);
  return fault ? notes.fail("invalid-date", fault) : toIso(parts, format);
}

/** Undefined unless the text is a real date in this very layout. */
export function parseCanonicalDated(text: string, format: DateFormat): string | undefined {
  const parts = partsIn(text, format);
  return parts && !faultOf(parts) ? toIso(parts, format) : undefined;
}

/** The text for a value as a reader delivers it, or why there is none. */
export function spellDated(iso: unknown, format: DateFormat, inWindow = true): string | { fault: string } {
  const parts = isoParts(iso, format);
  if (!parts) return { fault: `expected a string such as "${toIso(EXAMPLE, format)}"` };
  const fault = faultOf(parts);
  if (fault) return { fault };
  const { firstYear } = format;
  const year = Number(parts.year);
  if (firstYear !== undefined) {
    if (inWindow && yearInWindow(year % 100, firstYear) !== year)
      return {
        fault: `a year of two digits stands for ${firstYear} to ${firstYear + 99}; the spec's firstYear moves that`,
      };
    parts.year = parts.year?.slice(2);
  }
  let text = format.template;
  for (const [part, digits = ""] of Object.entries(parts)) {
    const at = format[part as keyof Parts] as number;
    text = text.slice(0, at) + digits + text.slice(at + digits.length);
  }
  return text;
}

function partsIn(text: string, format: DateFormat): Parts | undefined {
  const { template, firstYear } = format;
  if (text.length !== template.length) return undefined;
  for (let index = 0; index < template.length; index++) {
    const unit = text.charCodeAt(index);
    if (template[index] === "0" ? unit < 0x30 || unit > 0x39 : text[index] !== template[index]) return undefined;
  }
  const parts: Parts = {};
  for (const part of PARTS) {
    const at = format[part];
    if (at !== undefined) parts[part] = text.slice(at, at + (part === "year" && firstYear === undefined ? 4 : 2));
  }
  if (firstYear !== undefined) parts.year = String(yearInWindow(Number(parts.year), firstYear));
  return parts;
}

function isoParts(iso: unknown, format: DateFormat): Parts | undefined {
  if (typeof iso !== "string") return undefined;
  const parts: Parts = {};
  let at = 0;
  for (const part of PARTS) {
    if (format[part] === undefined) continue;
    const size = part === "year" ? 4 : 2;
    const digits = iso.slice(at, at + size);
    if (digits.length < size || /\D/.test(digits)) return undefined;
    parts[part] = digits;
    at += size + 1;
  }
  return toIso(parts, format) === iso ? parts : undefined;
}

function toIso(parts: Parts, format: DateFormat): string {
  let iso = "";
  for (const part of PARTS) if (format[part] !== undefined) iso += (iso && MARKS[part]) + parts[part];
  return iso;
}

function faultOf(parts: Parts): string | undefined {
  return calendarFault(parts) ?? (Number(parts.second) > 59 ? `there is no second ${parts.second}` : undefined);
}

/** The spellings of the kind's usual layout, to the precision of this one. */
function parseOtherSpelling(text: string, notes: Notes, { kind, dated, format: name }: Field): string | undefined {
  const { strict, hour, minute, second } = dated as DateFormat;
  const [, toMinute, seconds] = second === undefined ? [text, text] : (/^([^:]*:\d\d)(:[0-5]\d)$/.exec(text) ?? []);
  const isToHour = hour !== undefined && minute === undefined;
  if (strict || toMinute === undefined || (isToHour && !/^[^:]*(:00){1,2}$/.test(text)))
    return notes.fail("invalid-date", `not a ${kind === "time" ? "time" : "date"} of the form ${name}`);
  const iso = parseDate({ ...USUAL[kind as DateKind], name: name as string, canonical: NOTHING }, toMinute, notes);
  return iso && (isToHour ? iso.slice(0, -3) : iso + (seconds ?? ""));
}
