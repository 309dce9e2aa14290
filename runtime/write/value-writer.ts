import type { AllowableCode } from "../diagnostics/diagnostic.js";
import type { Finding } from "../diagnostics/finding.js";
import type { Cause } from "../diagnostics/messages.js";
import type { FieldOutput, Kind } from "../kinds/kind.js";
import { kinds, methodsByKind } from "../kinds/table.js";
import type { Field } from "../spec/field.js";
import type { FieldWriter } from "../spec/field-kind.js";
import type { Dialect } from "../spec/layout.js";
import { codePointName } from "../text/characters.js";
import type { ByteSink } from "./byte-sink.js";
import { describeValue } from "./input-checks.js";

/** Gives each value of a line to its kind, which checks and spells it. A framing's subclass sets the values apart. */
export abstract class ValueWriter implements FieldOutput {
  readonly findings: Finding[] = [];
  readonly sink: ByteSink;
  readonly dialect: Dialect;
  readonly allow: readonly AllowableCode[];
  protected fields: readonly Field[] = [];
  protected width = 0;
  /** The field being written, from 0. */
  protected index = 0;
  /** That field's value, for the findings. */
  private value: unknown;
  /** What generated code calls. */
  protected readonly line: FieldWriter = methodsByKind((kind) => (value: unknown) => this.writeField(kind, value));

  constructor(sink: ByteSink, dialect: Dialect, allow: readonly AllowableCode[]) {
    this.sink = sink;
    this.dialect = dialect;
    this.allow = allow;
  }

  abstract writeText(text: string): void;

  abstract writeCode(code: string): void;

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

  protected startLine(fields: readonly Field[], width: number): void {
    this.fields = fields;
    this.width = width;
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

  private writeField(kind: Kind, value: unknown): void {
    const field = this.fields[this.index] as Field;
    const isInLine = this.index < this.width;
    if (value !== null && value !== undefined) {
      this.value = value;
      if (!isInLine) this.fail({ id: "unwritable/beyond-width", params: { width: this.width } });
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
