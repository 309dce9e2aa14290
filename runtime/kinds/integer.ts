import type { Field } from "../tables/field.js";
import type { FieldNotes } from "./field-notes.js";
import { asPlainNumber } from "./implied-marks.js";
import type { Kind } from "./kind.js";
import { ambiguous, checkDigitCount, numberFormatOf, readSpelling } from "./numbers.js";
import { isSmall, writeNumber } from "./write-number.js";

/** A whole number that is read as a `number`. */
export const integerKind: Kind = {
  content: "digits",
  canBeCut: true,

  read(text, field, input) {
    const digits = readDigits(text, field, input);
    if (digits === undefined) return undefined;
    // Adding zero turns -0 into 0.
    const value = Number(digits) + 0;
    return Number.isSafeInteger(value) ? value : input.fail({ id: "invalid-number/too-large" });
  },

  write(value, field, output) {
    const format = numberFormatOf(field);
    if (typeof value !== "number") output.fail({ id: "invalid-number/type", params: { type: typeof value } });
    else if (isSmall(value, format.digits) && !format.overpunch)
      output.sink.digits(value, format.padded ? format.digits : 1);
    else if (Number.isSafeInteger(value)) writeNumber(value < 0, String(Math.abs(value)), "", format, output);
    else output.fail({ id: "invalid-number/unsafe" });
  },

  checkJson: (value) => (Number.isSafeInteger(value) ? undefined : { id: "invalid-number/json-integer" }),
};

/** A whole number's sign and digits. They are returned after a `too-long` error too, since that can be allowed. */
export function readDigits(written: string, field: Field, notes: FieldNotes): string | undefined {
  const format = numberFormatOf(field);
  const text = asPlainNumber(written, format, notes);
  if (text === undefined || (text.length <= format.digits && /^\d+$/.test(text))) return text;
  const spelling = readSpelling(text, format, notes);
  if (!spelling) return undefined;
  if (spelling.mayGroup) return ambiguous(spelling, notes);
  if (/[1-9]/.test(spelling.fraction)) return notes.fail({ id: "invalid-number/fraction" });
  if (spelling.fraction) notes.normalized("normalized/zero-decimals");
  checkDigitCount(spelling.whole.length, format, notes);
  return spelling.sign + spelling.whole;
}
