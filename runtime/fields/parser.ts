import { standaloneCopy } from "../characters.js";
import type { CodeList } from "../code-list.js";
import type { Field, FieldKind, NumberFormat } from "../field.js";
import type { Dialect } from "../layout.js";
import { expectedCodes, parseFlag, recognizeCode } from "./codes.js";
import { parseDated } from "./date-formats.js";
import { DATE_TIME, DAY, type DateLayout, MONTH, parseDate, parseDay, TIME, YEAR } from "./dates.js";
import { parseImplied, withPlainSign } from "./implied-marks.js";
import { unknownCodeCause } from "./nearest-codes.js";
import type { Notes } from "./notes.js";
import { parseDecimal, parseDigits, parseInteger } from "./numbers.js";
import { checkText } from "./text.js";
import { timestampFault } from "./timestamps.js";

/** Reads one kind of field from its text, which is not empty. Undefined after a fault. */
export type Parser = (text: string, notes: Notes, field: Field, dialect: Dialect) => unknown;

function parseText(text: string, notes: Notes, { size, pattern }: Field): string {
  return checkText(standaloneCopy(text), size, pattern, notes);
}

function dateParser(layout: DateLayout): Parser {
  return (text, notes, field) => {
    if (field.dated) return parseDated(text, notes, field);
    return layout === DAY ? parseDay(text, notes) : parseDate(layout, text, notes);
  };
}

function numberParser(parse: (text: string, format: NumberFormat, notes: Notes, mark: string) => unknown): Parser {
  return (written, notes, field, dialect) => {
    const format = field.numeric as NumberFormat;
    const text = format.overpunch ? withPlainSign(written, notes) : written;
    if (text === undefined) return undefined;
    return format.implied ? parseImplied(text, format, notes) : parse(text, format, notes, dialect.decimal);
  };
}

export const parsers: Record<FieldKind, Parser> = {
  text: parseText,
  code: (text, notes, { codes }) =>
    recognizeCode(text, codes as CodeList, notes) ??
    notes.fail("unknown-code", unknownCodeCause(text, codes as CodeList)),
  openCode: (text, notes, field) =>
    recognizeCode(text, field.codes as CodeList, notes) ?? parseText(text, notes, field),
  flag(text, notes, { codes }) {
    if (codes?.trueCode === undefined) return parseFlag(text, notes);
    const code = recognizeCode(text, codes, notes) ?? notes.fail("unknown-code", expectedCodes(codes));
    return code === undefined ? undefined : code === codes.trueCode;
  },
  integer: numberParser(parseInteger),
  bigint: numberParser((text, format, notes) => {
    const digits = parseDigits(text, format, notes);
    return digits === undefined ? undefined : BigInt(digits);
  }),
  decimal: numberParser((text, format, notes, mark) => parseDecimal(text, format, mark, notes)),
  date: dateParser(DAY),
  dateTime: dateParser(DATE_TIME),
  month: dateParser(MONTH),
  year: dateParser(YEAR),
  time: dateParser(TIME),
  timestamp(text, notes, field) {
    const fault = timestampFault(text);
    return fault ? notes.fail("invalid-date", fault) : parseText(text, notes, field);
  },
};
