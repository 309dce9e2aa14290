// The hot path. Every value is read straight off the bytes; anything that is not canonical only sets `failed`,
// and the line is then read again by `CarefulReader`. A line always ends in CR or LF, which stops every loop.

import { dateAt } from "../fast-path/bytes-to-dates.js";
import { asciiString, TextScanner } from "../fast-path/bytes-to-text.js";
import { endOfCell } from "../fast-path/find-cells.js";
import { windowBytes, windowView } from "../fast-path/window.js";
import { toBigInt } from "../kinds/bigints.js";
import { cachedDay } from "../kinds/day-cache.js";
import { POWERS_OF_TEN, SAFE_DIGITS } from "../kinds/numbers.js";
import { timestampFault } from "../kinds/timestamps.js";
import { Cursor } from "../read/cursor.js";
import type { Enclosing } from "../structure/enclosing.js";
import type { CodeList } from "../tables/code-list.js";
import { type SlotReader, USUAL_FORMATS } from "../tables/field-kind.js";
import type { DateFormat, NumberFormat, Pattern } from "../tables/formats.js";
import { type Dialect, quoteOf } from "../tables/layout.js";
import type { Repeat } from "../tables/repeat.js";
import { COMMA, CR, EQUALS, LF, MINUS, NO, PLUS, SLASH, SPACE, YES, ZERO } from "../text/ascii.js";
import type { LineEncoding } from "../text/decode-line.js";
import { DAY_FIRST, DECIMAL_COMMA, ISO_DATE, type LineWarnings } from "./line-warnings.js";

const bytes = windowBytes;
const view = windowView;

const ANY_SIZE = 0x3fffffff;
const TOP_BITS = 0x80808080 | 0;
/** The two bytes of `12`. */
const TWELVE = 0x3132;

// `private` rather than `#`, whose checks cost a tenth of the speed on a wide table. `declare` keeps a field from
// starting as undefined, so that V8 knows its type.
export class DelimitedCursor extends Cursor implements SlotReader {
  /** Where the next non-empty field starts. Once a line is read, this is its line end. */
  position = 0;
  /** How many separators come before `position`. */
  private cell = 0;
  /** How many empty fields come before `position`. Zero or less means none. */
  private empties = 0;
  /** How many fields ended at the line end instead of a separator: the last one, and those that a narrow line lacks. */
  private ended = 0;
  declare private readonly warnings: LineWarnings;
  declare private readonly scanner: TextScanner;
  declare readonly separator: number;
  declare readonly quote: number;
  /** The separator, repeated in each byte of a 32-bit word. */
  declare private readonly separators: number;
  declare private readonly hasTrailingSeparator: boolean;

  constructor(dialect: Dialect, separator: number, enclosing: Enclosing, warnings: LineWarnings) {
    // If the separator is also the spec's decimal mark, it counts as the separator.
    super(enclosing, dialect.decimal.charCodeAt(0) === separator ? -1 : dialect.decimal.charCodeAt(0));
    this.hasTrailingSeparator = dialect.trailingSeparator === true;
    this.warnings = warnings;
    this.scanner = new TextScanner(dialect.encoding);
    this.separator = separator;
    this.quote = quoteOf(dialect).charCodeAt(0);
    this.separators = Math.imul(this.separator, 0x01010101);
  }

  /** The encoding that the line's text turned out to have. */
  get encoding(): LineEncoding {
    return this.scanner.encoding;
  }

  startLine(start: number): void {
    this.position = this.afterSeparators(start);
    this.empties = this.position - start;
    this.cell = this.empties;
    this.failed = false;
    this.ended = 0;
    this.scanner.encoding = "ascii";
  }

  /** Whether the line was canonical, and lacked exactly that many of the spec's fields. */
  succeeded(absentFields: number): boolean {
    return !this.failed && this.empties < 1 && this.ended === absentFields + 1;
  }

  // Most calls are to this, and V8 inlines a function at every call only if its bytecode is at most 27 bytes.
  skipEmpty(): boolean {
    return --this.empties >= 0;
  }

  skipEnd(): boolean {
    if (bytes[this.position] !== CR && bytes[this.position] !== LF) return false;
    this.ended++;
    return true;
  }

  /** Steps over the separator that has to end the line. False if it is not there. */
  skipTrailingSeparator(): boolean {
    return bytes[this.position - 1] === this.separator && this.skipEnd();
  }

  skipAbsent(): boolean {
    if (this.ended === 0) return false;
    this.ended++;
    return true;
  }

  skipFiller(): void {
    if (!this.skipEmpty() && !this.skipEnd()) this.text();
  }

  /** A delimited line has lost its spaces by now. */
  realigned(): this {
    return this;
  }

