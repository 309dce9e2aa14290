import type { DateKind } from "../field.js";
import { calendarFault, type DateParts } from "./calendar.js";
import { cachedDayIn } from "./day-cache.js";
import type { Notes } from "./notes.js";

export interface DateLayout {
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

export const DAY: DateLayout = {
  name: "AAAAMMJJ",
  example: "2024-03-31",
  canonical: /^(?<year>\d{4})(?<month>\d\d)(?<day>\d\d)$/,
  iso: /^(?<year>\d{4})-(?<month>\d\d)-(?<day>\d\d)$/,
  spellings: [[/^(?<day>\d\d?)\/(?<month>\d\d?)\/(?<year>\d{4})$/, AS_FRENCH]],
  toIso: ({ year, month, day }) => `${year}-${two(month)}-${two(day)}`,
  toCanonical: ({ year, month, day }) => `${year}${month}${day}`,
};

export const DATE_TIME: DateLayout = {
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
};

export const MONTH: DateLayout = {
  name: "MMAAAA",
  example: "2024-03",
  canonical: /^(?<month>\d\d)(?<year>\d{4})$/,
  iso: /^(?<year>\d{4})-(?<month>\d\d)$/,
  spellings: [[/^(?<month>\d\d?)\/(?<year>\d{4})$/, "a month with a slash was read as MM/YYYY"]],
  toIso: ({ year, month }) => `${year}-${two(month)}`,
  toCanonical: ({ year, month }) => `${month}${year}`,
};

export const YEAR: DateLayout = {
  name: "AAAA",
  example: "2024",
  canonical: /^(?<year>\d{4})$/,
  iso: /^(?<year>\d{4})$/,
  spellings: [],
  toIso: ({ year }) => `${year}`,
  toCanonical: ({ year }) => `${year}`,
};

export const TIME: DateLayout = {
  name: "HHmm",
  example: "06:30",
  canonical: /^(?<hour>\d\d)(?<minute>\d\d)$/,
  iso: /^(?<hour>\d\d):(?<minute>\d\d)$/,
  spellings: [[/^(?<hour>\d\d?):(?<minute>\d\d)(:00)?$/, AS_ISO]],
  toIso: ({ hour, minute }) => `${two(hour)}:${minute}`,
  toCanonical: ({ hour, minute }) => `${hour}${minute}`,
};

const layouts: Record<DateKind, DateLayout> = { date: DAY, dateTime: DATE_TIME, month: MONTH, year: YEAR, time: TIME };

/** The usual spellings of a day: where its year, month and day are, and the warning. */
const USUAL_DAYS: readonly [RegExp, number, number, number, string?][] = [
  [/^\d{8}$/, 0, 4, 6],
  [/^\d{4}-\d\d-\d\d$/, 0, 5, 8, AS_ISO],
  [/^\d\d\/\d\d\/\d{4}$/, 6, 3, 0, AS_FRENCH],
];

function two(digits = ""): string {
  return digits.padStart(2, "0");
}

export function isDateKind(kind: string): kind is DateKind {
  return Object.hasOwn(layouts, kind);
}

export function parseDay(text: string, notes: Notes): string | undefined {
  const usual = USUAL_DAYS.find((spelling) => spelling[0].test(text));
  const day = usual && cachedDayIn(text, usual[1], usual[2], usual[3]);
  if (!day) return parseDate(DAY, text, notes);
  if (usual[4]) notes.normalized(usual[4]);
  return day;
}

export function parseDate(layout: DateLayout, text: string, notes: Notes): string | undefined {
  const { canonical, iso, spellings, name, toIso } = layout;
  const forms: [RegExp, string?][] = [[canonical], [iso, AS_ISO], ...spellings];
  for (const [form, how] of forms) {
    const parts = form.exec(text)?.groups;
    if (!parts) continue;
    const fault = calendarFault(parts);
    if (fault)
      return notes.fail("invalid-date", how === AS_FRENCH ? `${fault} (dates with slashes are read day first)` : fault);
    if (how) notes.normalized(how);
    return toIso(parts);
  }
  return notes.fail("invalid-date", `not a ${name === "HHmm" ? "time" : "date"} of the form ${name}`);
}

export function parseCanonicalDate(layout: DateLayout, text: string): string | undefined {
  const parts = layout.canonical.exec(text)?.groups;
  return parts && !calendarFault(parts) ? layout.toIso(parts) : undefined;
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
