import type { AllowableCode } from "../diagnostics/diagnostic.js";
import type { Finding } from "../diagnostics/finding.js";
import type { Cause } from "../diagnostics/messages.js";
import type { FieldOutput, Kind } from "../kinds/kind.js";
import { SAFE_DIGITS, withPlaces } from "../kinds/numbers.js";
import { hasFigure, isPlaceholder } from "../kinds/placeholders.js";
import { kinds, methodsByKind } from "../kinds/table.js";
import { unsigned } from "../structure/signs.js";
import type { Field } from "../tables/field.js";
import type { FieldWriter, Maybe, SlotWriter } from "../tables/field-kind.js";
import type { Dialect, Section } from "../tables/layout.js";
import type { Slot } from "../tables/slots.js";
import type { ByteSink } from "../text/byte-sink.js";
import { codePointName, trimSpaces } from "../text/characters.js";
import { decodeLine } from "../text/decode-line.js";
import { describeValue } from "./input-checks.js";

/** Gives each value of a line to its kind, which checks and spells it. A framing's subclass sets the values apart. */
export abstract class ValueWriter implements FieldOutput {
  readonly findings: Finding[] = [];
  readonly sink: ByteSink;
  readonly dialect: Dialect;
  readonly allow: readonly AllowableCode[];
  protected fields: readonly Slot[] = [];
  protected cellCount = 0;
  /** The field being written, from 0. */
  protected index = 0;
  /** That field's value, for the findings. */
  private value: unknown;
  /** What generated code calls. */
  protected readonly line: FieldWriter = methodsByKind(
    (kind) => (value: unknown) => this.writeField(kind, value, this.fields[this.index] as Field),
  );
  /** The same for a section that is not plain, so that a plain one pays nothing for it. */
  private readonly slotLine: SlotWriter = {
    ...methodsByKind((kind) => (value: unknown) => this.writeSlot(kind, value)),
    filler: () => this.endField(),
    scaled: (value, places) => this.writeScaled(value, places),
  };

  constructor(sink: ByteSink, dialect: Dialect, allow: readonly AllowableCode[]) {
    this.sink = sink;
    this.dialect = dialect;
    this.allow = allow;
  }

  abstract writeText(text: string): void;

  abstract writeCode(code: string): void;

  /** Writes a text that means null, whatever the field's kind. */
  protected abstract writeMissing(text: string): void;

  /** Moves `index` on to the next field. */
  protected abstract endField(): void;

  fail(cause: Cause): undefined {
    this.findings.push(this.finding(cause));
  }

  warn(cause: Cause): void {
    this.findings.push({ ...this.finding(cause), warning: true });
  }

  /** Only what is read can be in an unusual form. */
  normalized(): void {}

  protected writeLine(section: Section, value: object, cellCount: number, slots?: readonly Slot[]): void {
    this.startLine(slots ?? section.fields, cellCount);
    section.write(slots ? this.slotLine : this.line, value);
  }

  protected startLine(fields: readonly Slot[], cellCount: number): void {
    this.fields = fields;
    this.cellCount = cellCount;
    this.index = 0;
  }

  /** Whether spaces can be part of the value at hand. */
  protected get isFreeText(): boolean {
    return kinds[(this.fields[this.index] as Field).kind].content === "free text";
  }

  /** Reports a character that the sink could not write. */
  protected refuseCharacter(character: string): void {
    if (character === "\n" || character === "\r") this.fail({ id: "unwritable/line-break" });
    else
      this.fail({
        id: "unwritable/character",
        params: { encoding: this.sink.encoding, character: codePointName(character) },
      });
  }

  private writeScaled(value: unknown, places: Maybe<number>): void {
    const field = this.fields[this.index] as Field;
    const isCount = typeof places === "number" && Number.isInteger(places) && places >= 0;
    if (isCount && places <= SAFE_DIGITS) {
      this.writeSlot(kinds[field.kind], value, withPlaces(field, places));
      return;
    }
    this.value = value ?? "";
    // Anything else is a fault of the field that gives the places.
    if (isCount)
      this.fail({
        id: "invalid-number/places",
        params: { name: field.impliedDecimals as string, places, most: SAFE_DIGITS },
      });
    this.endField();
  }

  private writeSlot(kind: Kind, value: unknown, field = this.fields[this.index] as Field): void {
    const { sink, index } = this;
    const { missing } = field;
    const start = sink.length;
    const isNull = value === null || value === undefined;
    if (missing && isNull && !field.mandatory && index < this.cellCount) this.writeMissing(missing[0] as string);
    this.writeField(kind, field.sign ? unsigned(value) : value, field);
    if (!missing || isNull || (field.numeric && !hasFigure(missing))) return;
    const separators = this.index < this.cellCount ? this.dialect.separator.length : 0;
    const text = trimSpaces(
      decodeLine(sink.since(start).subarray(0, sink.length - start - separators), sink.encoding).text,
    );
    if (text !== "" && isPlaceholder(field, text))
      this.findings.push({
        id: "unwritable/as-missing",
        params: { text },
        field: this.fields[index],
        value: describeValue(value),
      });
  }

  private writeField(kind: Kind, value: unknown, field: Field): void {
    const isInLine = this.index < this.cellCount;
    if (value !== null && value !== undefined) {
      this.value = value;
      if (!isInLine) this.fail({ id: "unwritable/beyond-width", params: { width: this.cellCount } });
      kind.write(value, field, this);
    } else if (isInLine && field.mandatory) {
      this.value = "";
      this.fail({ id: "required/empty" });
    }
    this.endField();
  }

  private finding(cause: Cause): Finding {
    return { ...cause, field: this.fields[this.index], value: describeValue(this.value) };
  }
}
