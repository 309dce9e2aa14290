import { alphabets, type Encoding, type SingleByteEncoding } from "./encodings.js";

/** Given in place of a separator, for a quoted text: it may hold separators and line breaks. */
export const IN_QUOTES = -1;

/** A growing buffer that text is encoded into. */
export class ByteSink {
  length = 0;
  /** Set when a single-byte encoding wrote a byte from 0x80 to 0xBF. Only such a line could be mistaken for UTF-8. */
  couldPassForUtf8 = false;
  readonly encoding: Encoding;
  private bytes = new Uint8Array(1 << 10);

  constructor(encoding: Encoding) {
    this.encoding = encoding;
  }

  byte(byte: number): void {
    if (this.length === this.bytes.length) this.grow(1);
    this.bytes[this.length++] = byte;
  }

  ascii(text: string): void {
    if (this.length + text.length > this.bytes.length) this.grow(text.length);
    const { bytes, length } = this;
    for (let index = 0; index < text.length; index++) bytes[length + index] = text.charCodeAt(index);
    this.length = length + text.length;
  }

  /** Four bytes, the highest first. */
  word(word: number): void {
    if (this.length + 4 > this.bytes.length) this.grow(4);
    const { bytes, length } = this;
    bytes[length] = word >> 24;
    bytes[length + 1] = word >> 16;
    bytes[length + 2] = word >> 8;
    bytes[length + 3] = word;
    this.length = length + 4;
  }

  /** A whole number below 2³¹, with leading zeros up to `least` digits. */
  digits(value: number, least: number): void {
    let count = 1;
    for (let bound = 10; bound <= value; bound *= 10) count++;
    count = Math.max(count, least);
    if (this.length + count > this.bytes.length) this.grow(count);
    const { bytes, length } = this;
    for (let place = length + count - 1, rest = value | 0; place >= length; place--, rest = (rest / 10) | 0) {
      bytes[place] = 0x30 + (rest % 10);
    }
    this.length = length + count;
  }

  /**
   * Writes a text. Stops at a separator, a line break or a character that the encoding lacks, and returns that
   * character.
   */
  text(text: string, separator: number): string | undefined {
    if (this.length + 3 * text.length > this.bytes.length) this.grow(3 * text.length);
    const { bytes } = this;
    let { length } = this;
    for (let index = 0; index < text.length; index++) {
      const unit = text.charCodeAt(index);
      if (unit < 0x80) {
        if (unit === separator || ((unit === 0x0a || unit === 0x0d) && separator !== IN_QUOTES)) return text[index];
        bytes[length++] = unit;
        continue;
      }
      const point = text.codePointAt(index) as number;
      this.length = length;
      if (!(this.encoding === "utf-8" ? this.utf8(point) : this.singleByte(point, this.encoding)))
        return String.fromCodePoint(point);
      length = this.length;
      if (point > 0xffff) index++;
    }
    this.length = length;
    return undefined;
  }

  since(start: number): Uint8Array {
    return this.bytes.subarray(start, this.length);
  }

  take(): Uint8Array {
    const taken = this.bytes.slice(0, this.length);
    this.length = 0;
    return taken;
  }

  private utf8(point: number): boolean {
    if (point >= 0xd800 && point <= 0xdfff) return false;
    const continuations = point < 0x800 ? 1 : point < 0x10000 ? 2 : 3;
    this.byte((0xff80 >> continuations) | (point >> (6 * continuations)));
    for (let left = continuations - 1; left >= 0; left--) this.byte(0x80 | ((point >> (6 * left)) & 0x3f));
    return true;
  }

  private singleByte(point: number, encoding: SingleByteEncoding): boolean {
    const byte = alphabets[encoding].indexOf(String.fromCodePoint(point));
    if (byte < 0) return false;
    if (byte < 0xc0) this.couldPassForUtf8 = true;
    this.byte(byte);
    return true;
  }

  private grow(more: number): void {
    const larger = new Uint8Array(2 * (this.length + more));
    larger.set(this.bytes);
    this.bytes = larger;
  }
}
