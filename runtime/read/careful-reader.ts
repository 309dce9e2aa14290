import type { AllowableCode } from "../diagnostics/diagnostic.js";
import type { Finding } from "../diagnostics/finding.js";
import type { Cause } from "../diagnostics/messages.js";
import type { FieldInput, Kind } from "../kinds/kind.js";
import { kinds, methodsByKind } from "../kinds/table.js";
import type { Field } from "../spec/field.js";
import type { FieldReader } from "../spec/field-kind.js";
import type { Dialect, Section } from "../spec/layout.js";
import { isSpace, trimSpaces } from "../text/characters.js";
import type { Normalization } from "../values/field-notes.js";
import { isScientificNotation } from "../values/text.js";
import type { FieldCells, LineValues } from "./codec.js";

/**
 * Reads a line's cells, and normalizes or diagnoses whatever is not canonical.
 * It takes each field's constants from its row of the table, which it needs for its messages anyway.
 */
export class CarefulReader implements FieldInput {
  readonly dialect: Dialect;
  allow: readonly AllowableCode[] = [];
  private fields: readonly Field[] = [];
  private cells: readonly string[] = [];
  private keepsSpaces: readonly boolean[] | undefined;
  private findings: Finding[] = [];
  /** The cell being read, from 0. */
  private index = -1;
  /** What generated code calls. After an error a value is null, whatever its type says: the line is not delivered. */
  private readonly line: FieldReader = {
    skipEmpty: () => this.skipEmpty(),
    skipEnd: () => this.skipAbsent(),
    skipAbsent: () => this.skipAbsent(),
    ...methodsByKind((kind) => () => (this.readField(kind) ?? null) as never),
  };

  constructor(dialect: Dialect) {
    this.dialect = dialect;
  }

  read(section: Section, { cells, keepsSpaces }: FieldCells, allow: readonly AllowableCode[] = []): LineValues {
    this.fields = section.fields;
    this.cells = cells;
    this.keepsSpaces = keepsSpaces;
    this.allow = allow;
    this.findings = [];
    this.index = -1;
    return { value: section.read(this.line), findings: this.findings };
  }

  fail({ id, params }: Cause): undefined {
    this.findings.push({ id, params, field: this.fields[this.index], value: this.cells[this.index] } as Finding);
  }

  warn(cause: Cause): void {
    this.findings.push({ ...cause, field: this.fields[this.index], value: this.cells[this.index], warning: true });
  }

  normalized(id: Normalization): void {
    this.fail({ id });
  }

  private skipEmpty(): boolean {
    const cell = this.cells[this.index + 1];
    if (cell === "") {
      this.index++;
      return true;
    }
    if ((cell && !isPadding(cell.charCodeAt(0))) || this.contentOf(this.index + 1) !== "") return false;
    this.nextCell();
    return true;
  }

  private skipAbsent(): boolean {
    return this.index + 1 >= this.cells.length && this.skipEmpty();
  }

  private readField(kind: Kind): unknown {
    const text = this.nextCell();
    const field = this.fields[this.index] as Field;
    if (text === "") return this.fail({ id: "required/empty" });
    if (isScientificNotation(text) && !field.codes?.has(text))
      return this.fail({ id: "spreadsheet-damage/scientific" });
    return kind.read(text, field, this);
  }

  private nextCell(): string {
    const cell = this.cells[++this.index] ?? "";
    if (!isPadding(cell.charCodeAt(0)) && !isPadding(cell.charCodeAt(cell.length - 1))) return cell;
    const text = this.contentOf(this.index);
    if (text.length === cell.length) return text;
    const hadNuls = cell.includes("\0") && !text.includes("\0");
    this.normalized(hadNuls ? "normalized/nuls" : "normalized/spaces");
    return text;
  }

  /** A cell without its padding. */
  private contentOf(index: number): string {
    const cell = this.cells[index] ?? "";
    const { content } = kinds[(this.fields[index] as Field).kind];
    const keepsSpaces = this.keepsSpaces?.[index] && content === "free text";
    const text = keepsSpaces ? cell : trimSpaces(cell);
    if (!text.endsWith("\0") || content === "digits") return text;
    let end = text.length;
    while (text[end - 1] === "\0" || (!keepsSpaces && isSpace(text.charCodeAt(end - 1)))) end--;
    return text.slice(0, end);
  }
}

function isPadding(unit: number): boolean {
  return unit === 0 || isSpace(unit);
}
