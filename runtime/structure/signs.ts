// A number whose sign is in another field.

import type { Numeric } from "../tables/formats.js";

/** `value` has no sign. Zero is never −0. */
export function signed<Value extends Numeric | null>(value: Value, isNegative: boolean): Value {
  if (!isNegative || !value) return value;
  return (typeof value !== "string" ? -value : /[1-9]/.test(value) ? `-${value}` : value) as Value;
}

/** A value that is no number is returned as it is. */
export function unsigned<Value>(value: Value): Value {
  if (typeof value === "string") return value.replace(/^-(?=\d)/, "") as Value;
  return (typeof value === "number" || typeof value === "bigint") && value < 0 ? (-value as Value) : value;
}
