// The arithmetic of generated checks that must be exact. A field that is empty gives null, and then no rule is broken.

import type { Numeric } from "../spec/formats.js";
import { compareNumbers, type Exact, plus, toExact } from "../values/exact.js";

export type Operand = Numeric | Exact | null;

export function exactSum(added: readonly Operand[], subtracted: readonly Operand[] = []): Exact | null {
  if (added.includes(null) || subtracted.includes(null)) return null;
  let sum: Exact = { units: 0n, places: 0 };
  for (const term of added) sum = plus(sum, toExact(term as Numeric));
  for (const term of subtracted) sum = plus(sum, toExact(term as Numeric), -1);
  return sum;
}

export function exactProduct(...factors: Operand[]): Exact | null {
  if (factors.includes(null)) return null;
  let units = 1n;
  let places = 0;
  for (const factor of factors) {
    const exact = toExact(factor as Numeric);
    units *= exact.units;
    places += exact.places;
  }
  return { units, places };
}

export function exactAbs(value: Exact | null): Exact | null {
  return value && value.units < 0n ? { units: -value.units, places: value.places } : value;
}

/** Whether a value is further than this from the one that is expected. */
export function isExactlyOff(value: Operand, expected: Exact | null, tolerance: Operand): boolean {
  if (value === null || expected === null || tolerance === null) return false;
  const gap = plus(toExact(value), expected, -1);
  return gap.units !== 0n && plus(exactAbs(gap) as Exact, toExact(tolerance), -1).units > 0n;
}

/** By value: `7.5` is among `["7.50"]`. */
export function isAmong(value: Numeric | null, values: readonly Numeric[]): boolean {
  return value !== null && values.some((other) => compareNumbers(value, other) === 0);
}
