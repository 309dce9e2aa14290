// The kinds of field. Generated code reads and writes a field by the method that has its kind's name.

import type { CodeList } from "./code-list.js";
import type { Bound, DateFormat, NumberFormat, Numeric, Pattern } from "./formats.js";
import type { Repeat } from "./repeat.js";

export type DateKind = "date" | "dateTime" | "month" | "year" | "time";

export type FieldKind =
  "text" | "code" | "openCode" | "flag" | "integer" | "bigint" | "decimal" | "exact" | DateKind | "timestamp";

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

/** `-7.50`: a number's exact value, for a decimal library. */
export type DecimalText = string;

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
  exact(format: NumberFormat): DecimalText;
  date(format?: DateFormat): IsoDate;
  dateTime(format?: DateFormat): IsoDateTime;
  month(format?: DateFormat): IsoMonth;
  year(format?: DateFormat): IsoYear;
  time(format?: DateFormat): IsoTime;
  timestamp(size?: number): IsoTimestamp;
}

/** Reads a line that also has fillers, repeats, or fields that depend on others. */
export interface SlotReader extends FieldReader {
  skipFiller(): void;
  /** In fixed width: moves the next value to this side of its field, where the method of its kind expects it. */
  realigned(to: "left" | "right"): this;
  /** Steps over the field if it is one of these texts. */
  skipMissing(texts: readonly string[]): boolean;
  /** The field that was just stepped over is mandatory. */
  refuse(): never;
  constant<const Value>(value: unknown, expected: Value): Value;
  bounded<Value extends Numeric | null>(value: Value, min: Bound | undefined, max?: Bound): Value;
  /** A number whose last `places` digits are decimals. */
  scaled(format: NumberFormat, places: number | null): number;
  exactScaled(format: NumberFormat, places: number | null): DecimalText;
  /** How many items a field gives a repeat. `value` is that field's, unless it is in an enclosing record. */
  countBy(repeat: Repeat, value?: unknown): number;
  /** How many items of `size` cells the rest of the line holds, before its last `after` cells. */
  countLeft(repeat: Repeat, after: number, size?: number): number;
  /** Whether to read one more item of `size` cells. False as soon as the line has no room for it. */
  repeats(index: number, count: number, size?: number): boolean;
}

export type Maybe<Value> = Value | null | undefined;

/**
 * Writes a line's fields in order, one per call, each as its row of the table says. It never throws: after a fault, the
 * line is discarded.
 */
export interface FieldWriter {
  text(value: Maybe<string>): void;
  code(value: Maybe<string>): void;
  openCode(value: Maybe<string>): void;
  flag(value: Maybe<boolean>): void;
  integer(value: Maybe<number>): void;
  bigint(value: Maybe<bigint | number>): void;
  decimal(value: Maybe<number>): void;
  exact(value: Maybe<string>): void;
  date(value: Maybe<string>): void;
  dateTime(value: Maybe<string>): void;
  month(value: Maybe<string>): void;
  year(value: Maybe<string>): void;
  time(value: Maybe<string>): void;
  timestamp(value: Maybe<string>): void;
}

/** Writes what a `SlotReader` reads. */
export interface SlotWriter extends FieldWriter {
  filler(): void;
  scaled(value: Maybe<number | string>, places: Maybe<number>): void;
}

/** The layout that each kind has by default. */
export const USUAL_FORMATS: Readonly<Record<DateKind, DateFormat>> = {
  date: { template: "00000000", year: 0, month: 4, day: 6 },
  dateTime: { template: "000000000000", year: 0, month: 4, day: 6, hour: 8, minute: 10 },
  month: { template: "000000", month: 0, year: 2 },
  year: { template: "0000", year: 0 },
  time: { template: "0000", hour: 0, minute: 2 },
};
