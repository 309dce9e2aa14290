import type { CodeList } from "../code-list.js";
import type { DateFormat, NumberFormat, Pattern } from "../field.js";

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
