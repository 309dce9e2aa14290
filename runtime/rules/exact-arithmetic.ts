// The arithmetic of generated checks that must be exact. A field that is empty gives null, and then no rule is broken.

import { compareNumbers, plus, times, toExact } from "../kinds/exact-numbers.js";
import type { Exact, Numeric, Operand } from "../tables/formats.js";

export function exactSum(added: readonly Operand[], subtracted: readonly Operand[] = []): Exact | null {
  let sum: Exact = { units: 0, places: 0 };
  for (const term of added) {
    if (term === null) return null;
    sum = plus(sum, toExact(term));
  }
  for (const term of subtracted) {
    if (term === null) return null;
    sum = plus(sum, toExact(term), -1);
  }
  return sum;
}

export function exactProduct(left: Operand, right: Operand, factor?: number): Exact | null {
  if (left === null || right === null) return null;
  const product = times(toExact(left), toExact(right));
  return factor === undefined ? product : times(product, toExact(factor));
}

export function exactAbs(value: Exact | null): Exact | null {
  return value && value.units < 0 ? { units: -value.units, places: value.places } : value;
}

/** Whether a value is further than this from the one that is expected. */
export function isExactlyOff(value: Operand, expected: Exact | null, tolerance: Operand): boolean {
  if (value === null || expected === null || tolerance === null) return false;
  const gap = plus(toExact(value), expected, -1);
  return gap.units !== 0 && plus(exactAbs(gap) as Exact, toExact(tolerance), -1).units > 0;
}

/** By value: `7.5` is among `["7.50"]`. */
export function isAmong(value: Numeric | null, values: readonly Numeric[]): boolean {
  return value !== null && values.some((other) => compareNumbers(value, other) === 0);
}
