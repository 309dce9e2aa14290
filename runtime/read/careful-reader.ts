import type { AllowableCode } from "../diagnostics/diagnostic.js";
import { type Finding, isTolerated } from "../diagnostics/finding.js";
import type { Cause } from "../diagnostics/messages.js";
import type { Normalization } from "../kinds/field-notes.js";
import type { FieldInput, Kind } from "../kinds/kind.js";
import { SAFE_DIGITS, withPlaces } from "../kinds/numbers.js";
import { isPlaceholder } from "../kinds/placeholders.js";
import { kinds, methodsByKind } from "../kinds/table.js";
import { withoutFormula } from "../kinds/text-checks.js";
import { isSameValue } from "../structure/record-values.js";
import { constantCause, valueFaults } from "../structure/value-faults.js";
import type { Field } from "../tables/field.js";
import type { LayoutReader } from "../tables/field-kind.js";
import type { Dialect, Section } from "../tables/layout.js";
import { factsOf, type Slot, slotsOf } from "../tables/slots.js";
import type { Values } from "../tables/values.js";
import { EQUALS } from "../text/ascii.js";
import { isScientificNotation, isSpace, trimSpaces } from "../text/characters.js";
import type { FieldCells, LineValues } from "./codec.js";

/**
 * Reads a line's cells, and normalizes or diagnoses whatever is not canonical.
 * It takes each field's constants from its row of the table, which it needs for its messages anyway.
 */
export class CarefulReader implements FieldInput {
  readonly dialect: Dialect;
  allow: readonly AllowableCode[] = [];
  private fields: readonly Slot[] = [];
  /** The counts that generated code has yet to ask for. */
  private counts: number[] = [];
  private cells: readonly string[] = [];
  private keepsSpaces: readonly boolean[] | undefined;
  private findings: Finding[] = [];
  /** The cell being read, from 0. */
  private index = -1;
  /** What generated code calls. After an error a value is null, whatever its type says: the line is not delivered. */
  private readonly line: LayoutReader = {
    skipEmpty: () => this.skipEmpty(),
    skipEnd: () => this.skipAbsent(),
    skipAbsent: () => this.skipAbsent(),
    ...methodsByKind((kind) => () => (this.readField(kind) ?? null) as never),
    skipFiller: () => void this.index++,
    skipMissing: () => this.skipMissing(),
    refuse: () => (this.fail({ id: "required/no-value" }) ?? null) as never,
    constant: (value) => value as never,
    bounded: (value) => value,
    scaled: (_format, places) => (this.readScaled(places) ?? null) as never,
    exactScaled: (_format, places) => (this.readScaled(places) ?? null) as never,
    countBy: () => this.counts.shift() as number,
    countLeft: () => this.counts.shift() as number,
    repeats: (index, count) => index < count,
  };

  constructor(dialect: Dialect) {
    this.dialect = dialect;
  }

  read(section: Section, assigned: FieldCells, allow: readonly AllowableCode[] = []): LineValues {
    const { isPlain, repeats, leastCounts } = factsOf(section);
    const { counts = leastCounts, cells } = assigned;
    const slots = slotsOf(section, counts);
    this.start(slots, assigned, allow);
    if (isPlain) return { value: section.read(this.line), findings: this.findings };
    this.counts = counts.filter((_, index) => repeats[index]?.repeat?.times === undefined);
    const value = section.read(this.line);
    return { value, findings: inLineOrder([...this.findings, ...valueFaults(slots, value as Values, cells)]) };
  }

  /** Reads one field ahead of its line, whose shape depends on it. */
  readAhead(field: Field, cell: string): { value: unknown } | Finding {
    this.start([field], { cells: [cell] }, []);
    const isEmpty = !field.mandatory && (this.skipEmpty() || this.skipMissing());
    const value = isEmpty ? null : this.readField(kinds[field.kind]);
    return value === undefined ? (this.findings.findLast((finding) => !isTolerated(finding)) as Finding) : { value };
  }

  fail({ id, params }: Cause): undefined {
    this.findings.push({ id, params, field: this.fields[this.index], value: this.cells[this.index] } as Finding);
  }

  warn(cause: Cause): void {
    this.findings.push({ ...cause, field: this.fields[this.index], value: this.cells[this.index], warning: true });
  }

