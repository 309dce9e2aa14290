// Reads dates and times straight from the window's bytes. Anything unusual gives "".

import { parseCanonicalDated, withPrecision, yearInWindow } from "../kinds/date-formats.js";
import { cachedDay } from "../kinds/day-cache.js";
import type { DateFormat } from "../tables/formats.js";
import { MONTH_NAMES } from "../tables/month-names.js";
import { ZERO } from "../text/ascii.js";
import { asciiString } from "./bytes-to-text.js";
import { SCRATCH, windowBytes, windowView } from "./window.js";

const bytes = windowBytes;
const view = windowView;

/** Where a date is copied to, with all its digits. */
const IN_DIGITS = SCRATCH;
/** The two bytes of `24` and of `00`. */
const TWENTY_FOUR = 0x3234;
const ZEROS = 0x3030;

/** The three bytes of each name, and the bits that would make them small letters. */
const MONTH_WORDS = /* @__PURE__ */ MONTH_NAMES.map((name) =>
  [...name].reduce((word, letter) => (word << 8) | letter.charCodeAt(0), 0),
);
const LOWER_CASE = 0x202020;

const TWO_DIGITS = /* @__PURE__ */ Array.from({ length: 60 }, (_, number) => String(number).padStart(2, "0"));
const AFTER_DAY = /* @__PURE__ */ TWO_DIGITS.map((digits) => `T${digits}`);
const AFTER_COLON = /* @__PURE__ */ TWO_DIGITS.map((digits) => `:${digits}`);

export function dateAt(start: number, end: number, format: DateFormat): string {
  const iso = inLayout(start, end, format);
  if (iso !== "" || format.others === undefined) return iso;
  for (const layout of format.others) {
    const other = inLayout(start, end, layout);
    if (other !== "") return withPrecision(other, format) ?? "";
  }
  return "";
}

function inLayout(start: number, end: number, layout: DateFormat): string {
  const { template, year, day, hour } = layout;
  if (year !== undefined && day === undefined)
    return parseCanonicalDated(asciiString(start, end - start), layout) ?? "";
  const isUneven = layout.unpadded !== undefined || layout.monthName === true;
  if (!(isUneven ? copyInDigits(start, end, layout) : hasShape(start, end, template))) return "";
  const from = isUneven ? IN_DIGITS : start;
  if (hour === undefined) return dayAt(from, layout, 0);
  const isEndOfDay = view.getUint16(from + hour) === TWENTY_FOUR;
  const iso = isEndOfDay && layout.endOfDay !== true ? "" : withClock(from, layout, isEndOfDay);
  // As at the end of a month.
  return iso === "" && isEndOfDay ? (parseCanonicalDated(asciiString(start, end - start), layout) ?? "") : iso;
}

/** `later` is added to the day of the month. */
function dayAt(start: number, { year, month, day, firstYear }: DateFormat, later: number): string {
  const first = view.getUint16(start + (year as number));
  const own = view.getUint16(start + (day as number));
  const monthAndDay =
    (view.getUint16(start + (month as number)) << 16) | (later === 0 ? own : asPair(numberOf(own) + later));
  if (own === ZEROS) return "";
  if (firstYear === undefined) return cachedDay(view.getInt32(start + (year as number)), monthAndDay);
  return cachedDay((asPair((yearInWindow(numberOf(first), firstYear) / 100) | 0) << 16) | first, monthAndDay);
}

function withClock(start: number, layout: DateFormat, isEndOfDay: boolean): string {
  const { year, minute, second, fraction = 0, places = 0 } = layout;
  const hours = numberOf(view.getUint16(start + (layout.hour as number)));
  const minutes = minute === undefined ? 0 : numberOf(view.getUint16(start + minute));
  const seconds = second === undefined ? 0 : numberOf(view.getUint16(start + second));
  if (hours > 24 || minutes > 59 || seconds > 59 || (isEndOfDay && minutes + seconds + places > 0)) return "";
  let iso = TWO_DIGITS[hours] as string;
  if (year !== undefined) {
    const day = dayAt(start, layout, isEndOfDay ? 1 : 0);
    if (day === "") return "";
    iso = day + (AFTER_DAY[isEndOfDay ? 0 : hours] as string);
  }
  if (minute !== undefined) iso += AFTER_COLON[minutes];
  if (second !== undefined) iso += AFTER_COLON[seconds];
  return places === 0 ? iso : `${iso}.${asciiString(start + fraction, places)}`;
}

function hasShape(start: number, end: number, template: string): boolean {
  if (end - start !== template.length) return false;
  for (let index = 0; index < template.length; index++)
    if (!fits(bytes[start + index] as number, template.charCodeAt(index))) return false;
  return true;
}

/** Copies a date to `IN_DIGITS`, with two digits for a month's name or an unpadded part. False if it has another shape. */
function copyInDigits(start: number, end: number, { template, unpadded = [], monthName, month }: DateFormat): boolean {
  const nameAt = monthName === true ? month : -1;
  let from = start;
  let next = 0;
  for (let at = 0; at < template.length; at++) {
    if (at === nameAt) {
      view.setUint16(IN_DIGITS + at++, asPair(MONTH_WORDS.indexOf((view.getInt32(from) >> 8) & ~LOWER_CASE) + 1));
      from += 3;
      continue;
    }
    if (next < unpadded.length && at === unpadded[next]) {
      next++;
      if (from + 1 >= end || !isDigit(bytes[from + 1] as number)) bytes[IN_DIGITS + at++] = ZERO;
    }
    const byte = bytes[from++] as number;
    if (!fits(byte, template.charCodeAt(at))) return false;
    bytes[IN_DIGITS + at] = byte;
  }
  return from === end;
}

function fits(byte: number, inTemplate: number): boolean {
  return inTemplate === ZERO ? isDigit(byte) : byte === inTemplate;
}

function isDigit(byte: number): boolean {
  return byte >= ZERO && byte <= ZERO + 9;
}

function numberOf(pair: number): number {
  return ((pair >> 8) & 15) * 10 + (pair & 15);
}

function asPair(number: number): number {
  return ((ZERO + ((number / 10) | 0)) << 8) | (ZERO + (number % 10));
}
