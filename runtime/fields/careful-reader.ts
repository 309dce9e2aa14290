import { isSpace, trimSpaces } from "../characters.js";
import type { Fit } from "../codec.js";
import type { AllowableCode, DiagnosticCode, Finding } from "../diagnostics.js";
import type { Field } from "../field.js";
import type { Dialect, Section } from "../layout.js";
import type { FieldReader } from "./field-reader.js";
import type { Notes } from "./notes.js";
import { type Parser, parsers } from "./parser.js";
import { isScientificNotation, SPREADSHEET_CAUSE } from "./text.js";

/** The faulty fields are null. */
export function readCarefully(
  section: Section,
  fit: Fit,
  dialect: Dialect,
  allow: readonly AllowableCode[] = [],
): { value: object; findings: Finding[] } {
  const reader = new CarefulReader(section.fields, fit, dialect, allow);
  return { value: section.read(reader), findings: reader.findings };
}

/**
 * Reads a line's cells, and normalizes or diagnoses whatever is not canonical.
 * It takes each field's constants from its row of the table, which it needs for its messages anyway.
 */
class CarefulReader implements FieldReader, Notes {
  readonly findings: Finding[] = [];
  readonly allow: readonly AllowableCode[];
  /** The cell being read, from 0. */
  #index = -1;
  readonly #fields: readonly Field[];
  readonly #cells: readonly string[];
  readonly #verbatim: readonly boolean[] | undefined;
  readonly #dialect: Dialect;

  constructor(fields: readonly Field[], fit: Fit, dialect: Dialect, allow: readonly AllowableCode[]) {
    this.#fields = fields;
    this.#cells = fit.cells;
    this.#verbatim = fit.verbatim;
    this.#dialect = dialect;
    this.allow = allow;
  }

  skipEmpty(): boolean {
    const cell = this.#cells[this.#index + 1];
    if (cell === "") {
      this.#index++;
      return true;
    }
    if ((cell && !isPadding(cell.charCodeAt(0))) || this.#contentOf(this.#index + 1) !== "") return false;
    this.#nextCell();
    return true;
  }

  skipEnd(): boolean {
    return this.skipAbsent();
  }

  skipAbsent(): boolean {
    return this.#index + 1 >= this.#cells.length && this.skipEmpty();
  }

  text(): string {
    return this.#read(parsers.text);
  }

  code<Code extends string>(): Code {
    return this.#read(parsers.code);
  }

  openCode(): string {
    return this.#read(parsers.openCode);
  }

  flag(): boolean {
    return this.#read(parsers.flag);
  }

  integer(): number {
    return this.#read(parsers.integer);
  }

  bigint(): bigint {
    return this.#read(parsers.bigint);
  }

  decimal(): number {
    return this.#read(parsers.decimal);
  }

  date(): string {
    return this.#read(parsers.date);
  }

  dateTime(): string {
    return this.#read(parsers.dateTime);
  }

  month(): string {
    return this.#read(parsers.month);
  }

  year(): string {
    return this.#read(parsers.year);
  }

  time(): string {
    return this.#read(parsers.time);
  }

  timestamp(): string {
    return this.#read(parsers.timestamp);
  }

  fail(code: DiagnosticCode, cause: string): undefined {
    this.findings.push({ code, cause, field: this.#fields[this.#index], value: this.#cells[this.#index] });
  }

  warn(code: DiagnosticCode, cause: string): void {
    this.findings.push({
      code,
      cause,
      field: this.#fields[this.#index],
      value: this.#cells[this.#index],
      warning: true,
    });
  }

  normalized(how: string): void {
    this.fail("normalized", how);
  }

  /** After an error the value is null, whatever its type says: the line is then not delivered. */
  #read<Value>(parse: Parser | undefined): Value {
    const text = this.#nextCell();
    const field = this.#fields[this.#index] as Field;
    let value: unknown;
    if (text === "") this.fail("required", "empty, but the field is mandatory");
    else if (isScientificNotation(text) && !field.codes?.has(text)) this.fail("spreadsheet-damage", SPREADSHEET_CAUSE);
    else value = (parse as Parser)(text, this, field, this.#dialect);
    return (value ?? null) as Value;
  }

  #nextCell(): string {
    const cell = this.#cells[++this.#index] ?? "";
    if (!isPadding(cell.charCodeAt(0)) && !isPadding(cell.charCodeAt(cell.length - 1))) return cell;
    const text = this.#contentOf(this.#index);
    if (text.length === cell.length) return text;
    const hadNuls = cell.includes("\0") && !text.includes("\0");
    this.normalized(hadNuls ? "NUL characters after the value were dropped" : "spaces around the value were dropped");
    return text;
  }

  /** A cell less its padding. NULs pad only a text: after a number, they may stand where digits were lost. */
  #contentOf(index: number): string {
    const cell = this.#cells[index] ?? "";
    const field = this.#fields[index] as Field;
    const keepsSpaces = this.#verbatim?.[index] && field.kind === "text";
    const text = keepsSpaces ? cell : trimSpaces(cell);
    if (!text.endsWith("\0") || field.numeric || field.type === "D" || field.type === "H") return text;
    let end = text.length;
    while (text[end - 1] === "\0" || (!keepsSpaces && isSpace(text.charCodeAt(end - 1)))) end--;
    return text.slice(0, end);
  }
}

function isPadding(unit: number): boolean {
  return unit === 0 || isSpace(unit);
}