  normalized(id: Normalization): void {
    this.fail({ id } as Cause);
  }

  private start(fields: readonly Slot[], { cells, keepsSpaces }: FieldCells, allow: readonly AllowableCode[]): void {
    this.fields = fields;
    this.cells = cells;
    this.keepsSpaces = keepsSpaces;
    this.allow = allow;
    this.findings = [];
    this.index = -1;
  }

  private skipEmpty(): boolean {
    const cell = this.cells[this.index + 1];
    if (cell === "") {
      this.index++;
      return true;
    }
    if ((cell && !mayBeWrapped(cell.charCodeAt(0))) || this.contentOf(this.index + 1) !== "") return false;
    this.nextCell();
    return true;
  }

  private skipAbsent(): boolean {
    return this.index + 1 >= this.cells.length && this.skipEmpty();
  }

  private skipMissing(): boolean {
    if (!isPlaceholder(this.fields[this.index + 1] as Field, trimSpaces(this.contentOf(this.index + 1)))) return false;
    this.nextCell();
    return true;
  }

  private readField(kind: Kind, field = this.fields[this.index + 1] as Field): unknown {
    const before = this.findings.length;
    const value = this.readText(this.nextCell(), kind, field);
    if (field.value === undefined || (value !== undefined && isSameValue(value, field.value))) return value;
    // Whatever else is wrong with it, it is not the constant.
    this.findings.length = before;
    return this.fail(constantCause(field));
  }

  private readText(text: string, kind: Kind, field: Field): unknown {
    if (text === "") return this.fail({ id: "required/empty" });
    if (isScientificNotation(text) && !field.codes?.has(text))
      return this.fail({ id: "spreadsheet-damage/scientific" });
    return kind.read(text, field, this);
  }

  /** `places` is null if its own field is faulty. */
  private readScaled(places: number | null): unknown {
    const field = this.fields[this.index + 1] as Field;
    if (places !== null && places <= SAFE_DIGITS) return this.readField(kinds[field.kind], withPlaces(field, places));
    this.index++;
    const name = field.impliedDecimals as string;
    return places === null
      ? undefined
      : this.fail({ id: "invalid-number/places", params: { name, places, most: SAFE_DIGITS } });
  }

  private nextCell(): string {
    const cell = this.cells[++this.index] ?? "";
    if (!mayBeWrapped(cell.charCodeAt(0)) && !isPadding(cell.charCodeAt(cell.length - 1))) return cell;
    const text = this.contentOf(this.index);
    if (text.length === cell.length) return text;
    const hadNuls = cell.includes("\0") && !text.includes("\0");
    const hadFormula = cell.includes('"') && !text.includes('"');
    this.normalized(hadFormula ? "normalized/formula" : hadNuls ? "normalized/nuls" : "normalized/spaces");
    return text;
  }

  /** A cell without its padding, or the formula that wraps it. */
  private contentOf(index: number): string {
    const cell = this.cells[index] ?? "";
    const { content } = kinds[(this.fields[index] as Field).kind];
    const keepsSpaces = this.keepsSpaces?.[index] && content === "free text";
    const padded = keepsSpaces ? cell : trimSpaces(cell);
    const inner = this.dialect.fixedWidth || this.dialect.quoting === "none" ? padded : withoutFormula(padded);
    const text = keepsSpaces || inner === padded ? inner : trimSpaces(inner);
    if (!text.endsWith("\0") || content === "digits") return text;
    let end = text.length;
    while (text[end - 1] === "\0" || (!keepsSpaces && isSpace(text.charCodeAt(end - 1)))) end--;
    return text.slice(0, end);
  }
}

export function inLineOrder(findings: Finding[]): Finding[] {
  const place = ({ field }: Finding): number[] => [field?.number ?? 0, field?.index ?? 0, field?.member?.number ?? 0];
  return findings.sort((a, b) => place(a).reduce((order, key, at) => order || key - (place(b)[at] as number), 0));
}

function isPadding(unit: number): boolean {
  return unit === 0 || isSpace(unit);
}

function mayBeWrapped(first: number): boolean {
  return isPadding(first) || first === EQUALS;
}
