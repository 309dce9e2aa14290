import type { Field } from "../field.js";
import type { FieldNotes } from "../values/field-notes.js";
import { withPlainSign } from "../values/implied-marks.js";
import { ambiguous, checkDigitCount, numberFormatOf, readSpelling } from "../values/numbers.js";
import type { Kind } from "./kind.js";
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
    return Number.isSafeInteger(value)
      ? value
      : input.fail("invalid-number", "too large for a JavaScript number to hold exactly");
  },

  write(value, field, output) {
    const format = numberFormatOf(field);
    if (typeof value !== "number") output.fail("invalid-number", `expected a number, not a ${typeof value}`);
    else if (isSmall(value, format.digits) && !format.overpunch)
      output.sink.digits(value, format.padded ? format.digits : 1);
    else if (Number.isSafeInteger(value)) writeNumber(value < 0, String(Math.abs(value)), "", format, output);
    else output.fail("invalid-number", "not a whole number that JavaScript holds exactly");
  },

  checkJson: (value) =>
    Number.isSafeInteger(value) ? undefined : { code: "invalid-number", cause: "expected a whole number" },
};

/** A whole number's sign and digits. They are returned after a `too-long` error too, since that can be allowed. */
export function readDigits(written: string, field: Field, notes: FieldNotes): string | undefined {
  const format = numberFormatOf(field);
  const text = withPlainSign(written, format, notes);
  if (text === undefined || (text.length <= format.digits && /^\d+$/.test(text))) return text;
  const spelling = readSpelling(text, format, notes);
  if (!spelling) return undefined;
  if (spelling.mayGroup) return ambiguous(spelling, notes);
  if (/[1-9]/.test(spelling.fraction))
    return notes.fail("invalid-number", "a fraction, but the field holds whole numbers");
  if (spelling.fraction) notes.normalized("a whole number written with zero decimals was read without them");
  checkDigitCount(spelling.whole.length, format, notes);
  return spelling.sign + spelling.whole;
}
