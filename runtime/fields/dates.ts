import { calendarFault, type DateParts } from "./calendar.js";
import { cachedDayIn } from "./day-cache.js";
import type { Notes } from "./notes.js";

export interface DateLayout {
  /** As the guides write it. */
  name: string;
  canonical: RegExp;
  /** Exactly what the decoder delivers. */
  iso: RegExp;
  /** Other spellings that are read, each with its warning. */
  spellings: [RegExp, string][];
}

const AS_ISO = "a value with dashes or colons was read as ISO 8601";
const AS_FRENCH = "a date with slashes was read day first (DD/MM/YYYY)";

export const DAY: DateLayout = {
  name: "AAAAMMJJ",
  canonical: /^(?<year>\d{4})(?<month>\d\d)(?<day>\d\d)$/,
  iso: /^(?<year>\d{4})-(?<month>\d\d)-(?<day>\d\d)$/,
  spellings: [[/^(?<day>\d\d?)\/(?<month>\d\d?)\/(?<year>\d{4})$/, AS_FRENCH]],
};

export const DATE_TIME: DateLayout = {
  name: "AAAAMMJJHHMM",
  canonical: /^(?<year>\d{4})(?<month>\d\d)(?<day>\d\d)(?<hour>\d\d)(?<minute>\d\d)$/,
  iso: /^(?<year>\d{4})-(?<month>\d\d)-(?<day>\d\d)T(?<hour>\d\d):(?<minute>\d\d)$/,
  spellings: [
    [/^(?<year>\d{4})-(?<month>\d\d)-(?<day>\d\d)[T ](?<hour>\d\d?):(?<minute>\d\d)(:00)?$/, AS_ISO],
    [/^(?<day>\d\d?)\/(?<month>\d\d?)\/(?<year>\d{4}) (?<hour>\d\d?):(?<minute>\d\d)(:00)?$/, AS_FRENCH],
  ],
};

export const MONTH: DateLayout = {
  name: "MMAAAA",
  canonical: /^(?<month>\d\d)(?<year>\d{4})$/,
  iso: /^(?<year>\d{4})-(?<month>\d\d)$/,
  spellings: [[/^(?<month>\d\d?)\/(?<year>\d{4})$/, "a month with a slash was read as MM/YYYY"]],
};

export const YEAR: DateLayout = {
  name: "AAAA",
  canonical: /^(?<year>\d{4})$/,
  iso: /^(?<year>\d{4})$/,
  spellings: [],
};

export const TIME: DateLayout = {
  name: "HHmm",
  canonical: /^(?<hour>\d\d)(?<minute>\d\d)$/,
  iso: /^(?<hour>\d\d):(?<minute>\d\d)$/,
  spellings: [[/^(?<hour>\d\d?):(?<minute>\d\d)(:00)?$/, AS_ISO]],
};

/** The usual spellings of a day: where its year, month and day are, and the warning. */
const USUAL_DAYS: readonly [RegExp, number, number, number, string?][] = [
  [/^\d{8}$/, 0, 4, 6],
  [/^\d{4}-\d\d-\d\d$/, 0, 5, 8, AS_ISO],
  [/^\d\d\/\d\d\/\d{4}$/, 6, 3, 0, AS_FRENCH],
];

function toIso({ year, month, day, hour, minute }: DateParts): string {
  const joined = (parts: (string | undefined)[], mark: string): string =>
    parts.reduce<string>((text, part) => (part ? text + (text && mark) + part.padStart(2, "0") : text), "");
  return joined([year, month, day], "-") + (year && hour ? "T" : "") + joined([hour, minute], ":");
}

export function parseDay(text: string, notes: Notes): string | undefined {
  const usual = USUAL_DAYS[text.length === 8 ? 0 : text[4] === "-" ? 1 : 2];
  const day = usual?.[0].test(text) && cachedDayIn(text, usual[1], usual[2], usual[3]);
  if (!usual || !day) return parseDate(DAY, text, notes);
  if (usual[4]) notes.normalized(usual[4]);
  return day;
}

export function parseDate(layout: DateLayout, text: string, notes: Notes): string | undefined {
  const { canonical, iso, spellings, name } = layout;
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
  return notes.fail("invalid-date", `not a ${name[0] === "H" ? "time" : "date"} of the form ${name}`);
}

export function parseCanonicalDate(layout: DateLayout, text: string): string | undefined {
  const parts = layout.canonical.exec(text)?.groups;
  return parts && !calendarFault(parts) ? toIso(parts) : undefined;
}
