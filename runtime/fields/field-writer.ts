import { toNumber } from "../bigints.js";
import { codePointName, isSpace } from "../characters.js";
import type { CodeList } from "../code-list.js";
import type { AllowableCode, DiagnosticCode, Finding } from "../diagnostics.js";
import type { DateKind, Field, NumberFormat, Pattern } from "../field.js";
import type { Dialect } from "../layout.js";
import { type ByteSink, IN_QUOTES } from "../write/byte-sink.js";
import { recognizeCode, unknownCodeCause } from "./codes.js";
import { isoDateFault, toCanonicalDate } from "./dates.js";
import { cachedDayIn } from "./day-cache.js";
import type { Notes } from "./field-reader.js";
import { checkDecimalSize, checkDigitCount, digitsOf } from "./numbers.js";
import { checkText, isScientificNotation, SPREADSHEET_CAUSE } from "./text.js";

type Maybe<Value> = Value | null | undefined;

const NEEDS_QUOTES = /["\r\n]|^\ufeff/;
const POWERS_OF_TEN = [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9];

/** The usual case, which needs no string: a whole number from 0 that fits both its field and 32 bits. */
function isSmall(value: number, digits: number): boolean {
  return Number.isInteger(value) && value >= 0 && value < (POWERS_OF_TEN[digits] ?? 1e9);
}

/** Writes a line's fields in order, one per call. It checks at run time what the types promise, since JSON promises nothing. */
export class FieldWriter {
  readonly findings: Finding[] = [];
  /** A text of this line starts with a quote, so the line may split in another way when read. */
  opensQuote = false;
  /** One starts with a Ctrl-Z, so the line may pass for a blank one. */
  hasCtrlZ = false;
  private fields: readonly Field[] = [];
  private width = 0;
  /** The field being written, from 0. */
  private index = 0;
  /** The value being checked, for the findings. */
  private value: unknown;
  private readonly sink: ByteSink;
  private readonly dialect: Dialect;
  private readonly separator: number;
  private readonly notes: Notes;

  constructor(sink: ByteSink, dialect: Dialect, allow: readonly AllowableCode[]) {
    this.sink = sink;
    this.dialect = dialect;
    this.separator = dialect.separator.charCodeAt(0);
    this.notes = {
      allow,
      fail: (code, cause) => this.refuse(code, cause),
      warn: (code, cause) => this.findings.push({ ...this.finding(code, cause), warning: true }),
      normalized() {},
    };
  }

  startLine(fields: readonly Field[], width: number): void {
    this.fields = fields;
    this.width = width;
    this.index = 0;
    this.opensQuote = false;
    this.hasCtrlZ = false;
  }

  text(value: Maybe<string>, size?: number, pattern?: Pattern): void {
    if (this.skip(value)) return;
    if (typeof value !== "string") this.refuse("invalid-input", `expected a string, not a ${typeof value}`);
    else if (value === "") this.refuseEmptyText();
    else this.writeText(checkText(value, size, pattern, this.notes));
    this.endField();
  }

  code<Code extends string>(value: Maybe<Code>, list: CodeList<Code>): void {
    if (this.skip(value)) return;
    if (list.has(value)) this.writeCharacters(value);
    else if (typeof value === "string") this.refuse("unknown-code", unknownCodeCause(value, list));
    else this.refuse("unknown-code", `expected a code as a string, not a ${typeof value}`);
    this.endField();
  }

  openCode(value: Maybe<string>, list: CodeList, size?: number): void {
    if (list.has(value)) {
      this.code(value, list);
      return;
    }
    const known = typeof value === "string" ? recognizeCode(value, list, this.notes) : undefined;
    this.value = value;
    if (known !== undefined) this.refuse("unwritable", `it would be read back as the code ${known}`);
    this.text(value, size);
  }

  flag(value: Maybe<boolean>): void {
    if (this.skip(value)) return;
    if (typeof value === "boolean") this.sink.ascii(value ? "O" : "N");
    else this.refuse("unknown-code", "expected true or false");
    this.endField();
  }

  integer(value: Maybe<number>, format: NumberFormat): void {
    if (this.skip(value)) return;
    if (isSmall(value, format.digits)) this.sink.digits(value, format.padded ? format.digits : 1);
    else if (Number.isSafeInteger(value)) this.writeNumber(value < 0, String(Math.abs(value)), "", format);
    else
      this.refuse(
        "invalid-number",
        typeof value === "number"
          ? "not a whole number that JavaScript holds exactly"
          : `expected a number, not a ${typeof value}`,
      );
    this.endField();
  }

  bigint(value: Maybe<bigint | number>, format: NumberFormat): void {
    const number = typeof value === "bigint" ? toNumber(value) : value;
    if (typeof value !== "bigint" || Number.isSafeInteger(number)) {
      this.integer(number, format);
      return;
    }
    this.skip(value);
    this.writeNumber(value < 0n, String(value < 0n ? -value : value), "", format);
    this.endField();
  }

  decimal(value: Maybe<number>, format: NumberFormat): void {
    if (this.skip(value)) return;
    const { digits, decimals = 0, characters } = format;
    const scale = POWERS_OF_TEN[decimals] ?? 0;
    const scaled = typeof value === "number" ? Math.round(value * scale) : -1;
    if (scaled / scale === value && isSmall(scaled, characters === undefined ? digits + decimals : characters - 1)) {
      this.sink.digits(Math.floor(scaled / scale), format.padded ? digits : 1);
      this.sink.ascii(this.dialect.decimal);
      this.sink.digits(scaled % scale, decimals);
    } else {
      this.writeAnyDecimal(value, format);
    }
    this.endField();
  }

  private writeAnyDecimal(value: number, format: NumberFormat): void {
    const { decimals = 0, characters = Number.POSITIVE_INFINITY } = format;
    if (!Number.isFinite(value)) {
      this.refuse(
        "invalid-number",
        typeof value === "number" ? "not a number that can be written" : `expected a number, not a ${typeof value}`,
      );
      return;
    }
    const [whole, fraction] = digitsOf(value);
    // Zeros give way to digits when the field is full.
    const places = whole.length + 1 + decimals > characters ? 0 : decimals;
    if (fraction.length > decimals)
      this.refuse("invalid-number", `more than ${decimals} decimals, and values are never rounded`);
    else if (checkDecimalSize(whole, fraction, format, this.notes))
      this.writeNumber(value < 0, whole, fraction.padEnd(places, "0"), format);
  }

  date(value: Maybe<string>): void {
    // Only a day's own ISO form comes back the same.
    if (typeof value !== "string" || value === "" || cachedDayIn(value, 0, 5, 8) !== value) {
      this.writeDate("date", value);
      return;
    }
    this.skip(value);
    this.sink.day(value);
    this.endField();
  }

  dateTime(value: Maybe<string>): void {
    this.writeDate("dateTime", value);
  }

  month(value: Maybe<string>): void {
    this.writeDate("month", value);
  }

  year(value: Maybe<string>): void {
    this.writeDate("year", value);
  }

  time(value: Maybe<string>): void {
    this.writeDate("time", value);
  }

  private writeDate(kind: DateKind, value: Maybe<string>): void {
    if (this.skip(value)) return;
    const text = toCanonicalDate(kind, value);
    if (text === undefined) this.refuse("invalid-date", isoDateFault(kind, value));
    else this.sink.ascii(text);
    this.endField();
  }

  private writeNumber(negative: boolean, whole: string, fraction: string, format: NumberFormat): void {
    const { sink } = this;
    if (format.decimals === undefined) checkDigitCount(whole.length, format, this.notes);
    if (negative && !format.signed) this.refuse("invalid-number", "a negative number is not allowed in this field");
    if (negative) sink.ascii("-");
    sink.ascii(format.padded ? whole.padStart(format.digits, "0") : whole);
    if (fraction === "") return;
    sink.ascii(this.dialect.decimal);
    sink.ascii(fraction);
  }

  private writeText(text: string): void {
    const { quoting } = this.dialect;
    const first = text.charCodeAt(0);
    const last = text.charCodeAt(text.length - 1);
    const isSpaced = isSpace(first) || isSpace(last);
    if (isSpaced && (quoting !== "rfc4180" || this.fields[this.index]?.kind !== "text"))
      this.refuse("unwritable", "spaces around a value would be lost when it is read");
    else if (first === 0x22 && last === 0x22 && text.length > 1 && !quoting)
      this.refuse("unwritable", "quotes around a value would be lost when it is read");
    else if (isScientificNotation(text)) this.refuse("spreadsheet-damage", SPREADSHEET_CAUSE);
    if (first === 0x22) this.opensQuote = true;
    if (first === 0x1a) this.hasCtrlZ = true;
    this.writeCharacters(text, isSpaced);
  }

  private writeCharacters(text: string, isSpaced = false): void {
    const { separator, quoting } = this.dialect;
    const refused =
      quoting === "rfc4180" && (isSpaced || text.includes(separator) || NEEDS_QUOTES.test(text))
        ? this.sink.text(`"${text.replaceAll('"', '""')}"`, IN_QUOTES)
        : this.sink.text(text, this.separator);
    if (refused === undefined) return;
    if (refused === separator) this.refuse("unwritable", `a text cannot hold the separator "${refused}"`);
    else if (refused === "\n" || refused === "\r") this.refuse("unwritable", "a text cannot hold a line break");
    else this.refuse("unwritable", `${this.sink.encoding} has no character ${codePointName(refused)}`);
  }

  private refuseEmptyText(): void {
    if (this.fields[this.index]?.mandatory) this.refuse("required", "empty, but the field is mandatory");
    else this.refuse("unwritable", "an empty text would be read back as null; write null");
  }

  /** Deals with an empty value, and says so. Otherwise the caller writes the value and ends the field. */
  private skip(value: unknown): value is null | undefined {
    if (value === null || value === undefined) {
      if (this.index < this.width && this.fields[this.index]?.mandatory) {
        this.value = "";
        this.refuse("required", "empty, but the field is mandatory");
      }
      this.endField();
      return true;
    }
    this.value = value;
    if (this.index >= this.width)
      this.refuse("unwritable", `a value beyond the ${this.width} fields of the document's width`);
    return false;
  }

  private endField(): void {
    if (++this.index < this.width) this.sink.byte(this.separator);
  }

  private refuse(code: DiagnosticCode, cause: string): undefined {
    this.findings.push(this.finding(code, cause));
  }

  private finding(code: DiagnosticCode, cause: string): Finding {
    return { code, cause, field: this.fields[this.index], value: describeValue(this.value) };
  }
}

export function describeValue(value: unknown): string {
  return typeof value === "object" && !(value instanceof Date) ? Object.prototype.toString.call(value) : String(value);
}