  skipMissing(texts: readonly string[]): boolean {
    const end = endOfCell(this.position, this.separator);
    if (!this.isAmong(this.position, end, texts)) return false;
    this.endField(end);
    return true;
  }

  countLeft({ min = 0, max = 0 }: Repeat, after: number, size = 1): number {
    let cells = this.ended > 0 ? 0 : Math.max(this.empties, 0) + (this.hasTrailingSeparator ? 0 : 1);
    for (let end = endOfCell(this.position, this.separator); bytes[end] === this.separator; cells++)
      end = endOfCell(end + 1, this.separator);
    const count = (cells - after) / size;
    if (!Number.isInteger(count) || count < min || count > max) this.failed = true;
    return count;
  }

  repeats(index: number, count: number): boolean {
    if (this.ended === 0) return index < count && !this.failed;
    // A repeat is whole or absent: only its very last cell can end the line.
    if (index < count || this.ended > (this.hasTrailingSeparator ? 0 : 1)) this.failed = true;
    return false;
  }

  text(size = ANY_SIZE, pattern?: Pattern): string {
    const start = this.position;
    const first = bytes[start];
    if (first === this.quote || first === SPACE || first === EQUALS) this.failed = true;
    // Four bytes at a time, each tested in its top bit, up to a separator or a control character.
    let end = start;
    let beyondAscii = 0;
    let beyondDigits = 0;
    for (; ; end += 4) {
      const word = view.getInt32(end, true);
      const stops =
        ((word + 0x01010101) | (word - 0x20202020) | ((word ^ this.separators) - 0x01010101)) & ~word & TOP_BITS;
      const notDigits = (word ^ 0x30303030) + 0x76767676;
      if (stops !== 0) {
        const inText = (stops - 1) & ~stops;
        beyondAscii = (beyondAscii | (word & inText)) & TOP_BITS;
        beyondDigits = (beyondDigits | (notDigits & inText) | beyondAscii) & TOP_BITS;
        end += (31 - Math.clz32(stops & -stops)) >> 3;
        break;
      }
      beyondAscii |= word;
      beyondDigits |= notDigits;
    }
    const text = beyondAscii === 0 ? asciiString(start, end - start) : this.scanner.read(start, end);
    const { length } = text;
    if (length === 0 || length > size || bytes[end - 1] === SPACE) this.failed = true;
    // Perhaps scientific notation, such as 2,3E+13.
    else if (end - start > 4 && bytes[end - 3] === PLUS) this.failed = true;
    else if (pattern !== undefined && (beyondDigits !== 0 || length !== pattern.anyDigits))
      this.failed ||= !pattern.regex.test(text);
    this.endField(end);
    return text;
  }

  code<Code extends string>(list: CodeList<Code>): Code {
    const { steps } = list;
    let end = this.position;
    let node = 0;
    for (let byte = bytes[end] as number; byte !== this.separator && byte >= SPACE; byte = bytes[++end] as number) {
      node = steps[node + byte] as number;
      if (node === 0) break;
    }
    const code = list.ends[node >> 8];
    if (code === undefined) this.failed = true;
    this.endField(end);
    return code as Code;
  }

  /** An unknown code may be a known one misspelled, so the careful reader decides. */
  openCode<Code extends string>(list: CodeList<Code>): string {
    return this.code(list);
  }

  flag(list?: CodeList): boolean {
    if (list !== undefined) return this.code(list) === list.trueCode;
    const byte = bytes[this.position];
    if (byte === YES || byte === NO) this.endField(this.position + 1);
    else this.failed = true;
    return byte === YES;
  }

  integer(format: NumberFormat): number {
    if (format.overpunch === true || format.trailingSign === true || format.marks !== undefined)
      return this.anyNumber(format);
    const negative = this.skipMinus(format);
    const value = this.digits(format.digits);
    this.endField(this.position);
    return negative ? 0 - value : value;
  }

  bigint(format: NumberFormat): bigint {
    return toBigInt(this.integer(format));
  }

  decimal(format: NumberFormat): number {
    if (format.implied === true || format.trailingSign === true || format.marks !== undefined)
      return this.anyNumber(format);
    const negative = this.skipMinus(format);
    const start = this.position;
    // As in `.5`.
    let value = bytes[start] === this.decimalMark ? 0 : this.digits(format.digits);
    if (bytes[this.position] === this.decimalMark || this.isAtDecimalComma(format)) {
      const fractionStart = ++this.position;
      const fraction = this.digits(format.decimals ?? 0);
      const scale = POWERS_OF_TEN[this.position - fractionStart] ?? 1;
      // One division of two exact integers rounds as Number() does.
      value = (value * scale + fraction) / scale;
    }
    if (this.position - start > Math.min(format.characters ?? SAFE_DIGITS, SAFE_DIGITS)) this.failed = true;
    this.endField(this.position);
    return negative ? 0 - value : value;
  }

