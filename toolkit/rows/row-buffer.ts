// The bytes that rows are made in. All writers share this one buffer, each for a synchronous run of rows: V8 compiles
// stores to a constant buffer to plain stores. Each `put…` returns where it ended, or -1 if the value is not for it.

import { MINUS, POINT, ZERO } from "../../runtime/internal.js";

/** Rows end before this, and the template's text lies after it. */
export const ROWS_END: number = 1 << 18;
export const MOST_TEMPLATE_BYTES: number = 1 << 16;
/** Constant text is copied this many bytes at a time, and so past its end. */
export const STRIDE = 16;

const bytes = /* @__PURE__ */ new Uint8Array(ROWS_END + MOST_TEMPLATE_BYTES + STRIDE);
const view = /* @__PURE__ */ (() => new DataView(bytes.buffer))();

export const rowBytes: Uint8Array = bytes;
export const rowView: DataView = view;

const DECIMAL_SCALE = 1e5;

/** V8 has many kinds of string, and `text.charCodeAt` would look the method up at each call. */
export const unitAt: (text: string, index: number) => number = /* @__PURE__ */ (() =>
  Function.prototype.call.bind(String.prototype.charCodeAt))();

/** For a day as the decoder delivers it, `2025-01-31`. */
export function putDay(at: number, day: string): number {
  view.setInt32(at, unitAt(day, 0) | (unitAt(day, 1) << 8) | (unitAt(day, 2) << 16) | (unitAt(day, 3) << 24), true);
  view.setInt32(at + 4, MINUS | (unitAt(day, 5) << 8) | (unitAt(day, 6) << 16) | (MINUS << 24), true);
  view.setUint16(at + 8, unitAt(day, 8) | (unitAt(day, 9) << 8), true);
  return at + 10;
}

/**
 * Writes a number as `String` would. Only for one below 2³¹ with at most five decimals: within 15 digits, that text is
 * unique.
 */
export function putNumber(at: number, value: number): number {
  const size = Math.abs(value);
  if (!(size < 2 ** 31)) return -1;
  const whole = size | 0;
  let end = at;
  if (value < 0) bytes[end++] = MINUS;
  for (let bound = 10; bound <= whole; bound *= 10) end++;
  for (let place = end++, rest = whole; ; place--) {
    const tens = (rest / 10) | 0;
    bytes[place] = ZERO + rest - 10 * tens;
    if (tens === 0) break;
    rest = tens;
  }
  if (whole === size) return end;
  let fraction = ((size - whole) * DECIMAL_SCALE + 0.5) | 0;
  if ((whole * DECIMAL_SCALE + fraction) / DECIMAL_SCALE !== size) return -1;
  bytes[end++] = POINT;
  while (fraction > 0) {
    const digit = (fraction / (DECIMAL_SCALE / 10)) | 0;
    bytes[end++] = ZERO + digit;
    fraction = 10 * fraction - DECIMAL_SCALE * digit;
  }
  return end;
}

export function putBoolean(at: number, value: boolean): number {
  view.setInt32(at, value ? 0x74727565 /* true */ : 0x66616c73 /* fals */);
  bytes[at + 4] = 0x65;
  return at + (value ? 4 : 5);
}
