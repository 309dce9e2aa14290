// Numbers that are all digits: their decimal mark is implied, or their last digit carries the sign.

import type { NumberFormat } from "../spec/formats.js";
import type { FieldNotes } from "./field-notes.js";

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

/** The same number with its sign in front, if its last digit carries that. */
export function withPlainSign(text: string, { overpunch }: NumberFormat, notes: FieldNotes): string | undefined {
  if (!overpunch) return text;
  const last = unpunch(text.charCodeAt(text.length - 1));
  if (last >= 0 && /^\d*.$/.test(text)) return `${last < 10 ? "" : "-"}${text.slice(0, -1)}${last % 10}`;
  if (!/^\d+$/.test(text)) return notes.fail({ id: "invalid-number/overpunch" });
  notes.normalized("normalized/no-overpunch");
  return text;
}
