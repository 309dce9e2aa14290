// A file repeats a few hundred days, so both readers and the writer look them up rather than parse them.
// The key is the eight bytes of `AAAAMMJJ`, as two words.

import { calendarFault } from "./date-parts.js";

const SLOTS = 4096;
const words = /* @__PURE__ */ new Int32Array(2 * SLOTS);
const days: string[] = /* @__PURE__ */ Array.from({ length: SLOTS }, () => "");

/** The ISO form of the day, or "" if these bytes are not one. */
export function cachedDay(year: number, monthAndDay: number): string {
  // The slot is the day's rank in its decade, so the days of ten years in a row never share one.
  const month = ((monthAndDay >> 24) & 1) * 10 + ((monthAndDay >> 16) & 15);
  const slot = (((year & 15) * 12 + month) * 31 + ((monthAndDay >> 8) & 3) * 10 + (monthAndDay & 15)) & (SLOTS - 1);
  if (words[2 * slot] !== year || words[2 * slot + 1] !== monthAndDay) {
    words[2 * slot] = year;
    words[2 * slot + 1] = monthAndDay;
    days[slot] = isoDay(year, monthAndDay);
  }
  return days[slot] as string;
}

/** The same, for a text that has the year, the month and the day at these places. The caller checks that those are digits. */
export function cachedDayIn(text: string, year: number, month: number, day: number): string {
  return cachedDay(wordOf(text, year, year + 2), wordOf(text, month, day));
}

/** Two characters from each place. */
export function wordOf(text: string, high: number, low: number): number {
  return (
    (text.charCodeAt(high) << 24) |
    (text.charCodeAt(high + 1) << 16) |
    (text.charCodeAt(low) << 8) |
    text.charCodeAt(low + 1)
  );
}

function isoDay(year: number, monthAndDay: number): string {
  const pair = (word: number): string => String.fromCharCode((word >> 8) & 0xff, word & 0xff);
  const parts = { year: pair(year >> 16) + pair(year), month: pair(monthAndDay >> 16), day: pair(monthAndDay) };
  const iso = `${parts.year}-${parts.month}-${parts.day}`;
  return /^\d{4}-\d\d-\d\d$/.test(iso) && !calendarFault(parts) ? iso : "";
}
