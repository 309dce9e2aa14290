import type { DateKind } from "../spec.js";
import type { Notes } from "./field-reader.js";

type DateParts = Partial<Record<"year" | "month" | "day" | "hour" | "minute", string>>;

interface Layout {
  /** As the guides write it. */
  name: string;
  example: string;
  canonical: RegExp;
  /** Exactly what the decoder delivers. */
  iso: RegExp;
  /** Other spellings that are read, each with its warning. */
  spellings: [RegExp, string][];
  toIso(parts: DateParts): string;
  toCanonical(parts: DateParts): string;
}

const AS_ISO = "a value with dashes or colons was read as ISO 8601";
const AS_FRENCH = "a date with slashes was read day first (DD/MM/YYYY)";

const layouts: Record<DateKind, Layout> = {
  date: {
    name: "AAAAMMJJ",
    example: "2024-03-31",
    canonical: /^(?<year>\d{4})(?<month>\d\d)(?<day>\d\d)$/,
    iso: /^(?<year>\d{4})-(?<month>\d\d)-(?<day>\d\d)$/,
    spellings: [[/^(?<day>\d\d?)\/(?<month>\d\d?)\/(?<year>\d{4})$/, AS_FRENCH]],
    toIso: ({ year, month, day }) => `${year}-${two(month)}-${two(day)}`,
    toCanonical: ({ year, month, day }) => `${year}${month}${day}`,
  },
  dateTime: {
    name: "AAAAMMJJHHMM",
    example: "2024-03-31T06:30",
    canonical: /^(?<year>\d{4})(?<month>\d\d)(?<day>\d\d)(?<hour>\d\d)(?<minute>\d\d)$/,
    iso: /^(?<year>\d{4})-(?<month>\d\d)-(?<day>\d\d)T(?<hour>\d\d):(?<minute>\d\d)$/,
    spellings: [
      [/^(?<year>\d{4})-(?<month>\d\d)-(?<day>\d\d)[T ](?<hour>\d\d?):(?<minute>\d\d)(:00)?$/, AS_ISO],
      [/^(?<day>\d\d?)\/(?<month>\d\d?)\/(?<year>\d{4}) (?<hour>\d\d?):(?<minute>\d\d)(:00)?$/, AS_FRENCH],
    ],
    toIso: ({ year, month, day, hour, minute }) => `${year}-${two(month)}-${two(day)}T${two(hour)}:${minute}`,
    toCanonical: ({ year, month, day, hour, minute }) => `${year}${month}${day}${hour}${minute}`,
  },
  month: {
    name: "MMAAAA",
    example: "2024-03",
    canonical: /^(?<month>\d\d)(?<year>\d{4})$/,
    iso: /^(?<year>\d{4})-(?<month>\d\d)$/,
    spellings: [[/^(?<month>\d\d?)\/(?<year>\d{4})$/, "a month with a slash was read as MM/YYYY"]],
    toIso: ({ year, month }) => `${year}-${two(month)}`,
    toCanonical: ({ year, month }) => `${month}${year}`,
  },
  year: {
    name: "AAAA",
    example: "2024",
    canonical: /^(?<year>\d{4})$/,
    iso: /^(?<year>\d{4})$/,
    spellings: [],
    toIso: ({ year }) => `${year}`,
    toCanonical: ({ year }) => `${year}`,
  },
  time: {
    name: "HHmm",
    example: "06:30",
    canonical: /^(?<hour>\d\d)(?<minute>\d\d)$/,
    iso: /^(?<hour>\d\d):(?<minute>\d\d)$/,
    spellings: [[/^(?<hour>\d\d?):(?<minute>\d\d)(:00)?$/, AS_ISO]],
    toIso: ({ hour, minute }) => `${two(hour)}:${minute}`,
    toCanonical: ({ hour, minute }) => `${hour}${minute}`,
  },
};

export const MONTHS = [
  "January",
  "February",
  "March",
  "April",
  "May",
  "June",
  "July",
  "August",
  "September",
  "October",
  "November",
  "December",
];

function two(digits = ""): string {
  return digits.padStart(2, "0");
}

export function daysInMonth(year: number, month: number): number {
  if (month === 2) return year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0) ? 29 : 28;
  return month === 4 || month === 6 || month === 9 || month === 11 ? 30 : 31;
}

function calendarFault({
  year = "2000",
  month = "1",
  day = "1",
  hour = "0",
  minute = "0",
}: DateParts): string | undefined {
  const monthName = MONTHS[Number(month) - 1];
  if (Number(year) === 0) return "there is no year 0000";
  if (!monthName) return `there is no month ${month}`;
  if (Number(day) < 1 || Number(day) > daysInMonth(Number(year), Number(month)))
    return `${monthName} ${year} has no day ${Number(day)}`;
  if (Number(hour) > 23 || Number(minute) > 59) return `${hour}:${minute} is not a time of day`;
  return undefined;
}

export function isDateKind(kind: string): kind is DateKind {
  return Object.hasOwn(layouts, kind);
}

const MAX_REMEMBERED = 10_000;
/** Days already read, by their spelling: a file repeats a few hundred. */
const remembered = /* @__PURE__ */ new Map<string, [iso: string, how: string | undefined]>();

export function parseDate(kind: DateKind, text: string, notes: Notes): string | undefined {
  const known = kind === "date" ? remembered.get(text) : undefined;
  if (known?.[1]) notes.normalized(known[1]);
  if (known) return known[0];
  const { canonical, iso, spellings, name, toIso } = layouts[kind];
  const forms: [RegExp, string?][] = [[canonical], [iso, AS_ISO], ...spellings];
  for (const [form, how] of forms) {
    const parts = form.exec(text)?.groups;
    if (!parts) continue;
    const fault = calendarFault(parts);
    if (fault)
      return notes.fail("invalid-date", how === AS_FRENCH ? `${fault} (dates with slashes are read day first)` : fault);
    if (how) notes.normalized(how);
    if (remembered.size === MAX_REMEMBERED) remembered.clear();
    if (kind === "date") remembered.set(text, [toIso(parts), how]);
    return toIso(parts);
  }
  return notes.fail("invalid-date", `not a ${kind === "time" ? "time" : "date"} of the form ${name}`);
}

export function parseCanonicalDate(kind: DateKind, text: string): string | undefined {
  const parts = layouts[kind].canonical.exec(text)?.groups;
  return parts && !calendarFault(parts) ? layouts[kind].toIso(parts) : undefined;
}

export function toCanonicalDate(kind: DateKind, iso: unknown): string | undefined {
  const parts = isoParts(kind, iso);
  return parts && !calendarFault(parts) ? layouts[kind].toCanonical(parts) : undefined;
}

/** Why `toCanonicalDate` refused a value. */
export function isoDateFault(kind: DateKind, iso: unknown): string {
  const parts = isoParts(kind, iso);
  return (parts && calendarFault(parts)) ?? `expected a string such as "${layouts[kind].example}"`;
}

function isoParts(kind: DateKind, iso: unknown): DateParts | undefined {
  return typeof iso === "string" ? layouts[kind].iso.exec(iso)?.groups : undefined;
}
