import type { CodeList } from "../code-list.js";
import type { IsoDate, IsoDateTime, IsoMonth, IsoTime, IsoTimestamp, IsoYear, OpenCode } from "../document.js";
import type { DateFormat, NumberFormat, Pattern } from "../field.js";

/**
 * Reads a line's fields in order, one per call. `Cursor` does it fast for canonical values, `CarefulReader` for any.
 * Neither throws: after a fault they return a placeholder, and the record is discarded.
 */
export interface FieldReader {
  /** Steps over the field if it is empty. For a field that can end its line or be absent, `skipEnd` must follow. */
  skipEmpty(): boolean;
  /** Steps over the field if nothing is left of the line. */
  skipEnd(): boolean;
  /** Steps over the field if it is beyond the end of a narrow line. */
  skipAbsent(): boolean;
  text(size?: number, pattern?: Pattern): string;
  code<Code extends string>(list: CodeList<Code>): Code;
  openCode<Code extends string>(list: CodeList<Code>, size?: number): OpenCode<Code>;
  flag(list?: CodeList): boolean;
  integer(format: NumberFormat): number;
  bigint(format: NumberFormat): bigint;
  decimal(format: NumberFormat): number;
  date(format?: DateFormat): IsoDate;
  dateTime(format?: DateFormat): IsoDateTime;
  month(format?: DateFormat): IsoMonth;
  year(format?: DateFormat): IsoYear;
  time(format?: DateFormat): IsoTime;
  timestamp(size?: number): IsoTimestamp;
}
