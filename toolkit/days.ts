// Calendar arithmetic on ISO dates. UTC is only a way to count: the dates have no time zone.

import { daysInMonth, spellDate } from "../runtime/internal.js";

export const MS_PER_DAY = 86_400_000;

/** Whether it is a day of the calendar, such as `2025-01-31`. */
export function isDay(value: unknown): boolean {
  return spellDate({ kind: "date" }, value) !== undefined;
}

/** `option` is the name under which the caller gave it. */
export function requireDay(option: string, day: string): void {
  if (!isDay(day)) throw new RangeError(`${option} must be a day such as 2025-01-31, not "${day}"`);
}

export function addDays(date: string, days: number): string {
  return new Date(Date.parse(date) + days * MS_PER_DAY).toISOString().slice(0, 10);
}

/** January 31 plus one month is the last day of February. */
export function addMonths(date: string, months: number): string {
  const [year = 0, month = 1, day = 1] = date.split("-").map(Number);
  const first = new Date(Date.UTC(year, month - 1 + months));
  first.setUTCDate(Math.min(day, daysInMonth(first.getUTCFullYear(), first.getUTCMonth() + 1)));
  return first.toISOString().slice(0, 10);
}

export function daysBetween(first: string, last: string): number {
  return (Date.parse(last) - Date.parse(first)) / MS_PER_DAY;
}

/** On this machine's calendar. */
export function localDayOf(time: Date): string {
  return new Date(time.getTime() - time.getTimezoneOffset() * 60_000).toISOString().slice(0, 10);
}
