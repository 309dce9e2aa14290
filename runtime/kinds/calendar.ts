import { dateFormatOf, partsIn, spellDated, toIso } from "./date-formats.js";
import { calendarFault } from "./date-parts.js";
import { readOtherSpelling } from "./date-spellings.js";
import type { Kind } from "./kind.js";

/** A date, a month, a year, a time, or a date with its time: the field's layout says which parts it has. */
export const calendarKind: Kind = {
  content: "digits",
  canBeCut: false,

  read(text, field, input) {
    const format = dateFormatOf(field);
    const parts = partsIn(text, format);
    if (!parts) return readOtherSpelling(text, field, input);
    const fault = calendarFault(parts);
    return fault ? input.fail(fault) : toIso(parts, format);
  },

  write(value, field, output) {
    const text = spellDated(value, dateFormatOf(field));
    if (typeof text === "string") output.writeCode(text);
    else output.fail(text);
  },

  checkJson(value, field) {
    const text = spellDated(value, dateFormatOf(field), false);
    return typeof text === "string" ? undefined : text;
  },
};
