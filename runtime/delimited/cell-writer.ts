import { CTRL_Z, QUOTE } from "../ascii.js";
import { isSpace } from "../characters.js";
import type { LineCodec, Quoting } from "../codec.js";
import type { AllowableCode } from "../diagnostics.js";
import type { Field } from "../field.js";
import { isScientificNotation, SPREADSHEET_CAUSE } from "../fields/text.js";
import { ValueWriter } from "../fields/value-writer.js";
import { type ByteSink, IN_QUOTES } from "../write/byte-sink.js";

/** Sets values apart with the separator, and refuses or quotes the texts that it would cut. */
export class CellWriter extends ValueWriter {
  /** A text of this line starts with a quote or a Ctrl-Z, so the line may be split in another way, or pass for blank. */
  isSuspect = false;
  private readonly separator: number;
  private readonly quoting: Quoting | undefined;

  constructor(sink: ByteSink, codec: LineCodec, allow: readonly AllowableCode[]) {
    super(sink, codec, allow);
    this.separator = codec.dialect.separator.charCodeAt(0);
    this.quoting = codec.quoting;
  }

  override startLine(fields: readonly Field[], width: number): void {
    super.startLine(fields, width);
    this.isSuspect = false;
  }

  endLine(): void {
    if (this.dialect.trailingSeparator) this.sink.byte(this.separator);
  }

  protected writeText(text: string): void {
    const first = text.charCodeAt(0);
    const last = text.charCodeAt(text.length - 1);
    const isSpaced = isSpace(first) || isSpace(last);
    if (isSpaced && (!this.quoting || this.fields[this.index]?.kind !== "text"))
      this.refuse("unwritable", "spaces around a value would be lost when it is read");
    else if (first === QUOTE && last === QUOTE && text.length > 1 && !this.dialect.quoting)
      this.refuse("unwritable", "quotes around a value would be lost when it is read");
    else if (isScientificNotation(text)) this.refuse("spreadsheet-damage", SPREADSHEET_CAUSE);
    if (first === QUOTE || first === CTRL_Z) this.isSuspect = true;
    this.writeCharacters(text, isSpaced);
  }

  protected writeCode(code: string): void {
    this.writeCharacters(code, false);
  }

  protected endField(): void {
    if (++this.index < this.width) this.sink.byte(this.separator);
  }

  private writeCharacters(text: string, isSpaced: boolean): void {
    const { separator } = this.dialect;
    const quoted = this.quoting?.quote(text, separator, isSpaced);
    const refused = quoted === undefined ? this.sink.text(text, this.separator) : this.sink.text(quoted, IN_QUOTES);
    if (refused === undefined) return;
    if (refused === separator) this.refuse("unwritable", `a text cannot hold the separator "${refused}"`);
    else this.refuseCharacter(refused);
  }
}
