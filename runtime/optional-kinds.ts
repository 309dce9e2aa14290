// The kinds of field that a generated module has to ask its codec for.

import type { CodeList } from "./code-list.js";
import type { Feature } from "./codec.js";
import { OptionalCursor } from "./delimited/optional-cursor.js";
import type { NumberFormat } from "./field.js";
import { parseFlag, recognizeCode } from "./fields/codes.js";
import { parseText } from "./fields/common-kinds.js";
import { MONTH, parseDate, TIME, YEAR } from "./fields/dates.js";
import { unknownCodeCause } from "./fields/nearest-codes.js";
import { parseDecimal, parseDigits } from "./fields/numbers.js";

export const openCodes: Feature = {
  Cursor: OptionalCursor,
  parsers: {
    openCode: (text, notes, field) =>
      recognizeCode(text, field.codes as CodeList, notes) ?? parseText(text, notes, field),
  },
};

/** Closed lists of more codes than a message can give. */
export const longLists: Feature = {
  parsers: {
    code: (text, notes, { codes }) =>
      recognizeCode(text, codes as CodeList, notes) ??
      notes.fail("unknown-code", unknownCodeCause(text, codes as CodeList)),
  },
};

export const flags: Feature = { Cursor: OptionalCursor, parsers: { flag: parseFlag } };

export const bigints: Feature = {
  Cursor: OptionalCursor,
  parsers: {
    bigint(text, notes, { numeric }) {
      const digits = parseDigits(text, numeric as NumberFormat, notes);
      return digits === undefined ? undefined : BigInt(digits);
    },
  },
};

export const decimals: Feature = {
  Cursor: OptionalCursor,
  parsers: {
    decimal: (text, notes, { numeric }, { decimal }) => parseDecimal(text, numeric as NumberFormat, decimal, notes),
  },
};

export const months: Feature = {
  Cursor: OptionalCursor,
  parsers: { month: (text, notes) => parseDate(MONTH, text, notes) },
};

export const years: Feature = {
  Cursor: OptionalCursor,
  parsers: { year: (text, notes) => parseDate(YEAR, text, notes) },
};

export const times: Feature = {
  Cursor: OptionalCursor,
  parsers: { time: (text, notes) => parseDate(TIME, text, notes) },
};
