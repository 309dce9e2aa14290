// The hot path. Every value is read straight off the bytes; anything that is not canonical only sets `failed`,
// and the line is then read again by `CarefulReader`. A line always ends in CR or LF, which stops every loop.

import { toBigInt } from "../bigints.js";
import type { CodeList } from "../code-list.js";
import type { DateKind, NumberFormat, Pattern } from "../field.js";
import type { parseDay } from "../fields/dates.js";
import { cachedDay } from "../fields/day-cache.js";
import type { FieldReader } from "../fields/field-reader.js";
import type { Notes } from "../fields/notes.js";
import { SAFE_DIGITS } from "../fields/numbers.js";
import type { Parsers } from "../fields/parser.js";
import type { LineEncoding } from "../input/decode-line.js";
import type { Dialect } from "../layout.js";
import { asciiString, TextScanner } from "../window/bytes-to-text.js";
import { windowBytes, windowView } from "../window/window.js";

const bytes = windowBytes;

// V8 inlines a function at every call only if its bytecode is at most 27 bytes, and most calls are to `skipEmpty`.
// It is that short only with these as `var`: properties, `let` and `const` each add instructions.
var sameBytes = bytes;
var position = 0;
var separator = 0;

const view = windowView;

const LF = 0x0a;
const CR = 0x0d;
const SPACE = 0x20;
const QUOTE = 0x22;
const PLUS = 0x2b;
const MINUS = 0x2d;
const ZERO = 0x30;
const NO = 0x4e;
const YES = 0x4f;
const DELETE = 0x7f;
const ANY_SIZE = 0x3fffffff;

// `private` rather than `#`, whose checks cost a tenth of the speed on a wide table.
export class Cursor implements Omit<FieldReader, "bigint" | "decimal" | "timestamp"> {
  protected failed = false;
  /** How many fields ended at the line end instead of a separator: the last one, and those that a narrow line lacks. */
  private ended = 0;
  readonly #scanner: TextScanner;
  protected readonly separator: number;

  readonly #parsers: Parsers;
  /** Whatever a parser has to say, the careful reader will say it. */
  readonly #notes: Notes;

  constructor(dialect: Dialect, parsers: Parsers) {
    const fail = (): undefined => {
      this.failed = true;
    };
    this.#notes = { allow: [], fail, warn: fail, normalized: fail };
    this.#parsers = parsers;
    this.#scanner = new TextScanner(dialect.encoding);
    this.separator = dialect.separator.charCodeAt(0);
  }

  /** Where the next field starts. After a line is read: where its line end does. */
  get position(): number {
    return position;
  }

  /** The encoding that the line's text turned out to have. */
  get encoding(): LineEncoding {
    return this.#scanner.encoding;
  }

  /** Before each run of lines: another file's cursor may have had the window. */
  startRun(): void {
    separator = this.separator;
  }

  startLine(start: number): void {
    position = start;
    this.failed = false;
    this.ended = 0;
    this.#scanner.encoding = "ascii";
  }

  /** Whether the line was canonical, and lacked exactly that many of the spec's fields. */
  succeeded(absentFields: number): boolean {
    return !this.failed && this.ended === absentFields + 1;
  }

  skipEmpty(): boolean {
    if (sameBytes[position] !== separator) return false;
    ++position;
    return true;
  }

  skipEnd(): boolean {
    if (bytes[position] !== CR && bytes[position] !== LF) return false;
    this.ended++;
    return true;
  }

  skipAbsent(): boolean {
    if (this.ended === 0) return false;
    this.ended++;
    return true;
  }

  text(size = ANY_SIZE, pattern?: Pattern): string {
    const start = position;
    const first = bytes[start];
    if (first === QUOTE || first === SPACE) this.failed = true;
    let end = endOfPlainText(start);
    let byte = bytes[end] as number;

    let text: string;
    if (byte < 0x80) {
      text = asciiString(start, end - start);
    } else {
      while (byte !== separator && byte >= SPACE && byte !== DELETE) byte = bytes[++end] as number;
      text = this.#scanner.read(start, end);
    }
    if (text.length === 0 || text.length > size || bytes[end - 1] === SPACE) this.failed = true;
    // Perhaps scientific notation, such as 2,3E+13.
    else if (end - start > 4 && bytes[end - 3] === PLUS) this.failed = true;
    else if (pattern !== undefined && !pattern.regex.test(text)) this.failed = true;
    this.endField(end);
    return text;
  }

