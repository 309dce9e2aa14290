// Decimal arithmetic with no rounding, for the fields whose values are text and for the rules that must be exact.

import type { Numeric } from "../spec/formats.js";
import { toBigInt } from "./bigints.js";
import { digitsOf, SAFE_DIGITS, withoutLastZeros } from "./numbers.js";

/** `units` divided by ten to the power of `places`. */
export interface Exact {
  units: bigint;
  places: number;
}

const NUMERAL = /^-?\d+(\.\d+)?$/;
const powers: bigint[] = [];

export function isNumeral(value: unknown): value is string {
  return typeof value === "string" && NUMERAL.test(value);
}

/** A `number` counts as the fewest digits that tell it from any other: 0.1 is one tenth. */
export function toExact(value: Numeric | Exact): Exact {
  if (typeof value === "object") return value;
  if (typeof value === "bigint") return { units: value, places: 0 };
  if (Number.isSafeInteger(value)) return { units: toBigInt(value as number), places: 0 };
  const text = typeof value === "string" ? value : numeralOf(value);
  const point = text.indexOf(".");
  const places = point < 0 ? 0 : text.length - point - 1;
  // Through a double is several times faster than through a text, and exact for so few digits.
  const isShort = text.length <= SAFE_DIGITS;
  return { units: isShort ? toBigInt(Math.round(Number(text) * 10 ** places)) : BigInt(text.replace(".", "")), places };
}

/** With no exponent. */
function numeralOf(value: number): string {
  const text = String(value);
  return text.includes("e") ? numeral(value < 0, ...digitsOf(value)) : text;
}

/** `whole` has no spare zero. Zero has no sign. */
export function numeral(isNegative: boolean, whole: string, fraction: string): string {
  const digits = fraction === "" ? whole : `${whole}.${fraction}`;
  return isNegative && (whole !== "0" || withoutLastZeros(fraction) !== "") ? `-${digits}` : digits;
}

/** With at least this many decimals, and any more that it needs. */
export function spellExact({ units, places }: Exact, leastPlaces = 0): string {
  const digits = String(units < 0n ? -units : units).padStart(places + 1, "0");
  const point = digits.length - places;
  return numeral(units < 0n, digits.slice(0, point), withoutLastZeros(digits.slice(point)).padEnd(leastPlaces, "0"));
}

/** One text for each value, whatever its decimals: `7.50` is `7.5`. */
export function shortest(text: string): string {
  return text.includes(".") ? withoutLastZeros(text).replace(/\.$/, "") : text;
}

/** `places` is at least its own. */
export function unitsAt({ units, places: own }: Exact, places: number): bigint {
  if (places === own) return units;
  powers[places - own] ??= 10n ** BigInt(places - own);
  return units * (powers[places - own] as bigint);
}

export function plus(a: Exact, b: Exact, sign: 1 | -1 = 1): Exact {
  const places = Math.max(a.places, b.places);
  const [left, right] = [unitsAt(a, places), unitsAt(b, places)];
  return { units: sign > 0 ? left + right : left - right, places };
}

/** Below, at or above zero, as `a` is to `b`. */
export function compareNumbers(a: Numeric, b: Numeric): number {
  // Rounding keeps the order, so only a tie needs all the digits.
  return Number(a) - Number(b) || (a === b ? 0 : Number(plus(toExact(a), toExact(b), -1).units));
}
