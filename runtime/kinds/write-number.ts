// Writes a number, for the kinds `integer`, `bigint` and `decimal`.

import type { NumberFormat } from "../tables/formats.js";
import { punch } from "./implied-marks.js";
import type { FieldOutput } from "./kind.js";
import { checkDigitCount } from "./numbers.js";

const POWERS_OF_TEN = [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9];

/** The usual case, which needs no string: a whole number from 0 that fits both this many digits and 32 bits. */
export function isSmall(value: number, digits: number): boolean {
  return Number.isInteger(value) && value >= 0 && value < (POWERS_OF_TEN[digits] ?? 1e9);
}

/** Ten to this power, or 0 if that does not fit 32 bits. */
export function smallScale(decimals: number): number {
  return POWERS_OF_TEN[decimals] ?? 0;
}

/** `whole` and `fraction` are digits. */
export function writeNumber(
  isNegative: boolean,
  whole: string,
  fraction: string,
  format: NumberFormat,
  output: FieldOutput,
): void {
  if (format.decimals === undefined) checkDigitCount(whole.length, format, output);
  if (isNegative && !format.signed) output.fail({ id: "invalid-number/negative" });
  const digits = format.padded ? whole.padStart(format.digits, "0") : whole;
  const unsigned = fraction === "" ? digits : digits + output.dialect.decimal + fraction;
  if (format.overpunch) output.sink.ascii(punch(digits, isNegative));
  else output.sink.ascii(!isNegative ? unsigned : format.trailingSign ? `${unsigned}-` : `-${unsigned}`);
}