  date(format?: DateFormat): string {
    if (format !== undefined) return this.dayIn(format);
    const ninth = bytes[this.position + 8] as number;
    if (ninth >= ZERO && ninth <= ZERO + 9) return this.respelledDay();
    const date = cachedDay(view.getInt32(this.position), view.getInt32(this.position + 4));
    if (date === "") this.failed = true;
    else this.endField(this.position + 8);
    return date;
  }

  dateTime(format: DateFormat = USUAL_FORMATS.dateTime): string {
    return this.dated(format);
  }

  month(format: DateFormat = USUAL_FORMATS.month): string {
    return this.dated(format);
  }

  year(format: DateFormat = USUAL_FORMATS.year): string {
    return this.dated(format);
  }

  time(format: DateFormat = USUAL_FORMATS.time): string {
    return this.dated(format);
  }

  timestamp(size?: number): string {
    // `text` cannot be used: it would take an offset such as +02 for scientific notation.
    const start = this.position;
    const text = asciiString(start, this.takeField() - start);
    if (timestampFault(text) || text.length > (size ?? text.length)) this.failed = true;
    return text;
  }

  private dayIn(format: DateFormat): string {
    const start = this.position;
    const end = endOfCell(start, this.separator);
    const day = dateAt(start, end, format);
    if (day === "") return format.strict === true ? this.refuse() : this.respelledDay();
    this.endField(end);
    return day;
  }

  /** As `2024-03-31` or `31/03/2024`. */
  private respelledDay(): string {
    const start = this.position;
    let day = "";
    if (bytes[start + 4] === MINUS && bytes[start + 7] === MINUS && this.warnings.add(ISO_DATE, this.cell)) {
      day = cachedDay(view.getInt32(start), (view.getUint16(start + 5) << 16) | view.getUint16(start + 8));
    } else if (bytes[start + 2] === SLASH && bytes[start + 5] === SLASH && this.warnings.add(DAY_FIRST, this.cell)) {
      const first = view.getUint16(start);
      const second = view.getUint16(start + 3);
      if (this.warnings.seen.takesEitherOrder || first > TWELVE || first === second)
        day = cachedDay(view.getInt32(start + 6), (second << 16) | first);
    }
    if (day === "" || this.separator === MINUS || this.separator === SLASH) this.failed = true;
    else this.endField(start + 10);
    return day;
  }

  /** In a number of no length, a comma where the spec has a point may group thousands. */
  private isAtDecimalComma(format: NumberFormat): boolean {
    if (bytes[this.position] !== COMMA || this.separator === COMMA || format.free === true) return false;
    return this.warnings.add(DECIMAL_COMMA, this.cell);
  }

  private dated(format: DateFormat): string {
    const start = this.position;
    const iso = dateAt(start, this.takeField(), format);
    if (iso === "") this.failed = true;
    return iso;
  }

  protected takeNumber(format: NumberFormat): boolean {
    const { overpunch, trailingSign } = format;
    const hasMinus = overpunch !== true && trailingSign !== true && this.skipMinus(format);
    this.digitsStart = this.position;
    this.digitsEnd = this.takeField();
    const last = bytes[this.digitsEnd - 1];
    if (trailingSign !== true || (last !== MINUS && last !== PLUS)) return hasMinus;
    this.digitsEnd--;
    return last === MINUS;
  }

  protected takesUtf8(): boolean {
    const before = this.scanner.encoding;
    this.scanner.encoding = "utf-8";
    return before !== "single-byte";
  }

  /** Steps over the field, and says where it ended. */
  private takeField(): number {
    const end = endOfCell(this.position, this.separator);
    this.endField(end);
    return end;
  }

  private skipMinus(format: NumberFormat): boolean {
    if (bytes[this.position] !== MINUS || format.signed !== true) return false;
    this.position++;
    return true;
  }

  private digits(most: number): number {
    const start = this.position;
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
    // A mandatory field was empty, and a later one was read in its place.
    if (this.empties > 0) this.failed = true;
    const next = this.afterSeparators(end);
    this.position = next;
    this.empties = next - end - 1;
    this.cell += next - end;
    if (next > end) return;
    if (bytes[end] === CR || bytes[end] === LF) this.ended++;
    else this.failed = true;
  }

  private afterSeparators(start: number): number {
    let next = start;
    while (bytes[next] === this.separator) next++;
    return next;
  }
}
