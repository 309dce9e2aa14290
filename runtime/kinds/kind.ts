import type { Cause } from "../diagnostics/messages.js";
import type { Field } from "../spec/field.js";
import type { Dialect } from "../spec/layout.js";
import type { FieldNotes } from "../values/field-notes.js";
import type { ByteSink } from "../write/byte-sink.js";

/** All that is particular to one kind of field, but for the cursors' fast way to read it. */
export interface Kind {
  /**
   * What its values are made of, which says what is padding. Spaces may be part of a free text. After digits, a space or
   * a NUL may stand where some were lost.
   */
  content: "free text" | "code" | "digits";
  /** Whether a value that has lost its end still looks sound. */
  canBeCut: boolean;
  /** Takes a text that is not empty, and gives its value. Undefined after an error. */
  read(text: string, field: Field, input: FieldInput): unknown;
  /** Takes anything but null: a program, or JSON, may give a value of any type. */
  write(value: unknown, field: Field, output: FieldOutput): void;
  /** The fault of a value from JSON, in its type or its code. Lengths and patterns are left to `write`. */
  checkJson(value: unknown, field: Field): Cause | undefined;
  /** For a kind that JSON spells in another type. Any other value is returned as it is. */
  fromJson?(value: unknown): unknown;
  /** For a kind that can be written from another type than it is read as. Any other value is returned as it is. */
  fromInput?(value: unknown): unknown;
  /** In fixed width: whether this text, shorter than its field, has lost something. Default: if it is made of digits. */
  isTooShort?(text: string, endsLine: boolean): boolean;
}

export interface FieldInput extends FieldNotes {
  readonly dialect: Dialect;
}

export interface FieldOutput extends FieldInput {
  /** For digits and the like, which need no care in any framing. */
  readonly sink: ByteSink;
  /** A free text. It is refused if it would not be read back the same. */
  writeText(text: string): void;
  /** A text that the spec allows, such as a code. It may still need quotes. */
  writeCode(code: string): void;
}
