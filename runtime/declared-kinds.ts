// The kinds of field whose spelling a spec declares. Each reads the usual spelling too, so it comes after the usual feature.

import type { DeclaredSpellings, Feature } from "./codec.js";
import { DeclaredCursor } from "./delimited/declared-cursor.js";
import type { NumberFormat } from "./field.js";
import { expectedCodes, parseFlag, recognizeCode } from "./fields/codes.js";
import { commonParsers, parseText } from "./fields/common-kinds.js";
import { parseDated, spellDated } from "./fields/date-formats.js";
import { parseImplied, punch, withPlainSign } from "./fields/implied-marks.js";
import type { Parser, Parsers } from "./fields/parser.js";
import { timestampFault } from "./fields/timestamps.js";
import { bigints, decimals, months, times, years } from "./optional-kinds.js";

const spellings: DeclaredSpellings = { date: spellDated, punch, timestampFault };

/** A parser for the fields that have no layout of their own, and for those that have. */
function orDated(usual: Parsers | undefined, kind: keyof Parsers): Parser {
  return (text, notes, field, dialect) =>
    field.dated ? parseDated(text, notes, field) : usual?.[kind]?.(text, notes, field, dialect);
}

function orImplied(usual: Parsers | undefined, kind: keyof Parsers): Parser {
  return (written, notes, field, dialect) => {
    const format = field.numeric as NumberFormat;
    const text = format.overpunch ? withPlainSign(written, notes) : written;
    if (text === undefined) return undefined;
    return format.implied ? parseImplied(text, format, notes) : usual?.[kind]?.(text, notes, field, dialect);
  };
}

// Each is made by one call that is marked pure, so that a bundler can leave it out.
export const dateLayouts: Feature = /* @__PURE__ */ (() => ({
  Cursor: DeclaredCursor,
  spellings,
  parsers: {
    date: orDated(commonParsers, "date"),
    dateTime: orDated(commonParsers, "dateTime"),
    month: orDated(months.parsers, "month"),
    year: orDated(years.parsers, "year"),
    time: orDated(times.parsers, "time"),
  },
}))();

/** Implied decimals, and signs that the last digit carries. */
export const impliedMarks: Feature = /* @__PURE__ */ (() => ({
  Cursor: DeclaredCursor,
  spellings,
  parsers: {
    integer: orImplied(commonParsers, "integer"),
    bigint: orImplied(bigints.parsers, "bigint"),
    decimal: orImplied(decimals.parsers, "decimal"),
  },
}))();

/** Flags whose list has a `trueCode`. */
export const ownFlags: Feature = {
  Cursor: DeclaredCursor,
  spellings,
  parsers: {
    flag(text, notes, { codes }) {
      if (codes?.trueCode === undefined) return parseFlag(text, notes);
      const code = recognizeCode(text, codes, notes) ?? notes.fail("unknown-code", expectedCodes(codes));
      return code === undefined ? undefined : code === codes.trueCode;
    },
  },
};

export const timestamps: Feature = {
  Cursor: DeclaredCursor,
  spellings,
  parsers: {
    timestamp(text, notes, field) {
      const fault = timestampFault(text);
      return fault ? notes.fail("invalid-date", fault) : parseText(text, notes, field);
    },
  },
};
