import { detached, isSpace, trimSpaces } from "../characters.js";
import type { CodeList } from "../code-list.js";
import type { AllowableCode, DiagnosticCode, Finding } from "../diagnostics.js";
import type { Field, NumberFormat, Pattern } from "../field.js";
import type { SplitLine } from "../input/split-cells.js";
import type { Dialect } from "../layout.js";
import { parseCode, parseFlag, recognizeCode } from "./codes.js";
import { DATE_TIME, type DateLayout, isDateKind, MONTH, parseDate, parseDay, TIME, YEAR } from "./dates.js";
import type { FieldReader, Notes } from "./field-reader.js";
import { parseDecimal, parseDigits, parseInteger } from "./numbers.js";
import { checkText, isScientificNotation, SPREADSHEET_CAUSE } from "./text.js";

/** Reads a line that was split into cells, and normalizes or diagnoses whatever is not canonical. */
export class CarefulReader implements FieldReader, Notes {
  readonly findings: Finding[] = [];
  readonly allow: readonly AllowableCode[];
  /** The cell being read, from 0. */
  private index = -1;
  private readonly fields: readonly Field[];
  private readonly cells: readonly string[];
  /** The cells whose spaces are part of their text. */
  private readonly verbatim: readonly boolean[] | undefined;
  private readonly decimalMark: string;

  constructor(
    fields: readonly Field[],
    { cells, quoted }: SplitLine,
    dialect: Dialect,
    allow: readonly AllowableCode[],
  ) {
    this.fields = fields;
    this.cells = cells;
    this.verbatim = dialect.quoting === "rfc4180" ? quoted : undefined;
    this.decimalMark = dialect.decimal;
    this.allow = allow;
  }

  skipEmpty(): boolean {
    if (this.contentOf(this.index + 1) !== "") return false;
    this.nextCell();
    return true;
  }

  skipEnd(): boolean {
    return this.skipAbsent();
  }

  skipAbsent(): boolean {
    return this.index + 1 >= this.cells.length && this.skipEmpty();
  }

  text(size?: number, pattern?: Pattern): string {
    return this.read((text) => checkText(detached(text), size, pattern, this));
  }

  code<Code extends string>(list: CodeList<Code>): Code {
    return this.read((text) => parseCode(text, list, this), list);
  }

  openCode<Code extends string>(list: CodeList<Code>, size?: number): string {
    return this.read(
      (text) => recognizeCode(text, list, this) ?? checkText(detached(text), size, undefined, this),
      list,
    );
  }

  flag(): boolean {
    return this.read((text) => parseFlag(text, this));
  }

  integer(format: NumberFormat): number {
    return this.read((text) => parseInteger(text, format, this));
  }

  bigint(format: NumberFormat): bigint {
    return this.read((text) => {
      const digits = parseDigits(text, format, this);
      return digits === undefined ? undefined : BigInt(digits);
    });
  }

  decimal(format: NumberFormat): number {
    return this.read((text) => parseDecimal(text, format, this.decimalMark, this));
  }

  date(): string {
    return this.read((text) => parseDay(text, this));
  }

  dateTime(): string {
    return this.readDate(DATE_TIME);
  }

  month(): string {
    return this.readDate(MONTH);
  }

  year(): string {
    return this.readDate(YEAR);
  }

  time(): string {
    return this.readDate(TIME);
  }

  fail(code: DiagnosticCode, cause: string): undefined {
    this.findings.push({ code, cause, field: this.fields[this.index], value: this.cells[this.index] });
  }

  warn(code: DiagnosticCode, cause: string): void {
    this.findings.push({ code, cause, field: this.fields[this.index], value: this.cells[this.index], warning: true });
  }

  normalized(how: string): void {
    this.fail("normalized", how);
  }

  private readDate(layout: DateLayout): string {
    return this.read((text) => parseDate(layout, text, this));
  }

  /** After an error the value is null, whatever its type says: the line is then not delivered. */
  private read<Value>(parse: (text: string) => Value | undefined, list?: CodeList): Value {
    const text = this.nextCell();
    let value: Value | undefined;
    if (text === "") this.fail("required", "empty, but the field is mandatory");
    else if (isScientificNotation(text) && !list?.has(text)) this.fail("spreadsheet-damage", SPREADSHEET_CAUSE);
    else value = parse(text);
    return (value ?? null) as Value;
  }

  private nextCell(): string {
    const cell = this.cells[++this.index] ?? "";
    const text = this.contentOf(this.index);
    if (text.length === cell.length) return text;
    const hadNuls = cell.includes("\0") && !text.includes("\0");
    this.normalized(hadNuls ? "NUL characters after the value were dropped" : "spaces around the value were dropped");
    return text;
  }

  /** A cell less its padding. NULs pad only a text: after a number, they may stand where digits were lost. */
  private contentOf(index: number): string {
    const cell = this.cells[index] ?? "";
    const field = this.fields[index] as Field;
    const keepsSpaces = this.verbatim?.[index] && field.kind === "text";
    const text = keepsSpaces ? cell : trimSpaces(cell);
    if (!text.endsWith("\0") || field.numeric || isDateKind(field.kind)) return text;
    let end = text.length;
    while (text[end - 1] === "\0" || (!keepsSpaces && isSpace(text.charCodeAt(end - 1)))) end--;
    return text.slice(0, end);
  }
}
