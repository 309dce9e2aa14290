// The arithmetic of generated checks, in floating point. A field that is empty gives null, and then no rule is broken.

import { toNumber } from "../kinds/bigints.js";
import type { Numeric } from "../tables/formats.js";
import { isBelow } from "./comparisons.js";

export type Figure = number | bigint | null;

/** Keeps binary fractions from tipping a value that is exactly at its tolerance. */
const FLOAT_SLACK = 1e-6;
/** No index has more wheels; the bound keeps a wild value from costing time. */
const MAX_WHEELS = 99;
/** Below this, `isOff` loses nothing by comparing doubles. */
const SMALL_DIFFERENCE = 1e9;

/**
 * What an index loses when it passes zero: ten to the power of its wheels. Null if it did not.
 * Where the file has no flag to say so, an index that fell is taken to have passed zero.
 */
export function rollover(
  end: Numeric | null,
  start: Numeric | null,
  wheels: Figure,
  passedZero: boolean | null = null,
): bigint | null {
  if (end === null || start === null || wheels === null || !(passedZero ?? isBelow(end, start))) return null;
  return 10n ** BigInt(Math.max(0, Math.min(Number(wheels), MAX_WHEELS)));
}

/** `end − start + added`. It is exact unless a figure has a fraction. */
export function difference(end: Figure, start: Figure, added: bigint | null = null): Figure {
  if (end === null || start === null) return null;
  const last = toNumber(end);
  const gap = last - toNumber(start);
  // True of nearly every record, which then needs no bigint.
  if (added === null && Math.abs(gap) < SMALL_DIFFERENCE && Math.abs(last) < 2 ** 52) return gap;
  return subtract(subtract(end, start), -(added ?? 0n));
}

export function product(left: Figure, right: Figure, times = 1): number | null {
  return left === null || right === null ? null : toNumber(left) * toNumber(right) * times;
}

export function abs(figure: Figure): number {
  return figure === null ? 0 : Math.abs(toNumber(figure));
}

/** Whether a value is further than this from the one that is expected. */
export function isOff(value: Figure, expected: Figure, tolerance: number): boolean {
  if (value === null || expected === null) return false;
  if (typeof expected === "bigint") return Math.abs(Number(subtract(value, expected))) > tolerance + FLOAT_SLACK;
  return Math.abs(toNumber(value) - expected) > tolerance + FLOAT_SLACK + Math.abs(expected) * 1e-15;
}

function subtract(a: number | bigint, b: number | bigint): number | bigint {
  const isWhole = (figure: number | bigint): boolean => typeof figure === "bigint" || Number.isInteger(figure);
  return isWhole(a) && isWhole(b) ? BigInt(a) - BigInt(b) : Number(a) - Number(b);
}
