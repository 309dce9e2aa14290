import type { Field } from "../tables/field.js";
import type { NumberFormat } from "../tables/formats.js";
import type { FieldNotes } from "./field-notes.js";

/** Any decimal of this many digits survives the trip through a double. */
export const SAFE_DIGITS = 15;

/** Those that a double holds exactly. */
export const POWERS_OF_TEN: readonly number[] = /* @__PURE__ */ Array.from({ length: 23 }, (_, power) =>
  Number(`1e${power}`),
);

const NUMBER = /^([+-]?)(\d*|\d{1,3}(?:[ \u00a0\u202f]\d{3})+)(?:([.,])(\d+))?$/;

export interface WrittenNumber {
  sign: string;
  /** Without grouping or leading zeros. */
  whole: string;
  mark: string;
  fraction: string;
  /** `1.000` and `1,234`: the mark could as well group thousands. */
  mayGroup: boolean;
}

export function readSpelling(text: string, format: NumberFormat, notes: FieldNotes): WrittenNumber | undefined {
  const [, sign = "", written = "", mark = "", fraction = ""] = NUMBER.exec(text) ?? [];
  if (!written && !fraction) return notes.fail({ id: "invalid-number/not-a-number" });
  if (sign && !format.signed) return notes.fail({ id: "invalid-number/sign" });
  const digits = written.replace(/\D/g, "");
  if (digits !== written) notes.normalized("normalized/grouped-digits");
  const whole = digits.replace(/^0+/, "") || "0";
  return { sign, whole, mark, fraction, mayGroup: fraction.length === 3 && /^[1-9]\d{0,2}$/.test(written) };
}

/** Not `/0+$/`, which takes quadratic time on a long run of zeros. */
export function withoutLastZeros(digits: string): string {
  let end = digits.length;
  while (digits[end - 1] === "0") end--;
  return digits.slice(0, end);
}

export function ambiguous({ mark }: WrittenNumber, notes: FieldNotes): undefined {
  return notes.fail({ id: "invalid-number/ambiguous", params: { mark } });
}

export function checkDigitCount(count: number, { digits }: NumberFormat, notes: FieldNotes): void {
  if (count > digits) notes.fail({ id: "too-long/digits", params: { count, most: digits } });
}

/** The fewest digits that tell this number from any other, with no sign. `toFixed` would add those of its binary form. A text is as in `-7.50`. */
export function digitsOf(value: number | string): [whole: string, fraction: string] {
  const text = typeof value === "string" ? value : String(value);
  if (!text.includes("e")) {
    const point = text.indexOf(".");
    const end = point < 0 ? text.length : point;
    let start = text.startsWith("-") ? 1 : 0;
    while (start < end && text[start] === "0") start++;
    return [text.slice(start, end) || "0", withoutLastZeros(text.slice(end + 1))];
  }
  const [mantissa = "", exponent = "0"] = Math.abs(Number(value)).toExponential().split("e");
  const digits = mantissa.replace(".", "");
  const point = Number(exponent) + 1;
  return point > 0
    ? [digits.slice(0, point).padEnd(point, "0"), digits.slice(point)]
    : ["0", "0".repeat(-point) + digits];
}

/** Only for a field of a number kind. */
export function numberFormatOf({ numeric }: Field): NumberFormat {
  return numeric as NumberFormat;
}

/** A field with `impliedDecimals`, as it is in a record that gives it that many. */
export function withPlaces(field: Field, places: number): Field {
  const format = numberFormatOf(field);
  return { ...field, numeric: { ...format, digits: format.digits - places, decimals: places } };
}
