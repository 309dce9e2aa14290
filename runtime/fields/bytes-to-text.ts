// Strings are built from bytes, never sliced from a decoded chunk: V8 would keep the whole chunk alive behind any
// slice of 13 characters or more.

import { isSpace } from "../characters.js";
import { decodeLine, type LineEncoding } from "../input/decode-line.js";

export function asciiString(bytes: Uint8Array, start: number, length: number): string {
  return decodeLine(bytes.subarray(start, start + length)).text;
}

/** Reads text that is not ASCII, and keeps track of the encoding of the line at hand. */
export class TextScanner {
  encoding: LineEncoding = "ascii";

  /** Returns "" for what is better left to the careful reader. */
  read(bytes: Uint8Array, start: number, end: number): string {
    const { text, encoding } = decodeLine(bytes.subarray(start, end));
    if (this.encoding !== "ascii" && this.encoding !== encoding) return "";
    this.encoding = encoding;
    return isSpace(text.charCodeAt(0)) || isSpace(text.charCodeAt(text.length - 1)) ? "" : text;
  }
}
