import type { AllowableCode } from "../diagnostics/diagnostic.js";
import { type Finding, isTolerated } from "../diagnostics/finding.js";
import { type Cause, withParams } from "../diagnostics/messages.js";
import type { Normalization } from "../kinds/field-notes.js";
import type { FieldInput } from "../kinds/kind.js";
import { SAFE_DIGITS, withPlaces } from "../kinds/numbers.js";
import { isPlaceholder } from "../kinds/placeholders.js";
import { kinds } from "../kinds/table.js";
import { withoutFormula } from "../kinds/text-checks.js";
import { isOneOf, isSameValue, setValueIn, siblingIn, valueIn } from "../structure/record-values.js";
import { signed } from "../structure/signs.js";
import { constantCause, valueFaults } from "../structure/value-faults.js";
import type { Field } from "../tables/field.js";
import type { Numeric } from "../tables/formats.js";
import { type Dialect, type Layout, leastWidthOf, type Section } from "../tables/layout.js";
import { blankRecord, factsOf, type Rows, type Slot, sizeOf, slotsOf } from "../tables/slots.js";
import type { Values } from "../tables/values.js";
import { EQUALS } from "../text/ascii.js";
import { isScientificNotation, isSpace, trimSpaces } from "../text/characters.js";
import { withoutAlignment } from "../text/cut-cells.js";
import { keyForValue } from "./allowing-keys.js";
import type { FieldCells, LineValues } from "./codec.js";
import { isRespelled, otherSpellingCause } from "./intolerance.js";

/**
 * Reads a line's cells, and normalizes or diagnoses whatever is not canonical. It works from the table. If it called the
 * generated reader too, V8 would no longer inline the cursor there.
 */
export class CarefulReader implements FieldInput {
  readonly dialect: Dialect;
  allow: readonly AllowableCode[] = [];
  private readonly layout: Layout;
  private fields: readonly Slot[] = [];
  private cells: readonly string[] = [];
  private keepsSpaces: readonly boolean[] | undefined;
  private findings: Finding[] = [];
  /** The cell being read, from 0. */
  private index = -1;

  constructor(layout: Layout, dialect: Dialect) {
    this.layout = layout;
    this.dialect = dialect;
  }

  /** After an error a value is null, whatever its type says: the line is not delivered. */
  read(section: Section, assigned: FieldCells, allow: readonly AllowableCode[] = []): LineValues {
    const { isPlain, repeats, leastCounts } = factsOf(section);
    const { counts = leastCounts, cells } = assigned;
    const slots = slotsOf(section, counts);
    const leastWidth = leastWidthOf(this.layout, section);
    const record = blankRecord(section);
    for (const [index, row] of repeats.entries()) {
      if (row.number > leastWidth && sizeOf(section, counts, row.number - 1) >= cells.length) continue;
      record[row.name] = Array.from({ length: counts[index] as number }, () =>
        row.fields ? blankRecord(row as Rows) : null,
      );
    }
    this.start(slots, assigned, allow, !isPlain);
    for (const slot of slots) {
      if (slot.number > leastWidth && this.index + 1 >= cells.length) break;
      const value = this.readSlot(slot, record) ?? null;
      if (value !== null) setValueIn(record, slot, value);
    }
    if (isPlain) return { value: record, findings: this.findings };
    for (const slot of slots) if (slot.sign) giveSign(record, slot, slot.sign);
    return { value: record, findings: inLineOrder([...this.findings, ...valueFaults(slots, record, cells)]) };
  }

  /** Reads one field ahead of its line, whose shape depends on it. */
  readAhead(field: Field, cell: string): { value: unknown } | Finding {
    this.start([field], { cells: [cell] }, [], true);
    const isEmpty = !field.mandatory && (this.skipEmpty() || this.skipMissing());
    const value = isEmpty ? null : this.readField(field);
    return value === undefined ? (this.findings.findLast((finding) => !isTolerated(finding)) as Finding) : { value };
  }

  fail({ id, params }: Cause): undefined {
    const finding = { id, params, field: this.fields[this.index], value: this.cells[this.index] } as Finding;
    const key = keyForValue(finding, this.dialect);
    this.findings.push(key ? withParams(finding, { key }) : finding);
  }

