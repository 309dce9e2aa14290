import { inQuotes } from "../delimited/rfc-4180.js";
import type { AllowableCode } from "../diagnostics/diagnostic.js";
import type { Finding } from "../diagnostics/finding.js";
import { withoutFormula } from "../kinds/text-checks.js";
import { type Layout, quoteOf, type Section } from "../tables/layout.js";
import { columnsOf, headingsOf, type Slot } from "../tables/slots.js";
import { CTRL_Z, EQUALS } from "../text/ascii.js";
import { type ByteSink, IN_QUOTES } from "../text/byte-sink.js";
import { isScientificNotation, isSpace } from "../text/characters.js";
import { DelimitedReadBack } from "./delimited-read-back.js";
import { ValueWriter } from "./value-writer.js";
import type { WritingCodec, WrittenLine } from "./writing-codec.js";

/** Writes values with the separator between them. A text that holds the separator is quoted or refused. */
export class DelimitedWriter extends ValueWriter implements WritingCodec {
  private readonly body: Section;
  private readonly separator: number;
  private readonly quote: number;
  private readonly isRfc4180: boolean;
  private readonly written: DelimitedReadBack;
  /** A text of this line starts with a quote or a Ctrl-Z, so the line may be split in another way, or pass for blank. */
  private isSuspect = false;

  constructor(layout: Layout, sink: ByteSink, allow: readonly AllowableCode[], inFile: boolean) {
    super(sink, layout.dialect, allow);
    this.body = layout.body;
    this.separator = layout.dialect.separator.charCodeAt(0);
    this.quote = quoteOf(layout.dialect).charCodeAt(0);
    this.isRfc4180 = layout.dialect.quoting === "rfc4180";
    this.written = new DelimitedReadBack(layout, sink, inFile);
  }

  write(section: Section, value: object, cellCount: number, slots?: readonly Slot[]): void {
    this.isSuspect = false;
    this.writeLine(section, value, cellCount, slots);
    this.endLine();
  }

  writeLabels(cellCount: number): void {
    const fields = columnsOf(this.body);
    // A label need not fit the length or the pattern of its field.
    const labelFields = fields.map((field) => ({ ...field, size: undefined, pattern: undefined }));
    this.isSuspect = false;
    this.startLine(labelFields, cellCount);
    for (const field of fields.slice(0, cellCount)) this.line.text(headingsOf(field)[0]);
    this.endLine();
  }

  readBack(line: WrittenLine): Finding | undefined {
    return this.written.check(line, this.isSuspect);
  }

  writeText(text: string): void {
    const first = text.charCodeAt(0);
    const last = text.charCodeAt(text.length - 1);
    const isSpaced = isSpace(first) || isSpace(last);
    if (isSpaced && (!this.isRfc4180 || !this.isFreeText || this.fields[this.index]?.align))
      this.fail({ id: "unwritable/spaces-around" });
    else if (first === this.quote && last === this.quote && text.length > 1 && !this.dialect.quoting)
      this.fail({ id: "unwritable/quotes-around" });
    else if (first === EQUALS && withoutFormula(text) !== text && this.dialect.quoting !== "none")
      this.fail({ id: "unwritable/quotes-around" });
    else if (isScientificNotation(text)) this.fail({ id: "spreadsheet-damage/scientific" });
    if (first === this.quote || first === CTRL_Z) this.isSuspect = true;
    this.writeCharacters(text, isSpaced);
  }

  writeCode(code: string): void {
    this.writeCharacters(code, false);
  }

  protected writeMissing(text: string): void {
    if (text !== "") this.writeCode(text);
  }

  protected endField(): void {
    if (++this.index < this.cellCount) this.sink.byte(this.separator);
  }

  private endLine(): void {
    if (this.dialect.trailingSeparator) this.sink.byte(this.separator);
  }

  private writeCharacters(text: string, isSpaced: boolean): void {
    const { separator } = this.dialect;
    const quoted = this.isRfc4180 ? inQuotes(text, this.dialect, isSpaced) : undefined;
    const refused = quoted === undefined ? this.sink.text(text, this.separator) : this.sink.text(quoted, IN_QUOTES);
    if (refused === undefined) return;
    if (refused === separator) this.fail({ id: "unwritable/separator", params: { separator } });
    else this.refuseCharacter(refused);
  }
}
