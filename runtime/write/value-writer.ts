import { codePointName } from "../characters.js";
import type { AllowableCode, DiagnosticCode, Finding } from "../diagnostics.js";
import type { Field } from "../field.js";
import type { FieldWriter } from "../field-kind.js";
import type { FieldOutput, Kind } from "../kinds/kind.js";
import { kinds, methodsByKind } from "../kinds/table.js";
import type { Dialect } from "../layout.js";
import type { ByteSink } from "./byte-sink.js";
import { describeValue } from "./shape.js";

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
  /** Its value, for the findings. */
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

  fail(code: DiagnosticCode, cause: string): undefined {
    this.findings.push(this.finding(code, cause));
  }

  warn(code: DiagnosticCode, cause: string): void {
    this.findings.push({ ...this.finding(code, cause), warning: true });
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

  /** One that the sink stopped at. */
  protected refuseCharacter(character: string): void {
    if (character === "\n" || character === "\r") this.fail("unwritable", "a text cannot hold a line break");
    else this.fail("unwritable", `${this.sink.encoding} has no character ${codePointName(character)}`);
  }

  private writeField(kind: Kind, value: unknown): void {
    const field = this.fields[this.index] as Field;
    const isInLine = this.index < this.width;
    if (value !== null && value !== undefined) {
      this.value = value;
      if (!isInLine) this.fail("unwritable", `a value beyond the ${this.width} fields of the document's width`);
      kind.write(value, field, this);
    } else if (isInLine && field.mandatory) {
      this.value = "";
      this.fail("required", "empty, but the field is mandatory");
    }
    this.endField();
  }

  private finding(code: DiagnosticCode, cause: string): Finding {
    return { code, cause, field: this.fields[this.index], value: describeValue(this.value) };
  }
}