  warn(cause: Cause): void {
    this.findings.push({ ...cause, field: this.fields[this.index], value: this.cells[this.index], warning: true });
  }

  normalized(id: Normalization): void {
    this.fail({ id } as Cause);
  }

  private start(
    fields: readonly Slot[],
    { cells, keepsSpaces }: FieldCells,
    allow: readonly AllowableCode[],
    mayBeAligned: boolean,
  ): void {
    this.fields = fields;
    this.cells = mayBeAligned ? cells.map((cell, index) => withoutAlignment(cell, fields[index])) : cells;
    this.keepsSpaces = keepsSpaces;
    this.allow = allow;
    this.findings = [];
    this.index = -1;
  }

  private readSlot(slot: Slot, record: Values): unknown {
    if (slot.filler) return void this.index++;
    if (!slot.mandatory && this.skipEmpty()) return null;
    if (slot.missing && this.skipMissing()) return slot.mandatory ? this.fail({ id: "required/no-value" }) : null;
    if (slot.impliedDecimals === undefined) return this.readField(slot);
    return this.readScaled(slot, siblingIn(record, slot, slot.impliedDecimals) as number | null);
  }

  private skipEmpty(): boolean {
    const cell = this.cells[this.index + 1];
    if (cell === "") {
      this.index++;
      return true;
    }
    if (cell && this.dialect.tolerant === false && !this.dialect.fixedWidth) return false;
    if ((cell && !mayBeWrapped(cell.charCodeAt(0))) || this.contentOf(this.index + 1) !== "") return false;
    this.nextCell();
    return true;
  }

  private skipMissing(): boolean {
    if (!isPlaceholder(this.fields[this.index + 1] as Field, trimSpaces(this.contentOf(this.index + 1)))) return false;
    this.nextCell();
    return true;
  }

  private readField(field: Field): unknown {
    const before = this.findings.length;
    const text = this.nextCell();
    const value = this.readText(text, field);
    if (this.dialect.tolerant === false && isRespelled(this.findings.slice(before), text)) {
      this.findings.length = before;
      return this.fail(otherSpellingCause(this.cells[this.index] as string, field));
    }
    if (field.value === undefined || (value !== undefined && isSameValue(value, field.value))) return value;
    // Whatever else is wrong with it, it is not the constant.
    this.findings.length = before;
    return this.fail(constantCause(field));
  }

  private readText(text: string, field: Field): unknown {
    if (text === "") return this.fail({ id: "required/empty" });
    if (isScientificNotation(text) && !field.codes?.has(text) && !field.numeric?.marks?.exponent)
      return this.fail({ id: "spreadsheet-damage/scientific" });
    return kinds[field.kind].read(text, field, this);
  }

  /** `places` is null if its own field is faulty. */
  private readScaled(field: Field, places: number | null): unknown {
    if (places !== null && places <= SAFE_DIGITS) return this.readField(withPlaces(field, places));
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
    const isLiteral = this.dialect.tolerant === false && !this.dialect.fixedWidth;
    const keepsSpaces = (this.keepsSpaces?.[index] || isLiteral) && content === "free text";
    const padded = keepsSpaces ? cell : trimSpaces(cell);
    const inner = this.dialect.fixedWidth || this.dialect.quoting === "none" ? padded : withoutFormula(padded);
    const text = keepsSpaces || inner === padded ? inner : trimSpaces(inner);
    if (!text.endsWith("\0") || content === "digits") return text;
    let end = text.length;
    while (text[end - 1] === "\0" || (!keepsSpaces && isSpace(text.charCodeAt(end - 1)))) end--;
    return text.slice(0, end);
  }
}

/** The field that holds the sign may come after the number. */
function giveSign(record: Values, slot: Slot, { field, negative }: NonNullable<Slot["sign"]>): void {
  const value = (valueIn(record, slot) ?? null) as Numeric | null;
  if (value !== null) setValueIn(record, slot, signed(value, isOneOf(siblingIn(record, slot, field), negative)));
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
