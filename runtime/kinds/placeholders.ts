// The texts that a field's `missing` lists. A number's are also compared by value: -9999.0 is -9999.

import type { Field } from "../tables/field.js";
import type { NumberFormat } from "../tables/formats.js";
import type { FieldNotes } from "./field-notes.js";
import { asPlainNumber } from "./implied-marks.js";
import { readSpelling, withoutLastZeros } from "./numbers.js";

const ignore = (): undefined => undefined;
const NO_NOTES: FieldNotes = { allow: [], fail: ignore, warn: ignore, normalized: ignore };

/** `text` has no spaces around it. */
export function isPlaceholder({ missing, numeric }: Pick<Field, "missing" | "numeric">, text: string): boolean {
  if (!missing) return false;
  if (missing.includes(text)) return true;
  const value = numeric && hasFigure(missing) ? numeralOf(text, numeric) : undefined;
  return value !== undefined && missing.some((one) => numeralOf(one, numeric as NumberFormat) === value);
}

/** Whether one of these texts could be a number, with its last digit perhaps overpunched. */
export function hasFigure(missing: readonly string[]): boolean {
  return missing.some((text) => /\d|^[{}A-R]$/.test(text));
}

/** One spelling for each value, whether or not it fits the field. Undefined for a text that is no number, or may be two. */
function numeralOf(text: string, format: NumberFormat): string | undefined {
  const plain = asPlainNumber(text, format, NO_NOTES) ?? text;
  const spelling = readSpelling(plain, { ...format, signed: true }, NO_NOTES);
  if (!spelling || (format.implied ? spelling.mark : spelling.mayGroup && (format.decimals ?? 0) < 3)) return undefined;
  const digits = `${spelling.whole}.${withoutLastZeros(spelling.fraction)}`;
  return spelling.sign === "-" && digits !== "0." ? `-${digits}` : digits;
}
