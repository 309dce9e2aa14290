// Makes up dates and times, as precise as their layout.

import type { Field } from "gazflux/runtime";
import { addDays, isoEndOf, type SampleHint } from "../../runtime/internal.js";
import { between, type Random } from "./random.js";

/** The calendar repeats at this interval, within a century. */
const CYCLE_YEARS = 28;

export function dateMaker(field: Field, hint: SampleHint, random: Random): (draft: { day: string }) => string {
  const days = new Map<string, string>();
  const date = (day: string): string =>
    days.get(day) ?? (days.set(day, addDays(day, hint.days ?? 0)).get(day) as string);
  const part = (least: number, most: number): string => String(between(random, least, most)).padStart(2, "0");
  const time = (): string => `${part(6, 19)}:${part(0, 59)}:${field.dated?.second === undefined ? "00" : part(0, 59)}`;
  const { places, endOfDay } = field.dated ?? {};
  const fraction = (): string => (places ? `.${String(between(random, 0, 999_999)).padStart(6, "0")}` : "");
  const midnight = field.kind === "time" ? "24:00:00" : "00:00:00";
  const hasTime = ["dateTime", "time", "timestamp"].includes(field.kind);
  const clock = (): string => (endOfDay && between(random, 1, 24) === 24 ? midnight : time() + fraction());
  return ({ day }) => asDateOf(field, date(day), hasTime ? clock() : "");
}

/** What a field keeps of a day, and of a time with its seconds. */
export function asDateOf({ kind, dated, size = 20 }: Field, day: string, time: string): string {
  const date = dated?.firstYear === undefined ? day : inWindow(day, dated.firstYear);
  if (kind === "timestamp") return `${date}T${time.slice(0, size < 20 ? 5 : 8)}Z`;
  const clock = (time.includes(".") ? time : `${time}.`).padEnd(15, "0").slice(0, dated ? isoEndOf(dated) - 11 : 5);
  if (kind === "time") return clock;
  return kind === "dateTime" ? `${date}T${clock}` : date.slice(0, kind === "year" ? 4 : kind === "month" ? 7 : 10);
}

function inWindow(day: string, firstYear: number): string {
  let year = Number(day.slice(0, 4));
  while (year < firstYear) year += CYCLE_YEARS;
  while (year > firstYear + 99) year -= CYCLE_YEARS;
  return `${year}${year % 100 === 0 ? day.slice(4).replace("02-29", "02-28") : day.slice(4)}`;
}
