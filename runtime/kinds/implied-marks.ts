// Numbers whose sign is not in front: their last digit carries it, or it follows them.

import type { NumberFormat } from "../tables/formats.js";
import type { FieldNotes } from "./field-notes.js";
import { withoutMarks } from "./number-marks.js";

/** +0 to +9, then −0 to −9. */
const PUNCHES = "{ABCDEFGHI}JKLMNOPQR";

/** Reads an overpunched last digit: 0 to 9 if it is positive, 10 to 19 if it is negative, and -1 for any other byte. */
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

/** Takes a number's marks off, and moves an overpunched or a trailing sign to its front. */
export function asPlainNumber(written: string, format: NumberFormat, notes: FieldNotes): string | undefined {
  const text = format.marks ? withoutMarks(written, format.marks) : written;
  if (text === undefined)
    return notes.fail({ id: "invalid-number/grouping", params: { mark: format.marks?.thousands as string } });
  if (format.trailingSign) {
    if (/^[+-]/.test(text)) return notes.fail({ id: "invalid-number/leading-sign" });
    return /[+-]$/.test(text) ? text.slice(-1) + text.slice(0, -1) : text;
  }
  if (!format.overpunch) return text;
  const last = unpunch(text.charCodeAt(text.length - 1));
  if (last >= 0 && /^\d*.$/.test(text)) return `${last < 10 ? "" : "-"}${text.slice(0, -1)}${last % 10}`;
  if (!/^\d+$/.test(text)) return notes.fail({ id: "invalid-number/overpunch" });
  notes.normalized("normalized/no-overpunch");
  return text;
}
