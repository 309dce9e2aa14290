import type { Field } from "../tables/field.js";
import { readDecimal, writeDecimal } from "./decimal.js";
import { isNumeral, numeral } from "./exact-numbers.js";
import { readDigits } from "./integer.js";
import type { Kind } from "./kind.js";
import { digitsOf, numberFormatOf } from "./numbers.js";
import { writeNumber } from "./write-number.js";

/** A number of any length, as text. It has its field's decimals or, if the spec gives none, those of the file. */
export const exactKind: Kind = {
  content: "digits",
  canBeCut: true,

  read(text, field, input) {
    const format = numberFormatOf(field);
    const places = format.free ? 0 : format.decimals;
    if (places !== undefined)
      return readDecimal(text, format, input, (isNegative, whole, fraction) =>
        numeral(isNegative, whole, fraction.padEnd(places, "0")),
      );
    const digits = readDigits(text, field, input);
    return digits === undefined ? undefined : String(BigInt(digits));
  },

  write(value, field, output) {
    if (!isNumeral(value)) return output.fail({ id: "invalid-number/not-text" });
    const format = numberFormatOf(field);
    const [whole, fraction] = digitsOf(value);
    const isNegative = value.startsWith("-") && (whole !== "0" || fraction !== "");
    if (format.decimals !== undefined)
      writeDecimal(isNegative, whole, format.free ? fractionOf(value) : fraction, format, output);
    else if (fraction === "") writeNumber(isNegative, whole, "", format, output);
    else output.fail({ id: "invalid-number/fraction" });
  },

  checkJson: (value) => (isNumeral(value) ? undefined : { id: "invalid-number/not-text" }),

  fromInput: (value, field) => (isNumeral(value) ? asDecoded(value, field) : value),
};

function fractionOf(text: string): string {
  return text.split(".")[1] ?? "";
}

/** A decimal library gives `7.5` where the decoder gives `7.50`. */
function asDecoded(text: string, field: Field): string {
  const { free, decimals = 0 } = numberFormatOf(field);
  const [whole, fraction] = digitsOf(text);
  const hasOwnPlaces = free || field.impliedDecimals !== undefined;
  return numeral(text.startsWith("-"), whole, hasOwnPlaces ? fractionOf(text) : fraction.padEnd(decimals, "0"));
}
