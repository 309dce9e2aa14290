// The kinds of field. Generated code reads and writes a field by the method that has its kind's name.

import type { CodeList } from "./code-list.js";
import type { DateFormat, NumberFormat, Pattern } from "./formats.js";

export type DateKind = "date" | "dateTime" | "month" | "year" | "time";

export type FieldKind =
  "text" | "code" | "openCode" | "flag" | "integer" | "bigint" | "decimal" | DateKind | "timestamp";

/** `2024-03-31` */
export type IsoDate = string;
/** `2024-03-31T06:30`, as precise as its layout, with no time zone: the guides name none. */
export type IsoDateTime = string;
/** `2024-03` */
export type IsoMonth = string;
/** `2024` */
export type IsoYear = string;
/** `06:30`, as precise as its layout. */
export type IsoTime = string;
/** `2024-03-31T06:30:00+02:00`, as the file has it. */
export type IsoTimestamp = string;

/** A known code or any other text. Editors still complete the known ones. */
export type OpenCode<Known extends string> = Known | (string & Record<never, never>);

/**
 * Reads a line's fields in order, one per call. A cursor does it fast for canonical values, `CarefulReader` for any.
 * Neither throws: after a fault they return a placeholder, and the record is discarded.
 */
export interface FieldReader {
  /** Steps over the field if it is empty. If the field can be the last of its line, or absent, call `skipEnd` too. */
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

export type Maybe<Value> = Value | null | undefined;

/** Writes a line's fields in order, one per call. It never throws: after a fault, the line is discarded. */
export interface FieldWriter {
  text(value: Maybe<string>, size?: number, pattern?: Pattern): void;
  code<Code extends string>(value: Maybe<Code>, list: CodeList<Code>): void;
  openCode(value: Maybe<string>, list: CodeList, size?: number): void;
  flag(value: Maybe<boolean>, list?: CodeList): void;
  integer(value: Maybe<number>, format: NumberFormat): void;
  bigint(value: Maybe<bigint | number>, format: NumberFormat): void;
  decimal(value: Maybe<number>, format: NumberFormat): void;
  date(value: Maybe<string>, format?: DateFormat): void;
  dateTime(value: Maybe<string>, format?: DateFormat): void;
  month(value: Maybe<string>, format?: DateFormat): void;
  year(value: Maybe<string>, format?: DateFormat): void;
  time(value: Maybe<string>, format?: DateFormat): void;
  timestamp(value: Maybe<string>, size?: number): void;
}
