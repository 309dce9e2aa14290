// Copies a number to the scratch area, without its thousands marks and its symbol. The rules are those of `withoutMarks`.

import type { NumberMarks } from "../tables/formats.js";
import { MINUS, ZERO } from "../text/ascii.js";
import { SCRATCH, windowBytes } from "./window.js";

const bytes = windowBytes;
const encoder = /* @__PURE__ */ new TextEncoder();

const MOST_BYTES = 200;
const SPACES = [" ", "\u00a0", "\u202f"];

export class UnmarkedDigits {
  /** Where the copy ends. It starts at `SCRATCH`. */
  end = 0;
  /** A minus followed the symbol. */
  hasMinus = false;
  /** A mark was beyond ASCII, and was taken for UTF-8. */
  isUtf8 = false;
  private readonly spellings = new Map<string, Uint8Array[]>();

  /** False if the number needs care. */
  copy(first: number, last: number, { thousands, symbol }: NumberMarks): boolean {
    let [start, end] = [first, last];
    this.hasMinus = this.isUtf8 = false;
    if (end - start > MOST_BYTES) return false;
    if (symbol !== undefined && !(isDigit(start) && isDigit(end - 1))) {
      const before = this.sizeOf(symbol, start, end, false);
      const after = before === 0 ? this.sizeOf(symbol, start, end, true) : 0;
      start += before;
      end -= after;
      if (before > 0 && !isDigit(start)) start += this.sizeOf(" ", start, end, false);
      if (after > 0 && !isDigit(end - 1)) end -= this.sizeOf(" ", start, end, true);
      this.hasMinus = before > 0 && start < end && bytes[start] === MINUS;
      if (this.hasMinus) start++;
    }
    let to = SCRATCH;
    let from = start;
    for (let isFirst = true; ; isFirst = false) {
      const group = from;
      while (from < end && isDigit(from)) bytes[to++] = bytes[from++] as number;
      const size = from - group;
      const mark = thousands === undefined || from === end ? 0 : this.sizeOf(thousands, from, end, false);
      if (isFirst ? mark > 0 && (size < 1 || size > 3 || (size < 3 && bytes[group] === ZERO)) : size !== 3)
        return false;
      if (mark === 0) break;
      from += mark;
    }
    while (from < end) bytes[to++] = bytes[from++] as number;
    this.end = to;
    return true;
  }

  /** How many of these bytes the mark takes, at their start or at their end. Zero if it is not there. */
  private sizeOf(mark: string, start: number, end: number, isLast: boolean): number {
    const byte = bytes[isLast ? end - 1 : start] as number;
    if (mark.length === 1 && byte < 0x80) return start < end && byte === mark.charCodeAt(0) ? 1 : 0;
    for (const spelling of this.spellingsOf(mark)) {
      const { length } = spelling;
      const at = isLast ? end - length : start;
      let index = 0;
      while (index < length && bytes[at + index] === spelling[index]) index++;
      if (index < length || length > end - start) continue;
      this.isUtf8 ||= length > mark.length;
      return length;
    }
    return 0;
  }

  private spellingsOf(mark: string): Uint8Array[] {
    let known = this.spellings.get(mark);
    if (!known) {
      known = (mark === " " ? SPACES : [mark]).map((text) => encoder.encode(text));
      this.spellings.set(mark, known);
    }
    return known;
  }
}

function isDigit(at: number): boolean {
  return (bytes[at] as number) >= ZERO && (bytes[at] as number) <= ZERO + 9;
}
