// Strings are built from bytes, never sliced from a decoded chunk: V8 would keep the whole chunk alive behind any
// slice of 13 characters or more.

import { trimSpaces } from "../text/characters.js";
import { decodeLine, type LineEncoding } from "../text/decode-line.js";
import { DIFFERS_IN_LATIN_9, type Encoding } from "../text/encodings.js";
import { SCRATCH, windowBytes, windowView } from "./window.js";

const bytes = windowBytes;
const view = windowView;

/** For a longer text, one call to TextDecoder is faster. */
const MAX_BUILT = 64;
/**
 * The same limit for text with accents, at which TextDecoder is slow. With 16 bytes to spare, it fits the scratch area.
 */
const MAX_ACCENTED = 240;

const fromBytes = String.fromCharCode;

/** One byte is one character. A call with a fixed number of arguments is several times faster than any loop or decoder. */
// biome-ignore format: one word, or one length, per line
function latin1String(start: number, length: number): string {
  const word0 = view.getInt32(start, true);
  const word1 = view.getInt32(start + 4, true);
  const word2 = view.getInt32(start + 8, true);
  const word3 = view.getInt32(start + 12, true);
  const a = word0 & 255, b = (word0 >> 8) & 255, c = (word0 >> 16) & 255, d = word0 >>> 24;
  const e = word1 & 255, f = (word1 >> 8) & 255, g = (word1 >> 16) & 255, h = word1 >>> 24;
  const i = word2 & 255, j = (word2 >> 8) & 255, k = (word2 >> 16) & 255, l = word2 >>> 24;
  const m = word3 & 255, n = (word3 >> 8) & 255, o = (word3 >> 16) & 255, p = word3 >>> 24;
  switch (length) {
    case 0: return "";
    case 1: return fromBytes(a);
    case 2: return fromBytes(a, b);
    case 3: return fromBytes(a, b, c);
    case 4: return fromBytes(a, b, c, d);
    case 5: return fromBytes(a, b, c, d, e);
    case 6: return fromBytes(a, b, c, d, e, f);
    case 7: return fromBytes(a, b, c, d, e, f, g);
    case 8: return fromBytes(a, b, c, d, e, f, g, h);
    case 9: return fromBytes(a, b, c, d, e, f, g, h, i);
    case 10: return fromBytes(a, b, c, d, e, f, g, h, i, j);
    case 11: return fromBytes(a, b, c, d, e, f, g, h, i, j, k);
    case 12: return fromBytes(a, b, c, d, e, f, g, h, i, j, k, l);
    case 13: return fromBytes(a, b, c, d, e, f, g, h, i, j, k, l, m);
    case 14: return fromBytes(a, b, c, d, e, f, g, h, i, j, k, l, m, n);
    case 15: return fromBytes(a, b, c, d, e, f, g, h, i, j, k, l, m, n, o);
    default: return fromBytes(a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p) + latin1String(start + 16, length - 16);
  }
}

export function asciiString(start: number, length: number): string {
  return length <= MAX_BUILT ? latin1String(start, length) : decodeLine(bytes.subarray(start, start + length)).text;
}

/** Reads text that is not ASCII, and keeps track of the encoding of the line at hand. */
export class TextScanner {
  encoding: LineEncoding = "ascii";
  readonly #declared: Encoding | undefined;

  constructor(declared: Encoding | undefined) {
    this.#declared = declared;
  }

  /** Returns "" for what is better left to the careful reader. */
  read(start: number, end: number): string {
    const before = this.encoding;
    const text = (end - start <= MAX_ACCENTED && this.#readAccents(start, end)) || this.#readAny(start, end);
    return before === "ascii" || before === this.encoding ? text : "";
  }

  /**
   * Reads the usual French characters, and returns "" for any other: letters and punctuation such as ’ and € in UTF-8,
   * and À to ÿ in a single-byte encoding. The text is built in the scratch area, one byte per letter.
   */
  #readAccents(start: number, end: number): string {
    let text = "";
    let from = start;
    let to = SCRATCH;
    let isUtf8 = false;
    let isSingleByte = false;
    while (from < end) {
      const word = view.getInt32(from, true);
      view.setInt32(to, word, true);
      const beyondAscii = word & 0x80808080;
      const plain = beyondAscii === 0 ? 4 : (31 - Math.clz32(beyondAscii & -beyondAscii)) >> 3;
      from += plain;
      to += plain;
      if (beyondAscii === 0 || from >= end) continue;
      let unit = bytes[from++] as number;
      if (unit < 0xc0) return "";
      const second = (bytes[from] as number) ^ 0x80;
      if (second >= 0x40) {
        isSingleByte = true;
      } else {
        isUtf8 = true;
        const third = (bytes[from + 1] as number) ^ 0x80;
        if (unit >= 0xe0 && (unit !== 0xe2 || third >= 0x40)) return "";
        from += unit < 0xe0 ? 1 : 2;
        unit = unit < 0xe0 ? ((unit & 0x1f) << 6) | second : 0x2000 | (second << 6) | third;
        // Control characters, and spaces that may have to be trimmed.
        if (unit <= 0xa0 || unit === 0x202f) return "";
      }
      if (unit <= 0xff) {
        bytes[to++] = unit;
      } else {
        text += latin1String(SCRATCH, to - SCRATCH) + fromBytes(unit);
        to = SCRATCH;
      }
    }
    if (isUtf8 && isSingleByte) return "";
    this.encoding = isUtf8 ? "utf-8" : "single-byte";
    return text + latin1String(SCRATCH, to - SCRATCH - (from - end));
  }

  #readAny(start: number, end: number): string {
    const { text, encoding } = decodeLine(bytes.subarray(start, end), this.#declared);
    this.encoding = encoding;
    const isDoubtful = encoding === "single-byte" && !this.#declared && DIFFERS_IN_LATIN_9.test(text);
    return isDoubtful || /[\p{Cc}\ufffd]/u.test(text) || trimSpaces(text) !== text ? "" : text;
  }
}
