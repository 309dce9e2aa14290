import { SPACE } from "../ascii.js";
import type { CodeList } from "../code-list.js";
import type { DateFormat, NumberFormat } from "../field.js";
import type { FieldReader } from "../fields/field-reader.js";
import { hasImpliedMark } from "../fields/implied-marks.js";
import { timestampFault } from "../fields/timestamps.js";
import { asciiString } from "../window/bytes-to-text.js";
import { dateAt, figureAt, USUAL_FORMATS } from "../window/bytes-to-values.js";
import { windowBytes } from "../window/window.js";
import { OptionalCursor } from "./optional-cursor.js";

/** Also reads the spellings that a spec declares. It is apart so that other specs pay neither its size nor its tests. */
export class DeclaredCursor extends OptionalCursor implements FieldReader {
  override flag(list?: CodeList): boolean {
    return list === undefined ? super.flag() : this.code(list) === list.trueCode;
  }

  override integer(format: NumberFormat): number {
    return hasImpliedMark(format) ? this.figure(format) : super.integer(format);
  }

  override decimal(format: NumberFormat): number {
    return hasImpliedMark(format) ? this.figure(format) : super.decimal(format);
  }

  override date(format?: DateFormat): string {
    return format ? this.dated(format) : super.date();
  }

  override dateTime(format: DateFormat = USUAL_FORMATS.dateTime): string {
    return this.dated(format);
  }

  override month(format: DateFormat = USUAL_FORMATS.month): string {
    return this.dated(format);
  }

  override year(format: DateFormat = USUAL_FORMATS.year): string {
    return this.dated(format);
  }

  override time(format: DateFormat = USUAL_FORMATS.time): string {
    return this.dated(format);
  }

  timestamp(size?: number): string {
    // Not `text`, to which an offset such as +02 looks like scientific notation.
    const start = this.position;
    const text = asciiString(start, this.takeField() - start);
    if (timestampFault(text) || text.length > (size ?? text.length)) this.failed = true;
    return text;
  }

  private dated(format: DateFormat): string {
    const start = this.position;
    const iso = this.takeField() - start === format.template.length ? dateAt(start, format) : "";
    if (iso === "") this.failed = true;
    return iso;
  }

  private figure(format: NumberFormat): number {
    const isNegative = format.overpunch !== true && this.skipMinus(format);
    const value = figureAt(this.position, this.takeField(), format);
    if (!Number.isNaN(value)) return isNegative ? 0 - value : value;
    this.failed = true;
    return 0;
  }

  /** Steps over the field, and says where it ended. */
  private takeField(): number {
    let end = this.position;
    while (windowBytes[end] !== this.separator && (windowBytes[end] as number) >= SPACE) end++;
    this.endField(end);
    return end;
  }
}