  code<Code extends string>(list: CodeList<Code>): Code {
    const { steps } = list;
    let end = position;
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
    const byte = bytes[position];
    if (byte === YES || byte === NO) this.endField(position + 1);
    else this.failed = true;
    return byte === YES;
  }

  integer(format: NumberFormat): number {
    const negative = this.skipMinus(format);
    const value = this.digits(format.digits);
    this.endField(position);
    return negative ? 0 - value : value;
  }

  date(): string {
    const date = cachedDay(view.getInt32(position), view.getInt32(position + 4));
    if (date === "") this.failed = true;
    else this.endField(position + 8);
    return date;
  }

  dateTime(): string {
    return this.#parse("dateTime");
  }

  month(): string {
    return this.#parse("month");
  }

  year(): string {
    return this.#parse("year");
  }

  time(): string {
    return this.#parse("time");
  }

  /** For the kinds that are too rare to be read off the bytes. */
  #parse(kind: DateKind): string {
    return (this.#parsers[kind] as typeof parseDay)(this.text(), this.#notes) ?? "";
  }

  protected skipMinus(format: NumberFormat): boolean {
    if (bytes[position] !== MINUS || format.signed !== true) return false;
    position++;
    return true;
  }

  protected digits(most: number): number {
    const start = position;
    let end = start;
    let value = 0;
    for (let digit = (bytes[end] as number) - ZERO; digit >= 0 && digit <= 9; digit = (bytes[++end] as number) - ZERO) {
      value = value * 10 + digit;
    }
    position = end;
    if (end > start && end - start <= most && value <= Number.MAX_SAFE_INTEGER) return value;
    this.failed = true;
    return 0;
  }

  protected endField(end: number): void {
    const byte = bytes[end];
    if (byte === separator) {
      position = end + 1;
      return;
    }
    position = end;
    if (byte === CR || byte === LF) this.ended++;
    else this.failed = true;
  }
}

/** Also reads the kinds of number that not every spec has. It is apart so that the others' bundles leave it out. */
export class NumberCursor extends Cursor {
  readonly #decimalMark: number;

  constructor(dialect: Dialect, parsers: Parsers) {
    super(dialect, parsers);
    // A file's separator may be the spec's decimal mark. It then separates.
    this.#decimalMark = dialect.decimal === dialect.separator ? -1 : dialect.decimal.charCodeAt(0);
  }

  bigint(format: NumberFormat): bigint {
    return toBigInt(this.integer(format));
  }

  decimal(format: NumberFormat): number {
    const negative = this.skipMinus(format);
    const start = position;
    let value = this.digits(format.digits);
    if (bytes[position] === this.#decimalMark) {
      const fractionStart = ++position;
      const fraction = this.digits(format.decimals ?? 0);
      let scale = 1;
      for (let place = fractionStart; place < position; place++) scale *= 10;
      // One division of two exact integers rounds as Number() does.
      value = (value * scale + fraction) / scale;
    }
    if (position - start > Math.min(format.characters ?? SAFE_DIGITS, SAFE_DIGITS)) this.failed = true;
    this.endField(position);
    return negative ? 0 - value : value;
  }
}

/** The first separator, control character or byte beyond ASCII. It tests four bytes at a time, each in its top bit. */
function endOfPlainText(start: number): number {
  const separators = Math.imul(separator, 0x01010101);
  for (let offset = start; ; offset += 4) {
    const word = view.getInt32(offset, true);
    const stops = (word | (word + 0x01010101) | (word - 0x20202020) | ((word ^ separators) - 0x01010101)) & 0x80808080;
    if (stops !== 0) return offset + ((31 - Math.clz32(stops & -stops)) >> 3);
  }
}
