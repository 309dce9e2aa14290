import type { AllowableCode } from "../diagnostics/diagnostic.js";
import type { Finding } from "../diagnostics/finding.js";
import type { Cause } from "../diagnostics/messages.js";
import type { Field } from "../tables/field.js";
import type { Layout, Section } from "../tables/layout.js";
import { takesRest } from "../tables/rows.js";
import type { Slot } from "../tables/slots.js";
import { MINUS, PLUS, SPACE, ZERO } from "../text/ascii.js";
import type { ByteSink } from "../text/byte-sink.js";
import { isScientificNotation, isSpace } from "../text/characters.js";
import { charactersOf } from "../text/cut-cells.js";
import { decodeLine } from "../text/decode-line.js";
import { ReadBack } from "./read-back.js";
import { ValueWriter } from "./value-writer.js";
import type { WritingCodec, WrittenLine } from "./writing-codec.js";

const NO_SEPARATOR = 0x80;

class FixedReadBack extends ReadBack {
  protected misreading(line: WrittenLine, isSuspect: boolean): Cause | undefined {
    const { sink, codec } = this;
    const ofBytes = (isSuspect || sink.couldPassForUtf8 || line.number === 1) && this.misreadingOfBytes(line);
    if (ofBytes || !this.layout.footer || line.section !== "body") return ofBytes || undefined;
    const { text } = decodeLine(sink.since(line.start), sink.encoding);
    return codec.identify({ text, cells: [] }) === "footer" ? { id: "unwritable/as-footer" } : undefined;
  }
}

/** Pads each value to its field's room. */
export class FixedWriter extends ValueWriter implements WritingCodec {
  private readonly written: FixedReadBack;
  private readonly allowsTooLong: boolean;
  private lineStart = 0;
  private fieldStart = 0;
  /** How many more bytes than characters the field has so far. */
  private extraBytes = 0;
  /** The field holds a text that means null. */
  private isMissing = false;

  constructor(layout: Layout, sink: ByteSink, allow: readonly AllowableCode[], inFile: boolean) {
    super(sink, layout.dialect, allow);
    this.written = new FixedReadBack(layout, sink, inFile);
    this.allowsTooLong = allow.includes("too-long");
  }

  write(section: Section, value: object, cellCount: number, slots?: readonly Slot[]): void {
    this.lineStart = this.fieldStart = this.sink.length;
    this.writeLine(section, value, cellCount, slots);
  }

  readBack(line: WrittenLine): Finding | undefined {
    const mayBeBlank = (this.sink.since(this.lineStart)[0] ?? SPACE) <= SPACE;
    return this.written.check(line, mayBeBlank);
  }

  writeText(text: string): void {
    if (isSpace(text.charCodeAt(text.length - 1))) this.fail({ id: "unwritable/spaces-after" });
    else if (!this.isFreeText && isSpace(text.charCodeAt(0))) this.fail({ id: "unwritable/spaces-before" });
    else if (this.fields[this.index]?.align === "right" && isSpace(text.charCodeAt(0)))
      this.fail({ id: "unwritable/spaces-around" });
    else if (isScientificNotation(text)) this.fail({ id: "spreadsheet-damage/scientific" });
    this.writeCode(text);
  }

  writeCode(text: string): void {
    const refused = this.sink.text(text, NO_SEPARATOR);
    if (refused !== undefined) this.refuseCharacter(refused);
    else if (text.charCodeAt(0) >= 0x300 && /^\p{M}/u.test(text)) this.fail({ id: "unwritable/lone-accent" });
    else this.extraBytes = this.sink.length - this.fieldStart - charactersOf(text).length;
  }

  protected writeMissing(text: string): void {
    const { numeric, align, room = 0 } = this.fields[this.index] as Field;
    this.isMissing = true;
    this.writeCode(numeric && !align ? text.padStart(room) : text);
  }

  protected endField(): void {
    const { sink, fieldStart } = this;
    const field = this.fields[this.index] as Field;
    const size = sink.length - fieldStart - this.extraBytes;
    const spare = takesRest(field) ? 0 : (field.room as number) - size;
    for (let left = spare; left > 0; left--) sink.byte(SPACE);
    const isNumber = field.numeric && size > 0 && !this.isMissing && !takesRest(field);
    const fits = spare >= 0 && (isNumber ? alignNumber(sink.since(fieldStart), size, field) : true);
    if (field.align === "right" && !isNumber && spare > 0)
      sink.since(fieldStart).copyWithin(spare, 0).fill(SPACE, 0, spare);
    // A text that is too long already has its `too-long` error, unless that error is allowed.
    if (!fits && (this.allowsTooLong || this.findings.at(-1)?.field !== field))
      this.fail({ id: "unwritable/too-wide", params: { width: field.room as number } });
    this.index++;
    this.fieldStart = sink.length;
    this.extraBytes = 0;
    this.isMissing = false;
  }
}

/** Moves a number to the end of its field, with its sign and zeros, unless it has an `align`. False if the sign has no room. */
function alignNumber(bytes: Uint8Array, size: number, { numeric, align }: Field): boolean {
  if (align) {
    // A trailing sign that is positive is a space.
    const spare = bytes.length - size - Number(numeric?.trailingSign === true && bytes[size - 1] !== MINUS);
    if (align === "right" && spare > 0) bytes.copyWithin(spare, 0).fill(SPACE, 0, spare);
    return spare >= 0;
  }
  if (numeric?.trailingSign) return alignBeforeSign(bytes, size);
  const isNegative = bytes[0] === MINUS;
  const digitsStart = bytes.length - size + Number(isNegative);
  bytes.copyWithin(digitsStart, Number(isNegative), size).fill(ZERO, 0, digitsStart);
  if (!numeric?.signed || numeric.overpunch) return true;
  bytes[0] = isNegative ? MINUS : PLUS;
  return digitsStart > 0;
}

function alignBeforeSign(bytes: Uint8Array, size: number): boolean {
  const isNegative = bytes[size - 1] === MINUS;
  const digitCount = size - Number(isNegative);
  const digitsStart = bytes.length - 1 - digitCount;
  if (digitsStart < 0) return false;
  bytes.copyWithin(digitsStart, 0, digitCount).fill(ZERO, 0, digitsStart);
  bytes[bytes.length - 1] = isNegative ? MINUS : PLUS;
  return true;
}
