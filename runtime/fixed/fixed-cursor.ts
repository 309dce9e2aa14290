// The hot path in fixed width. The line has its length and one printable byte per character, so each field's place is
// known. Anything that is not canonical only sets `failed`, and the line is then read again by `CarefulReader`.

import { dateAt } from "../fast-path/bytes-to-dates.js";
import { asciiString } from "../fast-path/bytes-to-text.js";
import { endOfContent } from "../fast-path/find-cells.js";
import { windowBytes } from "../fast-path/window.js";
import { toBigInt } from "../kinds/bigints.js";
import { timestampFault } from "../kinds/timestamps.js";
import { Cursor } from "../read/cursor.js";
import type { Enclosing } from "../structure/enclosing.js";
import type { CodeList } from "../tables/code-list.js";
import { type SlotReader, USUAL_FORMATS } from "../tables/field-kind.js";
import type { DateFormat, NumberFormat, Pattern } from "../tables/formats.js";
import { MINUS, NO, PLUS, SPACE, YES } from "../text/ascii.js";

const bytes = windowBytes;

// As `var`, for the shortest bytecode, which V8 is likelier to inline.
var position = 0;
var field = 0;
var rooms: Int32Array = /* @__PURE__ */ new Int32Array(0);

/** Steps over a field, and says where it started. */
function take(): number {
  const start = position;
  position = start + (rooms[field++] as number);
  return start;
}

function afterSpaces(start: number): number {
  let index = start;
  while (index < position && bytes[index] === SPACE) index++;
  return index;
}

export class FixedCursor extends Cursor implements SlotReader {
  /** How many of the line's characters are left for the items of its repeats. */
  private spare = 0;

  constructor(decimalMark: string, enclosing: Enclosing) {
    super(enclosing, decimalMark.charCodeAt(0));
  }

  /** `ofFields` has the fields of each repeat once. */
  startLine(start: number, ofFields: Int32Array, spare: number): void {
    this.spare = spare;
    position = start;
    field = 0;
    rooms = ofFields;
    this.failed = false;
  }

  succeeded(): boolean {
    return !this.failed && this.spare === 0;
  }

  skipEmpty(): boolean {
    if (bytes[position] !== SPACE) return false;
    const end = position + (rooms[field] as number);
    if (endOfContent(position, end) > position) return false;
    position = end;
    field++;
    return true;
  }

  /** Only a field that takes the rest of the line can have no room. */
  skipEnd(): boolean {
    return rooms[field] === 0;
  }

  realigned(to: "left" | "right"): this {
    const end = position + (rooms[field] as number);
    const last = endOfContent(position, end);
    let first = position;
    while (first < last && bytes[first] === SPACE) first++;
    if (to === "right") bytes.copyWithin(end - last + first, first, last).fill(SPACE, position, end - last + first);
    else if (last < end) this.failed = true;
    else if (first > position) bytes.copyWithin(position, first, last).fill(SPACE, position + last - first, end);
    return this;
  }

  skipAbsent(): boolean {
    return false;
  }

  skipFiller(): void {
    take();
  }

  skipMissing(texts: readonly string[]): boolean {
    let start = position;
    const end = endOfContent(start, start + (rooms[field] as number));
    while (start < end && bytes[start] === SPACE) start++;
    if (!this.isAmong(start, end, texts)) return false;
    take();
    return true;
  }

  /** In fixed width, a spec has no such repeat. */
  countLeft(): number {
    return this.refuse();
  }

  repeats(index: number, count: number, size = 1): boolean {
    if (index > 0) field -= size;
    if (index < count && !this.failed) {
      for (let member = 0; member < size; member++) this.spare -= rooms[field + member] as number;
      if (this.spare >= 0) return true;
      this.failed = true;
    }
    field += size;
    return false;
  }

  text(_size?: number, pattern?: Pattern): string {
    const start = take();
    const end = bytes[position - 1] === SPACE ? endOfContent(start, position) : position;
    const text = asciiString(start, end - start);
    // Perhaps scientific notation, such as 2,3E+13.
    if (end === start || (end - start > 4 && bytes[end - 3] === PLUS)) this.failed = true;
    else if (pattern !== undefined && !pattern.regex.test(text)) this.failed = true;
    return text;
  }

  code<Code extends string>(list: CodeList<Code>): Code {
    const { steps } = list;
    const start = take();
    const end = endOfContent(start, position);
    let node = 0;
    for (let index = start; index < end; index++) {
      node = steps[node + (bytes[index] as number)] as number;
      if (node === 0) break;
    }
    const code = list.ends[node >> 8];
    if (code === undefined) this.failed = true;
    return code as Code;
  }

  openCode<Code extends string>(list: CodeList<Code>): string {
    return this.code(list);
  }

  flag(list?: CodeList): boolean {
    if (list !== undefined) return this.code(list) === list.trueCode;
    const start = take();
    const byte = bytes[start];
    if ((byte !== YES && byte !== NO) || endOfContent(start, position) > start + 1) this.failed = true;
    return byte === YES;
  }

  integer(format: NumberFormat): number {
    return this.decimal(format);
  }

  bigint(format: NumberFormat): bigint {
    return toBigInt(this.decimal(format));
  }

  decimal(format: NumberFormat): number {
    return this.anyNumber(format);
  }

  date(format: DateFormat = USUAL_FORMATS.date): string {
    const start = take();
    const iso = dateAt(start, endOfContent(start, position), format);
    if (iso === "") this.failed = true;
    return iso;
  }

  dateTime(format: DateFormat = USUAL_FORMATS.dateTime): string {
    return this.date(format);
  }

  month(format: DateFormat = USUAL_FORMATS.month): string {
    return this.date(format);
  }

  year(format: DateFormat = USUAL_FORMATS.year): string {
    return this.date(format);
  }

  time(format: DateFormat = USUAL_FORMATS.time): string {
    return this.date(format);
  }

  timestamp(): string {
    const text = this.text();
    if (timestampFault(text)) this.failed = true;
    return text;
  }

  /** The line has one byte for each character by now. */
  protected takesUtf8(): boolean {
    return false;
  }

  protected takeNumber(format: NumberFormat): boolean {
    const start = afterSpaces(take());
    this.digitsStart = start;
    this.digitsEnd = position;
    if (format.trailingSign === true) {
      const last = bytes[--this.digitsEnd];
      if (last !== PLUS && last !== MINUS && last !== SPACE) this.failed = true;
      return last === MINUS;
    }
    const sign = format.signed === true && format.overpunch !== true && start < position ? bytes[start] : 0;
    if (sign === PLUS || sign === MINUS) this.digitsStart = afterSpaces(start + 1);
    return sign === MINUS;
  }
}
