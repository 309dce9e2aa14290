// ISO 8601 timestamps with a time zone, which are checked and kept as they are written.

import type { Cause } from "../diagnostics/messages.js";
import { calendarFault } from "./date-parts.js";

const TIMESTAMP =
  /^(?<year>\d{4})-(?<month>\d\d)-(?<day>\d\d)T(?<hour>\d\d):(?<minute>\d\d)(?::(?<second>[0-5]\d(?:\.\d{1,9})?))?(?:Z|(?<sign>[+-])(?<hours>0\d|1[0-4])(?::?(?<minutes>[0-5]\d))?)$/;

export function timestampFault(value: unknown): Cause | undefined {
  const parts = typeof value === "string" ? TIMESTAMP.exec(value)?.groups : undefined;
  return parts ? calendarFault(parts) : { id: "invalid-date/timestamp" };
}

/** In seconds, for a timestamp with no fault. */
export function instantOf(timestamp: string): number {
  const { second = "0", sign, hours = 0, minutes = 0 } = TIMESTAMP.exec(timestamp)?.groups ?? {};
  const offset = (sign === "-" ? -60 : 60) * (Number(hours) * 60 + Number(minutes));
  return Date.parse(`${timestamp.slice(0, 16)}Z`) / 1000 - offset + Number(second);
}

/** One text for all the spellings of an instant, to its last decimal. */
export function instantKeyOf(timestamp: string): string {
  const [fraction = ""] = /\.\d+/.exec(timestamp) ?? [];
  return instantOf(timestamp.replace(fraction, "")) + fraction.replace(/\.?0+$/, "");
}
