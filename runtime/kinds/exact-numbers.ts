// Decimal arithmetic with no rounding, for the fields whose values are text and for the rules that must be exact.

import type { Exact, Numeric } from "../tables/formats.js";
import { MINUS, POINT, ZERO } from "../text/ascii.js";
import { compare } from "../text/compare.js";
import { digitsOf, POWERS_OF_TEN, SAFE_DIGITS, withoutLastZeros } from "./numbers.js";

const NUMERAL = /^-?\d+(\.\d+)?$/;

export function isNumeral(value: unknown): value is string {
  return typeof value === "string" && NUMERAL.test(value);
}

/** A `number` counts as the fewest digits that tell it from any other: 0.1 is one tenth. */
export function toExact(value: Numeric | Exact): Exact {
  if (typeof value === "string") return value.length <= SAFE_DIGITS ? ofShortText(value) : ofText(value);
  if (typeof value === "object") return value;
  if (typeof value === "bigint") return { units: value, places: 0 };
  for (let places = 0; places <= SAFE_DIGITS; places++) {
    const scale = POWERS_OF_TEN[places] as number;
    const units = Math.round(value * scale);
    if (Math.abs(units) < 1e15 && units / scale === value) return { units, places };
  }
  return ofText(numeral(value < 0, ...digitsOf(value)));
}

function ofShortText(text: string): Exact {
  const isNegative = text.charCodeAt(0) === MINUS;
  let units = 0;
  let places = 0;
  for (let index = isNegative ? 1 : 0; index < text.length; index++) {
    const unit = text.charCodeAt(index);
    if (unit === POINT) places = text.length - index - 1;
    else units = units * 10 + unit - ZERO;
  }
  return { units: isNegative ? 0 - units : units, places };
}

function ofText(text: string): Exact {
  const [whole, fraction = ""] = text.split(".");
  return { units: BigInt(whole + fraction), places: fraction.length };
}

/** `whole` has no spare zero. Zero has no sign. */
export function numeral(isNegative: boolean, whole: string, fraction: string): string {
  const digits = fraction === "" ? whole : `${whole}.${fraction}`;
  return isNegative && (whole !== "0" || withoutLastZeros(fraction) !== "") ? `-${digits}` : digits;
}

/** With at least this many decimals, and any more that it needs. */
export function spellExact({ units, places }: Exact, leastPlaces = 0): string {
  const digits = String(units < 0 ? -units : units).padStart(places + 1, "0");
  const point = digits.length - places;
  return numeral(units < 0, digits.slice(0, point), withoutLastZeros(digits.slice(point)).padEnd(leastPlaces, "0"));
}

/** One text for each value, whatever its decimals: `7.50` is `7.5`. */
export function shortest(text: string): string {
  return text.includes(".") ? withoutLastZeros(text).replace(/\.$/, "") : text;
}

/** `places` is at least its own. */
export function unitsAt({ units, places: own }: Exact, places: number): bigint {
  return BigInt(units) * 10n ** BigInt(places - own);
}

export function plus(a: Exact, b: Exact, sign: 1 | -1 = 1): Exact {
  const places = Math.max(a.places, b.places);
  if (typeof a.units === "number" && typeof b.units === "number") {
    const left = a.units * (POWERS_OF_TEN[places - a.places] ?? Number.NaN);
    const right = b.units * (POWERS_OF_TEN[places - b.places] ?? Number.NaN);
    if (Math.abs(left) + Math.abs(right) <= Number.MAX_SAFE_INTEGER) return { units: left + sign * right, places };
  }
  return { units: unitsAt(a, places) + BigInt(sign) * unitsAt(b, places), places };
}

export function times(a: Exact, b: Exact): Exact {
  const places = a.places + b.places;
  const small = typeof a.units === "number" && typeof b.units === "number" ? a.units * b.units : Number.NaN;
  return { units: Math.abs(small) <= Number.MAX_SAFE_INTEGER ? small : BigInt(a.units) * BigInt(b.units), places };
}

/** Below, at or above zero, as `a` is to `b`. */
export function compareNumbers(a: Numeric, b: Numeric): number {
  if (typeof a !== "string" && typeof b !== "string") return compare(a, b);
  return Number(plus(toExact(a), toExact(b), -1).units);
}
