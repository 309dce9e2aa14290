// Numbers that are all digits: their decimal mark is implied, or their last digit carries the sign.

import type { NumberFormat } from "../field.js";
import type { Notes } from "./notes.js";
import { checkDigitCount, digitsOf, SAFE_DIGITS } from "./numbers.js";

/** +0 to +9, then −0 to −9. */
const PUNCHES = "{ABCDEFGHI}JKLMNOPQR";

/** From 0 to 9 for a positive last digit, and from 10 to 19 for a negative one. Else -1. */
export function unpunch(byte: number): number {
  return byte >= 0x41 && byte <= 0x52
    ? byte - (byte < 0x4a ? 0x40 : 0x3f)
    : byte === 0x7b
      ? 0
      : byte === 0x7d
        ? 10
        : -1;
}

export function punch(digits: string, isNegative: boolean): string {
  return digits.slice(0, -1) + PUNCHES[Number(digits.at(-1)) + (isNegative ? 10 : 0)];
}

/** The same number with its sign in front. */
export function withPlainSign(text: string, notes: Notes): string | undefined {
  const last = unpunch(text.charCodeAt(text.length - 1));
  if (last >= 0 && /^\d*.$/.test(text)) return `${last < 10 ? "" : "-"}${text.slice(0, -1)}${last % 10}`;
  if (!/^\d+$/.test(text))
    return notes.fail("invalid-number", "expected digits, of which the last carries the sign: {, }, or A to R");
  notes.normalized("a number whose last digit carries no sign was read as positive");
  return text;
}

export function parseImplied(text: string, format: NumberFormat, notes: Notes): number | undefined {
  const { decimals = 0, signed } = format;
  const [, sign, written] = /^([+-]?)(\d+)$/.exec(text) ?? [];
  // With a mark, nobody can tell whether the decimals were already taken into account.
  if (!written)
    return notes.fail("invalid-number", `expected digits alone, of which the last ${decimals} are decimals`);
  if (sign && !signed) return notes.fail("invalid-number", "a sign is not allowed in this field");
  const digits = written.replace(/^0+/, "").padStart(decimals + 1, "0");
  const [whole, fraction] = [digits.slice(0, -decimals), digits.slice(-decimals)];
  const value = Number(`${whole}.${fraction}`);
  if (digits.length > SAFE_DIGITS && !isExact(value, whole, fraction))
    return notes.fail("invalid-number", "too many digits for a JavaScript number to hold exactly");
  if (whole !== "0") checkDigitCount(digits.length, { digits: format.digits + decimals }, notes);
  return sign === "-" ? 0 - value : value;
}

function isExact(value: number, whole: string, fraction: string): boolean {
  const [ownWhole, ownFraction] = digitsOf(value);
  return ownWhole === whole && ownFraction.padEnd(fraction.length, "0") === fraction;
}
