// The hot path. Every value is read straight off the bytes; anything that is not canonical only sets `failed`,
// and the line is then read again by `CarefulReader`. A line always ends in CR or LF, which stops every loop.

import type { CodeList } from "../code-list.js";
import type { LineEncoding } from "../input/decode-line.js";
import type { DateKind, Dialect, NumberFormat, Pattern } from "../spec.js";
import { asciiString, TextScanner } from "./bytes-to-text.js";
import { cachedDate } from "./date-cache.js";
import { parseCanonicalDate } from "./dates.js";
import type { FieldReader } from "./field-reader.js";
import { SAFE_DIGITS } from "./numbers.js";

const LF = 0x0a;
const CR = 0x0d;
const SPACE = 0x20;
const QUOTE = 0x22;
const PLUS = 0x2b;
const MINUS = 0x2d;
const ZERO = 0x30;
const NO = 0x4e;
const YES = 0x4f;
const ANY_SIZE = 0x3fffffff;

export class Cursor implements FieldReader {
  /** After a line is read: where its line end starts. */
  position = 0;
  private bytes: Uint8Array = new Uint8Array();
  private view: DataView = new DataView(new ArrayBuffer(0));
  private failed = false;
  /** How many fields ended at the line end instead of a separator: the last one, and those that a narrow line lacks. */
  private ended = 0;
  private readonly scanner = new TextScanner();
  private readonly separator: number;
  private readonly decimalMark: number;

  constructor({ separator, decimal }: Dialect) {
    this.separator = separator.charCodeAt(0);
    this.decimalMark = decimal.charCodeAt(0);
  }

  /** The encoding that the line's text turned out to have. */
  get encoding(): LineEncoding {
    return this.scanner.encoding;
  }

  /** `bytes` must go on for at least eight bytes after its last line. */
  load(bytes: Uint8Array): void {
    if (bytes === this.bytes) return;
    this.bytes = bytes;
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  startLine(position: number): void {
    this.position = position;
    this.failed = false;
    this.ended = 0;
    this.scanner.encoding = "ascii";
  }

  /** Whether the line was canonical, and lacked exactly that many of the spec's fields. */
  succeeded(absentFields: number): boolean {
    return !this.failed && this.ended === absentFields + 1;
  }

  skipEmpty(): boolean {
    const byte = this.bytes[this.position] as number;
    if (byte === this.separator) {
      this.position++;
      return true;
    }
    if (byte !== CR && byte !== LF) return false;
    this.ended++;
    return true;
  }

  skipAbsent(): boolean {
    if (this.ended === 0) return false;
    this.ended++;
    return true;
  }

  text(size = ANY_SIZE, pattern?: Pattern): string {
    const { bytes, separator, position: start } = this;
    let end = start;
    let byte = bytes[end] as number;
    if (byte === QUOTE || byte === SPACE) this.failed = true;
    while (byte !== separator && byte > CR && byte < 0x80) byte = bytes[++end] as number;

    let text: string;
    if (byte < 0x80) {
      text = asciiString(bytes, start, end - start);
    } else {
      while (byte !== separator && byte > CR) byte = bytes[++end] as number;
      text = this.scanner.read(bytes, start, end);
    }
    if (text.length === 0 || text.length > size || bytes[end - 1] === SPACE) this.failed = true;
    // Perhaps scientific notation, such as 2,3E+13.
    else if (end - start > 4 && bytes[end - 3] === PLUS) this.failed = true;
    else if (pattern !== undefined && !pattern.regex.test(text)) this.failed = true;
    this.endField(end);
    return text;
  }

  code<Code extends string>(list: CodeList<Code>): Code {
    const { bytes } = this;
    const { steps } = list;
    let end = this.position;
    let node = 0;
    for (
      let next = steps[bytes[end] as number] as number;
      next !== 0;
      next = steps[node + (bytes[++end] as number)] as number
    ) {
      node = next;
    }
    const code = list.ends[node >> 8];
    if (code === undefined) this.failed = true;
    this.endField(end);
    return code as Code;
  }

  /** A code outside the list may be a known one misspelled, which is for the careful reader to say. */
  openCode<Code extends string>(list: CodeList<Code>): string {
    return this.code(list);
  }

  flag(): boolean {
    const byte = this.bytes[this.position];
    if (byte === YES || byte === NO) this.endField(this.position + 1);
    else this.failed = true;
    return byte === YES;
  }

  integer(format: NumberFormat): number {
    const negative = this.skipMinus(format);
    const value = this.digits(format.digits);
    this.endField(this.position);
    return negative ? 0 - value : value;
  }

  bigint(format: NumberFormat): bigint {
    return BigInt(this.integer(format));
  }

  decimal(format: NumberFormat): number {
    const negative = this.skipMinus(format);
    const start = this.position;
    let value = this.digits(format.digits);
    if (this.bytes[this.position] === this.decimalMark) {
      const fractionStart = ++this.position;
      const fraction = this.digits(format.decimals ?? 0);
      let scale = 1;
      for (let place = fractionStart; place < this.position; place++) scale *= 10;
      // One division of two exact integers rounds as Number() does.
      value = (value * scale + fraction) / scale;
    }
    if (this.position - start > (format.characters ?? SAFE_DIGITS)) this.failed = true;
    this.endField(this.position);
    return negative ? 0 - value : value;
  }

  date(): string {
    const date = cachedDate(this.view, this.position);
    if (date === "") this.failed = true;
    else this.endField(this.position + 8);
    return date;
  }

  dateTime(): string {
    return this.rareDate("dateTime");
  }

  month(): string {
    return this.rareDate("month");
  }

  year(): string {
    return this.rareDate("year");
  }

  time(): string {
    return this.rareDate("time");
  }

  private rareDate(kind: DateKind): string {
    const date = parseCanonicalDate(kind, this.text());
    if (date === undefined) this.failed = true;
    return date ?? "";
  }

  private skipMinus(format: NumberFormat): boolean {
    if (this.bytes[this.position] !== MINUS || format.signed !== true) return false;
    this.position++;
    return true;
  }

  private digits(most: number): number {
    const { bytes, position: start } = this;
    let end = start;
    let value = 0;
    for (let digit = (bytes[end] as number) - ZERO; digit >= 0 && digit <= 9; digit = (bytes[++end] as number) - ZERO) {
      value = value * 10 + digit;
    }
    this.position = end;
    if (end > start && end - start <= most && value <= Number.MAX_SAFE_INTEGER) return value;
    this.failed = true;
    return 0;
  }

  private endField(end: number): void {
    const byte = this.bytes[end];
    if (byte === this.separator) {
      this.position = end + 1;
      return;
    }
    this.position = end;
    if (byte === CR || byte === LF) this.ended++;
    else this.failed = true;
  }
}
