// The other ways to write a date or a time that are read, each with a warning.

import { type Cause, withParams } from "../diagnostics/messages.js";
import type { Field } from "../tables/field.js";
import type { DateKind } from "../tables/field-kind.js";
import type { DateFormat } from "../tables/formats.js";
import { ANY_MONTH_NAME } from "../tables/month-names.js";
import { dateFormatOf, isoOrFault } from "./date-formats.js";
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

/** Digits, perhaps a month's name, and the marks that a layout can have. */
const IN_SOME_LAYOUT = /* @__PURE__ */ new RegExp(
  `^(?=.*\\d\\D*\\d\\D*\\d)(?:[\\d/.:,_T -]|${ANY_MONTH_NAME}){4,28}$`,
  "i",
);

/**
 * Reads a date or a time that is not in its field's layout. It has to be exactly as precise as that layout. Null if it
 * is in no known spelling, and undefined after an error.
 */
export function readOtherSpelling(text: string, field: Field, notes: FieldNotes): string | null | undefined {
  const format = dateFormatOf(field);
  const [toMinute, second, fraction] = splitSeconds(text, format);
  if (toMinute === undefined || format.strict) return null;
  for (const [spelling, how] of SPELLINGS[field.kind as DateKind].spellings) {
    const parts = spelling.exec(toMinute)?.groups;
    if (!parts) continue;
    const iso = isoOrFault({ ...parts, second, fraction }, format);
    if (typeof iso !== "string")
      return notes.fail(how === "normalized/day-first" ? withParams(iso, { dayFirst: true }) : iso);
    notes.normalized(how);
    return iso;
  }
  return null;
}

/** The same layout, in which a day or a month that has no digit beside it may lack its leading zero. */
export function withLostZeros(layout: DateFormat): DateFormat {
  const { template, day, month, unpadded = [] } = layout;
  const standsApart = (at: number | undefined): at is number =>
    at !== undefined && template[at - 1] !== "0" && template[at + 2] !== "0";
  return { ...layout, unpadded: [...unpadded, ...[day, month].filter(standsApart)] };
}

/** For a text that is in no layout of its field. */
export function layoutFault(text: string, { kind, dated, format }: Field): Cause {
  const layout = dated ? (format as string) : SPELLINGS[kind as DateKind].layout;
  // Digits alone are likelier to have lost one or gained one than to be in another layout.
  const hasOtherDigits = /^\d+$/.test(text) && Math.abs(text.length - layout.length) < 2;
  const key = !hasOtherDigits && text.length < 32 && IN_SOME_LAYOUT.test(text) ? "format" : undefined;
  return { id: kind === "time" ? "invalid-date/time-layout" : "invalid-date/date-layout", params: { layout, key } };
}

/** Empty if the text lacks the seconds or the fraction that the layout has, or has minutes that the layout lacks. */
function splitSeconds(
  text: string,
  { hour, minute, second, places }: DateFormat,
): [toMinute?: string, second?: string, fraction?: string] {
  if (second !== undefined) {
    const [, toMinute, seconds, fraction] = /^([^:]*:\d\d):([0-5]\d)(?:[.,](\d+))?$/.exec(text) ?? [];
    return fraction?.length === places ? [toMinute, seconds, fraction] : [];
  }
  const isToTheHour = hour !== undefined && minute === undefined;
  return isToTheHour && !/^[^:]*(:00){1,2}$/.test(text) ? [] : [text];
}
