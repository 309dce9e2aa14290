import { toNumber } from "./bigints.js";
import { integerKind, readDigits } from "./integer.js";
import type { Kind } from "./kind.js";
import { numberFormatOf } from "./numbers.js";
import { writeNumber } from "./write-number.js";

/** A whole number of more digits than a `number` holds. JSON has it as a string, and a safe `number` can be written. */
export const bigintKind: Kind = {
  content: "digits",
  canBeCut: true,

  read(text, field, input) {
    const digits = readDigits(text, field, input);
    return digits === undefined ? undefined : BigInt(digits);
  },

  write(value, field, output) {
    const number = typeof value === "bigint" ? toNumber(value) : value;
    if (typeof value !== "bigint" || Number.isSafeInteger(number)) integerKind.write(number, field, output);
    else writeNumber(value < 0n, String(value < 0n ? -value : value), "", numberFormatOf(field), output);
  },

  checkJson: (value) => (typeof value === "bigint" ? undefined : { id: "invalid-number/json-bigint" }),

  fromJson: (value) => (typeof value === "string" && /^-?\d+$/.test(value) ? BigInt(value) : value),
  fromInput: (value) => (Number.isSafeInteger(value) ? BigInt(value as number) : value),
};
