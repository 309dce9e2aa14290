// The other ways to write a date or a time that are read, each with a warning.

import type { Field } from "../field.js";
import type { DateKind } from "../field-kind.js";
import type { DateFormat } from "../formats.js";
import { calendarFault } from "./calendar.js";
import { dateFormatOf, toIso } from "./date-formats.js";
import type { FieldNotes } from "./field-notes.js";

export const AS_ISO = "a value with dashes or colons was read as ISO 8601";
export const DAY_FIRST = "a date with slashes was read day first (DD/MM/YYYY)";

/** For each kind: its usual layout as the guides write it, and the spellings. */
const SPELLINGS: Record<DateKind, { layout: string; spellings: [RegExp, string][] }> = {
  date: {
    layout: "AAAAMMJJ",
    spellings: [
      [/^(?<year>\d{4})-(?<month>\d\d)-(?<day>\d\d)$/, AS_ISO],
      [/^(?<day>\d\d?)\/(?<month>\d\d?)\/(?<year>\d{4})$/, DAY_FIRST],
    ],
  },
  dateTime: {
    layout: "AAAAMMJJHHMM",
    spellings: [
      [/^(?<year>\d{4})-(?<month>\d\d)-(?<day>\d\d)[T ](?<hour>\d\d?):(?<minute>\d\d)(:00)?$/, AS_ISO],
      [/^(?<day>\d\d?)\/(?<month>\d\d?)\/(?<year>\d{4}) (?<hour>\d\d?):(?<minute>\d\d)(:00)?$/, DAY_FIRST],
    ],
  },
  month: {
    layout: "MMAAAA",
    spellings: [
      [/^(?<year>\d{4})-(?<month>\d\d)$/, AS_ISO],
      [/^(?<month>\d\d?)\/(?<year>\d{4})$/, "a month with a slash was read as MM/YYYY"],
    ],
  },
  year: { layout: "AAAA", spellings: [[/^(?<year>\d{4})$/, AS_ISO]] },
  time: { layout: "HHmm", spellings: [[/^(?<hour>\d\d?):(?<minute>\d\d)(:00)?$/, AS_ISO]] },
};

/** For a text that is not in its field's layout. It has to be as precise as that layout. */
export function readOtherSpelling(text: string, field: Field, notes: FieldNotes): string | undefined {
  const format = dateFormatOf(field);
  const { layout, spellings } = SPELLINGS[field.kind as DateKind];
  const [toMinute, second] = splitSeconds(text, format);
  for (const [spelling, how] of toMinute === undefined || format.strict ? [] : spellings) {
    const parts = spelling.exec(toMinute as string)?.groups;
    if (!parts) continue;
    const fault = calendarFault(parts);
    if (fault)
      return notes.fail("invalid-date", how === DAY_FIRST ? `${fault} (dates with slashes are read day first)` : fault);
    notes.normalized(how);
    return toIso({ ...parts, second }, format);
  }
  const noun = field.kind === "time" ? "time" : "date";
  return notes.fail("invalid-date", `not a ${noun} of the form ${field.dated ? field.format : layout}`);
}

/** Empty if the text lacks the seconds that the layout has, or has minutes that the layout lacks. */
function splitSeconds(text: string, { hour, minute, second }: DateFormat): [toMinute?: string, second?: string] {
  if (second !== undefined) return (/^([^:]*:\d\d):([0-5]\d)$/.exec(text)?.slice(1) ?? []) as [string?, string?];
  const isToTheHour = hour !== undefined && minute === undefined;
  return isToTheHour && !/^[^:]*(:00){1,2}$/.test(text) ? [] : [text];
}
