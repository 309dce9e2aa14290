// Reads numbers straight from the window's bytes. Anything unusual gives "" or NaN.

import { numeral } from "../kinds/exact-numbers.js";
import { unpunch } from "../kinds/implied-marks.js";
import { POWERS_OF_TEN, SAFE_DIGITS } from "../kinds/numbers.js";
import type { NumberFormat } from "../tables/formats.js";
import { MINUS, POINT, ZERO } from "../text/ascii.js";
import { asciiString } from "./bytes-to-text.js";
import { windowBytes } from "./window.js";

const bytes = windowBytes;
const LIMIT = 1e15;

/** Reads a number that has no decimal mark. The caller has already stepped over any sign in front. */
function numberAt(start: number, end: number, format: NumberFormat): number {
  const { digits, decimals = 0, overpunch } = format;
  const plainEnd = overpunch === true ? end - 1 : end;
  let value = 0;
  for (let index = start; index < plainEnd; index++) {
    const digit = (bytes[index] as number) - ZERO;
    if (digit < 0 || digit > 9) return Number.NaN;
    value = value * 10 + digit;
  }
  const last = plainEnd < end ? unpunch(bytes[plainEnd] as number) : 0;
  if (plainEnd < end) value = value * 10 + (last % 10);
  if (
    end <= start ||
    last < 0 ||
    value >= (digits + decimals < SAFE_DIGITS ? (POWERS_OF_TEN[digits + decimals] as number) : LIMIT)
  )
    return Number.NaN;
  // One division of two exact integers rounds as Number() does.
  if (decimals > 0) value /= POWERS_OF_TEN[decimals] as number;
  return last < 10 ? value : 0 - value;
}

/** Reads a number of any format. The caller has left out a sign that is in front or that trails. */
export function unsignedAt(start: number, end: number, format: NumberFormat, mark: number): number {
  return format.decimals === undefined || format.implied === true
    ? numberAt(start, end, format)
    : decimalAt(start, end, format, mark);
}

/** Reads a number that may have a decimal mark, and leading zeros. */
function decimalAt(start: number, end: number, format: NumberFormat, mark: number): number {
  let first = start;
  while (first + 1 < end && bytes[first] === ZERO && bytes[first + 1] !== mark) first++;
  let point = end;
  let value = 0;
  for (let index = first; index < end; index++) {
    const digit = (bytes[index] as number) - ZERO;
    if (digit >= 0 && digit <= 9) value = value * 10 + digit;
    else if (bytes[index] === mark && point === end && index + 1 < end) point = index;
    else return Number.NaN;
  }
  const places = Math.max(0, end - point - 1);
  const fits = point - first <= format.digits && places <= (format.decimals ?? 0);
  const isShort = end - first <= Math.min(format.characters ?? SAFE_DIGITS, SAFE_DIGITS);
  return point > first && fits && isShort ? value / (POWERS_OF_TEN[places] as number) : Number.NaN;
}

/** As `unsignedAt`, for a number that is read as text. `places` stands for the decimals of a format that implies them. */
export function exactAt(
  start: number,
  end: number,
  format: NumberFormat,
  mark: number,
  isNegative: boolean,
  places = format.decimals ?? 0,
): string {
  const { digits, decimals, overpunch } = format;
  const plainEnd = overpunch === true ? end - 1 : end;
  const hasMark = decimals !== undefined && format.implied !== true;
  let point = plainEnd;
  for (let index = start; index < plainEnd; index++) {
    const digit = (bytes[index] as number) - ZERO;
    if (digit >= 0 && digit <= 9) continue;
    if (!hasMark || bytes[index] !== mark || point < plainEnd || index + 1 === end) return "";
    point = index;
  }
  if (end <= start) return "";
  let first = start;
  while (first < point && bytes[first] === ZERO) first++;
  if (hasMark) {
    const [wholeLength, fractionLength] = [Math.max(point - first, 1), Math.max(end - point - 1, 0)];
    const fits = wholeLength <= digits && wholeLength + end - point <= (format.characters ?? Infinity);
    if (!fits || fractionLength > places) return "";
    // The usual case: the file has the very text.
    const from = point - wholeLength - Number(isNegative);
    const isWhole =
      (format.free === true || fractionLength === places) && point > start && (mark === POINT || point === end);
    if (isWhole && (!isNegative || (bytes[from] === MINUS && first < point))) return asciiString(from, end - from);
    const fraction = fractionLength > 0 ? asciiString(point + 1, fractionLength) : "";
    const whole = first < point ? asciiString(first, wholeLength) : "0";
    return numeral(isNegative, whole, format.free === true ? fraction : fraction.padEnd(places, "0"));
  }
  const leading = first < point ? asciiString(first, point - first) : "";
  const last = plainEnd < end ? unpunch(bytes[plainEnd] as number) : 0;
  const all = plainEnd < end ? leading + (last % 10) : leading;
  if (last < 0 || all.length > digits + (decimals ?? 0)) return "";
  const padded = all.padStart(places + 1, "0");
  const split = padded.length - places;
  return numeral(isNegative || last >= 10, padded.slice(0, split), padded.slice(split));
}
