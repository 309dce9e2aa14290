import { toNumber } from "../bigints.js";
import { codePointName } from "../characters.js";
import type { CodeList } from "../code-list.js";
import type { AllowableCode, DiagnosticCode, Finding } from "../diagnostics.js";
import type { DateFormat, DateKind, Field, NumberFormat, Pattern } from "../field.js";
import type { Dialect } from "../layout.js";
import type { ByteSink } from "../write/byte-sink.js";
import { flagCode, recognizeCode } from "./codes.js";
import { spellDated } from "./date-formats.js";
import { cachedDay, wordOf } from "./day-cache.js";
import type { FieldWriter, Maybe } from "./field-writer.js";
import { punch } from "./implied-marks.js";
import { unknownCodeCause } from "./nearest-codes.js";
import type { Notes } from "./notes.js";
import { checkDecimalSize, checkDigitCount, digitsOf } from "./numbers.js";
import { checkText } from "./text.js";
import { timestampFault } from "./timestamps.js";
import { isoDateFault, toCanonicalDate } from "./write-dates.js";

const POWERS_OF_TEN = [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9];
/** As long as a day, so that reading it stays within bounds. */
const NO_DAY = "0000-00-00";

/** The usual case, which needs no string: a whole number from 0 that fits both its field and 32 bits. */
function isSmall(value: number, digits: number): boolean {
  return Number.isInteger(value) && value >= 0 && value < (POWERS_OF_TEN[digits] ?? 1e9);
}

/** Checks and spells each value, since JSON promises nothing of what the types do. A codec says how they are set apart. */
export abstract class ValueWriter implements FieldWriter {
  readonly findings: Finding[] = [];
  protected fields: readonly Field[] = [];
  protected width = 0;
  /** The field being written, from 0. */
  protected index = 0;
  /** The value being checked, for the findings. */
  private value: unknown;
  protected readonly sink: ByteSink;
  protected readonly dialect: Dialect;
  private readonly notes: Notes;

  constructor(sink: ByteSink, dialect: Dialect, allow: readonly AllowableCode[]) {
    this.sink = sink;
    this.dialect = dialect;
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
  }

  /** A free text, which has passed its field's checks. */
  protected abstract writeText(text: string): void;

  protected abstract writeCode(code: string): void;

  /** Moves `index` on to the next field. */
  protected abstract endField(): void;

  text(value: Maybe<string>, size?: number, pattern?: Pattern): void {
    if (this.skip(value)) return;
    if (typeof value !== "string") this.refuse("invalid-input", `expected a string, not a ${typeof value}`);
    else if (value === "") this.refuseEmptyText();
    else this.writeText(checkText(value, size, pattern, this.notes));
    this.endField();
  }

  code<Code extends string>(value: Maybe<Code>, list: CodeList<Code>): void {
    if (this.skip(value)) return;
    if (list.has(value)) this.writeCode(value);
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

  flag(value: Maybe<boolean>, list?: CodeList): void {
    if (this.skip(value)) return;
    if (typeof value !== "boolean") this.refuse("unknown-code", "expected true or false");
    else if (list) this.writeCode(flagCode(value, list));
    else this.sink.ascii(flagCode(value, list));
    this.endField();
  }

  integer(value: Maybe<number>, format: NumberFormat): void {
    if (this.skip(value)) return;
    if (isSmall(value, format.digits) && !format.overpunch) this.sink.digits(value, format.padded ? format.digits : 1);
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
    const isPlain = !format.implied && scaled / scale === value;
    if (isPlain && isSmall(scaled, characters === undefined ? digits + decimals : characters - 1)) {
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
    else if (format.implied)
      this.writeImplied(value < 0, whole.replace(/^0/, "") + fraction.padEnd(decimals, "0"), format);
    else if (checkDecimalSize(whole, fraction, format, this.notes))
      this.writeNumber(value < 0, whole, fraction.padEnd(places, "0"), format);
  }

  private writeImplied(negative: boolean, digits: string, { decimals = 0, ...format }: NumberFormat): void {
    this.writeNumber(negative, digits, "", { ...format, digits: format.digits + decimals });
  }

  date(value: Maybe<string>, format?: DateFormat): void {
    const iso = !format && typeof value === "string" && value.length === 10 ? value : NO_DAY;
    const year = wordOf(iso, 0, 2);
    const monthAndDay = wordOf(iso, 5, 8);
    // Only a day's own ISO form comes back the same.
    if (cachedDay(year, monthAndDay) !== iso) {
      this.writeDate("date", value, format);
      return;
    }
    this.skip(value);
    this.sink.word(year);
    this.sink.word(monthAndDay);
    this.endField();
  }

  dateTime(value: Maybe<string>, format?: DateFormat): void {
    this.writeDate("dateTime", value, format);
  }

  month(value: Maybe<string>, format?: DateFormat): void {
    this.writeDate("month", value, format);
  }

  year(value: Maybe<string>, format?: DateFormat): void {
    this.writeDate("year", value, format);
  }

  time(value: Maybe<string>, format?: DateFormat): void {
    this.writeDate("time", value, format);
  }

  timestamp(value: Maybe<string>, size?: number): void {
    if (this.skip(value)) return;
    const fault = timestampFault(value);
    if (fault) this.refuse("invalid-date", fault);
    else this.writeCode(checkText(value, size, undefined, this.notes));
    this.endField();
  }

  private writeDate(kind: DateKind, value: Maybe<string>, format: DateFormat | undefined): void {
    if (this.skip(value)) return;
    const text = format
      ? spellDated(value, format)
      : (toCanonicalDate(kind, value) ?? { fault: isoDateFault(kind, value) });
    if (typeof text !== "string") this.refuse("invalid-date", text.fault);
    // A layout's literals may need quotes.
    else if (format) this.writeCode(text);
    else this.sink.ascii(text);
    this.endField();
  }

  private writeNumber(negative: boolean, whole: string, fraction: string, format: NumberFormat): void {
    const { sink } = this;
    if (format.decimals === undefined) checkDigitCount(whole.length, format, this.notes);
    if (negative && !format.signed) this.refuse("invalid-number", "a negative number is not allowed in this field");
    const digits = format.padded ? whole.padStart(format.digits, "0") : whole;
    sink.ascii(format.overpunch ? punch(digits, negative) : negative ? `-${digits}` : digits);
    if (fraction === "") return;
    sink.ascii(this.dialect.decimal);
    sink.ascii(fraction);
  }

  /** One that the sink stopped at. */
  protected refuseCharacter(character: string): void {
    if (character === "\n" || character === "\r") this.refuse("unwritable", "a text cannot hold a line break");
    else this.refuse("unwritable", `${this.sink.encoding} has no character ${codePointName(character)}`);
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

  protected refuse(code: DiagnosticCode, cause: string): undefined {
    this.findings.push(this.finding(code, cause));
  }

  private finding(code: DiagnosticCode, cause: string): Finding {
    return { code, cause, field: this.fields[this.index], value: describeValue(this.value) };
  }
}

export function describeValue(value: unknown): string {
  return typeof value === "object" && !(value instanceof Date) ? Object.prototype.toString.call(value) : String(value);
}
