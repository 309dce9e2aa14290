import type { Cause } from "../diagnostics/messages.js";
import type { Field } from "../tables/field.js";
import type { Dialect } from "../tables/layout.js";
import type { ByteSink } from "../text/byte-sink.js";
import type { FieldNotes } from "./field-notes.js";

/** Everything that is particular to one kind of field, except how the two cursors read it. */
export interface Kind {
  /**
   * What its values are made of. This decides what is padding: spaces may be part of a free text, and a space or a NUL
   * after digits may hide a lost digit.
   */
  content: "free text" | "code" | "digits";
  /** Whether a value that has lost its end still looks valid, as a text or a number does. */
  canBeCut: boolean;
  /** Takes a text that is not empty, and gives its value. Undefined after an error. */
  read(text: string, field: Field, input: FieldInput): unknown;
  /** Takes anything but null: a program, or JSON, may give a value of any type. */
  write(value: unknown, field: Field, output: FieldOutput): void;
  /** The fault of a value from JSON, in its type or its code. Lengths and patterns are left to `write`. */
  checkJson(value: unknown, field: Field): Cause | undefined;
  /** Converts from JSON, for a kind that has another type there. A value of any other type is returned as it is. */
  fromJson?(value: unknown): unknown;
  /** Converts a writer's input to the type that the decoder gives. A value of any other type is returned as it is. */
  fromInput?(value: unknown, field: Field): unknown;
  /**
   * In fixed width: whether a text that is shorter than its field has lost something. Default: yes, if `content` is
   * `digits`.
   */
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
