// Strings are built from bytes, never sliced from a decoded chunk: V8 would keep the whole chunk alive behind any
// slice of 13 characters or more.

import { isSpace } from "../characters.js";
import { DIFFERS_IN_LATIN_9, type Encoding } from "../encodings.js";
import { decodeLine, type LineEncoding } from "../input/decode-line.js";
import { SCRATCH, windowBytes } from "./window.js";

const bytes = windowBytes;

/** Beyond this, one call to the platform's decoder is faster. */
const MAX_BUILT = 64;

const fromBytes = String.fromCharCode as (...bytes: (number | undefined)[]) => string;

/** One byte is one character. A call with a fixed number of arguments is several times faster than any loop or decoder. */
function latin1String(i: number, length: number): string {
  const b = bytes;
  // biome-ignore format: one length per line
  switch (length) {
    case 0: return "";
    case 1: return fromBytes(b[i]);
    case 2: return fromBytes(b[i], b[i + 1]);
    case 3: return fromBytes(b[i], b[i + 1], b[i + 2]);
    case 4: return fromBytes(b[i], b[i + 1], b[i + 2], b[i + 3]);
    case 5: return fromBytes(b[i], b[i + 1], b[i + 2], b[i + 3], b[i + 4]);
    case 6: return fromBytes(b[i], b[i + 1], b[i + 2], b[i + 3], b[i + 4], b[i + 5]);
    case 7: return fromBytes(b[i], b[i + 1], b[i + 2], b[i + 3], b[i + 4], b[i + 5], b[i + 6]);
    case 8: return fromBytes(b[i], b[i + 1], b[i + 2], b[i + 3], b[i + 4], b[i + 5], b[i + 6], b[i + 7]);
    case 9: return fromBytes(b[i], b[i + 1], b[i + 2], b[i + 3], b[i + 4], b[i + 5], b[i + 6], b[i + 7], b[i + 8]);
    case 10: return fromBytes(b[i], b[i + 1], b[i + 2], b[i + 3], b[i + 4], b[i + 5], b[i + 6], b[i + 7], b[i + 8], b[i + 9]);
    case 11: return fromBytes(b[i], b[i + 1], b[i + 2], b[i + 3], b[i + 4], b[i + 5], b[i + 6], b[i + 7], b[i + 8], b[i + 9], b[i + 10]);
    case 12: return fromBytes(b[i], b[i + 1], b[i + 2], b[i + 3], b[i + 4], b[i + 5], b[i + 6], b[i + 7], b[i + 8], b[i + 9], b[i + 10], b[i + 11]);
    case 13: return fromBytes(b[i], b[i + 1], b[i + 2], b[i + 3], b[i + 4], b[i + 5], b[i + 6], b[i + 7], b[i + 8], b[i + 9], b[i + 10], b[i + 11], b[i + 12]);
    case 14: return fromBytes(b[i], b[i + 1], b[i + 2], b[i + 3], b[i + 4], b[i + 5], b[i + 6], b[i + 7], b[i + 8], b[i + 9], b[i + 10], b[i + 11], b[i + 12], b[i + 13]);
    case 15: return fromBytes(b[i], b[i + 1], b[i + 2], b[i + 3], b[i + 4], b[i + 5], b[i + 6], b[i + 7], b[i + 8], b[i + 9], b[i + 10], b[i + 11], b[i + 12], b[i + 13], b[i + 14]);
    case 16: return fromBytes(b[i], b[i + 1], b[i + 2], b[i + 3], b[i + 4], b[i + 5], b[i + 6], b[i + 7], b[i + 8], b[i + 9], b[i + 10], b[i + 11], b[i + 12], b[i + 13], b[i + 14], b[i + 15]);
    default: return latin1String(i, 16) + latin1String(i + 16, length - 16);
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
    const text = (end - start <= MAX_BUILT && this.#readAccents(start, end)) || this.#readAny(start, end);
    if (before !== "ascii" && before !== this.encoding) return "";
    return isSpace(text.charCodeAt(0)) || isSpace(text.charCodeAt(text.length - 1)) ? "" : text;
  }

  /** The usual case: letters from À to ÿ, which take two bytes in UTF-8 and one otherwise. "" for any other. */
  #readAccents(start: number, end: number): string {
    let length = 0;
    let singles = 0;
    for (let index = start; index < end; index++) {
      let unit = bytes[index] as number;
      if (unit >= 0x80) {
        const next = bytes[index + 1] as number;
        const continued = next >= 0x80 && next < 0xc0;
        if (unit < 0xc0 || (continued && unit !== 0xc3)) return "";
        if (continued) {
          unit = next + 0x40;
          index++;
        } else {
          singles++;
        }
      }
      bytes[SCRATCH + length++] = unit;
    }
    if (singles > 0 && length < end - start) return "";
    this.encoding = singles > 0 ? "single-byte" : "utf-8";
    return latin1String(SCRATCH, length);
  }

  #readAny(start: number, end: number): string {
    const { text, encoding } = decodeLine(bytes.subarray(start, end), this.#declared);
    this.encoding = encoding;
    const isDoubtful = encoding === "single-byte" && !this.#declared && DIFFERS_IN_LATIN_9.test(text);
    return isDoubtful || /[\p{Cc}\ufffd]/u.test(text) ? "" : text;
  }
}
