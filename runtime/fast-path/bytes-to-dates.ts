// Reads dates and times straight from the window's bytes. Anything unusual gives "".

import { parseCanonicalDated, withPrecision, yearInWindow } from "../kinds/date-formats.js";
import { MONTH_NAMES } from "../kinds/date-parts.js";
import { cachedDay } from "../kinds/day-cache.js";
import type { DateFormat } from "../tables/formats.js";
import { COLON, POINT, ZERO } from "../text/ascii.js";
import { asciiString } from "./bytes-to-text.js";
import { SCRATCH, windowBytes, windowView } from "./window.js";

const bytes = windowBytes;
const view = windowView;

/** In the scratch area: a date with all its digits, and its ISO form. */
const IN_DIGITS = SCRATCH;
const IN_ISO = SCRATCH + 128;
const LETTER_T = 0x54;
/** The two bytes of `24` and of `00`. */
const TWENTY_FOUR = 0x3234;
const ZEROS = 0x3030;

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
  if (isUneven ? !copyInDigits(start, end, layout) : end - start !== template.length) return "";
  const from = isUneven ? IN_DIGITS : start;
  for (let index = 0; index < template.length; index++) {
    const literal = template.charCodeAt(index);
    const byte = bytes[from + index] as number;
    if (literal === ZERO ? !isDigit(byte) : byte !== literal) return "";
  }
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
  let hours = view.getUint16(start + (layout.hour as number));
  let to = IN_ISO;
  if (year !== undefined) {
    const day = dayAt(start, layout, isEndOfDay ? 1 : 0);
    if (day === "") return "";
    for (let index = 0; index < 10; index++) bytes[to++] = day.charCodeAt(index);
    bytes[to++] = LETTER_T;
    if (isEndOfDay) hours = ZEROS;
  }
  const minutes = minute === undefined ? ZEROS : view.getUint16(start + minute);
  const seconds = second === undefined ? ZEROS : view.getUint16(start + second);
  if (hours > TWENTY_FOUR || numberOf(minutes) > 59 || numberOf(seconds) > 59) return "";
  if (isEndOfDay && (minutes !== ZEROS || seconds !== ZEROS || places > 0)) return "";
  view.setUint16(to, hours);
  bytes[to + 2] = COLON;
  view.setUint16(to + 3, minutes);
  bytes[to + 5] = COLON;
  view.setUint16(to + 6, seconds);
  bytes[to + 8] = POINT;
  for (let index = 0; index < places; index++) bytes[to + 9 + index] = bytes[start + fraction + index] as number;
  const size = minute === undefined ? 2 : second === undefined ? 5 : places === 0 ? 8 : 9 + places;
  return asciiString(IN_ISO, to + size - IN_ISO);
}

/** Copies a date to `IN_DIGITS`, with two digits for a month's name or an unpadded part. False if it has another length. */
function copyInDigits(start: number, end: number, { template, unpadded, monthName, month }: DateFormat): boolean {
  let from = start;
  let next = 0;
  for (let at = 0; at < template.length; at++) {
    if (monthName === true && at === month) {
      view.setUint16(IN_DIGITS + at++, asPair(monthAt(from)));
      from += 3;
      continue;
    }
    const mayBeShort = unpadded?.[next] === at;
    if (mayBeShort) next++;
    const isShort = mayBeShort && (from + 1 >= end || !isDigit(bytes[from + 1] as number));
    bytes[IN_DIGITS + at] = isShort ? ZERO : (bytes[from++] as number);
  }
  return from === end;
}

/** From 1, or 0 if these three bytes name no month. */
function monthAt(start: number): number {
  for (let index = 0; index < 12; index++) {
    const name = MONTH_NAMES[index] as string;
    let letter = 0;
    while (letter < 3 && ((bytes[start + letter] as number) & ~0x20) === name.charCodeAt(letter)) letter++;
    if (letter === 3) return index + 1;
  }
  return 0;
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
