// The kinds of field that every codec reads: those that an envelope is made of. The others are features.

import { standaloneCopy } from "../characters.js";
import type { CodeList } from "../code-list.js";
import type { Field, NumberFormat } from "../field.js";
import { expectedCodes, recognizeCode } from "./codes.js";
import { DATE_TIME, parseDate, parseDay } from "./dates.js";
import type { Notes } from "./notes.js";
import { parseInteger } from "./numbers.js";
import type { Parsers } from "./parser.js";
import { checkText } from "./text.js";

export function parseText(text: string, notes: Notes, { size, pattern }: Field): string {
  return checkText(standaloneCopy(text), size, pattern, notes);
}

export const commonParsers: Parsers = {
  text: parseText,
  code: (text, notes, { codes }) =>
    recognizeCode(text, codes as CodeList, notes) ?? notes.fail("unknown-code", expectedCodes(codes as CodeList)),
  integer: (text, notes, { numeric }) => parseInteger(text, numeric as NumberFormat, notes),
  date: parseDay,
  dateTime: (text, notes) => parseDate(DATE_TIME, text, notes),
};
