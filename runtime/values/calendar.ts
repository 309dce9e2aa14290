export type DateParts = Partial<Record<"year" | "month" | "day" | "hour" | "minute" | "second", string>>;

export const MONTHS = [
  "January",
  "February",
  "March",
  "April",
  "May",
  "June",
  "July",
  "August",
  "September",
  "October",
  "November",
  "December",
];

export function daysInMonth(year: number, month: number): number {
  if (month === 2) return year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0) ? 29 : 28;
  return month === 4 || month === 6 || month === 9 || month === 11 ? 30 : 31;
}

export function calendarFault({
  year = "2000",
  month = "1",
  day = "1",
  hour = "0",
  minute = "0",
  second = "0",
}: DateParts): string | undefined {
  const monthName = MONTHS[Number(month) - 1];
  if (Number(year) === 0) return "there is no year 0000";
  if (!monthName) return `there is no month ${month}`;
  if (Number(day) < 1 || Number(day) > daysInMonth(Number(year), Number(month)))
    return `${monthName} ${year} has no day ${Number(day)}`;
  if (Number(hour) > 23 || Number(minute) > 59) return `${hour}:${minute} is not a time of day`;
  return Number(second) > 59 ? `there is no second ${second}` : undefined;
}
