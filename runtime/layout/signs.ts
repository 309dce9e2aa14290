// A number whose sign is in another field.

/** Zero is never −0. */
export function signed<Value extends number | bigint | null>(value: Value, isNegative: boolean): Value {
  return (isNegative && value ? -value : value) as Value;
}

/** A value that is no number is returned as it is. */
export function unsigned<Value>(value: Value): Value {
  return (typeof value === "number" || typeof value === "bigint") && value < 0 ? (-value as Value) : value;
}
