import type { Cause } from "../diagnostics/messages.js";

export type DateParts = Partial<
  Record<"year" | "month" | "day" | "dayOfYear" | "hour" | "minute" | "second" | "fraction", string>
>;

export const MS_PER_DAY = 86_400_000;

/** For an ISO day. UTC is only a way to count. */
export function addDays(day: string, days: number): string {
  return new Date(Date.parse(day) + days * MS_PER_DAY).toISOString().slice(0, 10);
}

export function daysInMonth(year: number, month: number): number {
  if (month === 2) return year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0) ? 29 : 28;
  return month === 4 || month === 6 || month === 9 || month === 11 ? 30 : 31;
}

/** A day that the year lacks comes out as one that January or December lacks. */
export function monthAndDayOf(year: number, dayOfYear: number): Pick<DateParts, "month" | "day"> {
  let [month, day] = [1, dayOfYear];
  while (month < 12 && day > daysInMonth(year, month)) day -= daysInMonth(year, month++);
  return { month: String(month), day: String(day) };
}

export function dayOfYearOf({ year, month, day }: DateParts): string {
  let days = Number(day);
  for (let before = 1; before < Number(month); before++) days += daysInMonth(Number(year), before);
  return String(days).padStart(3, "0");
}

export function calendarFault({
  year = "2000",
  month = "1",
  day = "1",
  dayOfYear,
  hour = "0",
  minute = "0",
  second = "0",
}: DateParts): Cause | undefined {
  if (Number(year) === 0) return { id: "invalid-date/year" };
  if (!(Number(month) >= 1 && Number(month) <= 12)) return { id: "invalid-date/month", params: { month } };
  if (Number(day) < 1 || Number(day) > daysInMonth(Number(year), Number(month)))
    return dayOfYear
      ? { id: "invalid-date/day-of-year", params: { year, day: Number(dayOfYear) } }
      : { id: "invalid-date/day", params: { year, month: Number(month), day: Number(day) } };
  if (Number(hour) > 23 || Number(minute) > 59)
    return { id: "invalid-date/time", params: { time: `${hour}:${minute}` } };
  return Number(second) >= 60 ? { id: "invalid-date/second", params: { second } } : undefined;
}
