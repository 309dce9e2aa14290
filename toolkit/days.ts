// Calendar arithmetic on ISO dates. UTC is only a way to count: the dates have no time zone.

import { daysInMonth, MS_PER_DAY, spellDate, ZERO } from "../runtime/internal.js";

/** From the last day of February in the year 0. */
const DAYS_TO_1970 = 719_469;

/** Whether it is a day of the calendar, such as `2025-01-31`. */
export function isDay(value: unknown): boolean {
  return spellDate({ kind: "date" }, value) !== undefined;
}

/** `option` is the name under which the caller gave it. */
export function requireDay(option: string, day: string): void {
  if (!isDay(day)) throw new RangeError(`${option} must be a day such as 2025-01-31, not "${day}"`);
}

/** The milliseconds from 1970 to the start of a month, a day or a time, such as `2025-01-31T06`, less any fraction of a second. */
export function timeOf(iso: string): number {
  // The Z is always added: without it, a time would be local.
  return Date.parse(iso.slice(0, 19) + "0000-01-01T00:00:00Z".slice(Math.min(iso.length, 19)));
}

/** The fraction of a second that `timeOf` leaves out. */
export function microsecondsOf(iso: string): number {
  return iso.length > 20 ? Number(iso.slice(20).padEnd(6, "0")) : 0;
}

/** The days from 1970 to this one. It is several times faster than `Date.parse`. */
export function dayNumberOf(day: string): number {
  const pairAt = (at: number): number => 10 * day.charCodeAt(at) + day.charCodeAt(at + 1) - 11 * ZERO;
  // Years are counted from March, so that a leap day comes last.
  const months = 12 * (100 * pairAt(0) + pairAt(2)) + pairAt(5) - 3;
  const year = Math.floor(months / 12);
  const leapDays = Math.floor(year / 4) - Math.floor(year / 100) + Math.floor(year / 400);
  return 365 * year + leapDays + Math.floor((153 * (months - 12 * year) + 2) / 5) + pairAt(8) - DAYS_TO_1970;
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
