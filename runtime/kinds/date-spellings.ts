// The other ways to write a date or a time that are read, each with a warning.

import { withParams } from "../diagnostics/messages.js";
import type { Field } from "../tables/field.js";
import type { DateKind } from "../tables/field-kind.js";
import type { DateFormat } from "../tables/formats.js";
import { dateFormatOf, toIso } from "./date-formats.js";
import { calendarFault } from "./date-parts.js";
import type { FieldNotes, Normalization } from "./field-notes.js";

/** For each kind: its usual layout as the guides write it, and the spellings. */
const SPELLINGS: Record<DateKind, { layout: string; spellings: [RegExp, Normalization][] }> = {
  date: {
    layout: "AAAAMMJJ",
    spellings: [
      [/^(?<year>\d{4})-(?<month>\d\d)-(?<day>\d\d)$/, "normalized/iso-date"],
      [/^(?<day>\d\d?)\/(?<month>\d\d?)\/(?<year>\d{4})$/, "normalized/day-first"],
    ],
  },
  dateTime: {
    layout: "AAAAMMJJHHMM",
    spellings: [
      [/^(?<year>\d{4})-(?<month>\d\d)-(?<day>\d\d)[T ](?<hour>\d\d?):(?<minute>\d\d)(:00)?$/, "normalized/iso-date"],
      [/^(?<day>\d\d?)\/(?<month>\d\d?)\/(?<year>\d{4}) (?<hour>\d\d?):(?<minute>\d\d)(:00)?$/, "normalized/day-first"],
    ],
  },
  month: {
    layout: "MMAAAA",
    spellings: [
      [/^(?<year>\d{4})-(?<month>\d\d)$/, "normalized/iso-date"],
      [/^(?<month>\d\d?)\/(?<year>\d{4})$/, "normalized/month-with-slash"],
    ],
  },
  year: { layout: "AAAA", spellings: [[/^(?<year>\d{4})$/, "normalized/iso-date"]] },
  time: { layout: "HHmm", spellings: [[/^(?<hour>\d\d?):(?<minute>\d\d)(:00)?$/, "normalized/iso-date"]] },
};

/** Reads a date or a time that is not in its field's layout. It has to be exactly as precise as that layout. */
export function readOtherSpelling(text: string, field: Field, notes: FieldNotes): string | undefined {
  const format = dateFormatOf(field);
  const { layout, spellings } = SPELLINGS[field.kind as DateKind];
  const [toMinute, second] = splitSeconds(text, format);
  for (const [spelling, how] of toMinute === undefined || format.strict ? [] : spellings) {
    const parts = spelling.exec(toMinute as string)?.groups;
    if (!parts) continue;
    const fault = calendarFault(parts);
    if (fault) return notes.fail(how === "normalized/day-first" ? withParams(fault, { dayFirst: true }) : fault);
    notes.normalized(how);
    return toIso({ ...parts, second }, format);
  }
  const params = { layout: field.dated ? (field.format as string) : layout };
  return notes.fail({ id: field.kind === "time" ? "invalid-date/time-layout" : "invalid-date/date-layout", params });
}

/** Empty if the text lacks the seconds that the layout has, or has minutes that the layout lacks. */
function splitSeconds(text: string, { hour, minute, second }: DateFormat): [toMinute?: string, second?: string] {
  if (second !== undefined) return (/^([^:]*:\d\d):([0-5]\d)$/.exec(text)?.slice(1) ?? []) as [string?, string?];
  const isToTheHour = hour !== undefined && minute === undefined;
  return isToTheHour && !/^[^:]*(:00){1,2}$/.test(text) ? [] : [text];
}
