import type { DateFormat } from "../tables/formats.js";
import { dateFormatOf, isoOrFault, layoutsOf, partsIn, spellDated, withPrecision } from "./date-formats.js";
import { layoutFault, readOtherSpelling, withLostZeros } from "./date-spellings.js";
import type { FieldNotes } from "./field-notes.js";
import type { Kind } from "./kind.js";

/** A date, a month, a year, a time, or a date with its time: the field's layout says which parts it has. */
export const calendarKind: Kind = {
  content: "digits",
  canBeCut: false,

  read(text, field, input) {
    const format = dateFormatOf(field);
    const layouts = layoutsOf(format);
    const declared = readIn(layouts, text, format, input);
    if (declared !== null) return declared;
    const respelled = readOtherSpelling(text, field, input);
    if (respelled !== null) return respelled;
    const unpadded = readIn(layouts.map(withLostZeros), text, format, input);
    if (unpadded === null) return input.fail(layoutFault(text, field));
    if (unpadded !== undefined) input.normalized("normalized/date-zeros");
    return unpadded;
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

/** Null if the text is in none of these layouts, and undefined after an error. `format` gives the value's precision. */
function readIn(
  layouts: readonly DateFormat[],
  text: string,
  format: DateFormat,
  notes: FieldNotes,
): string | null | undefined {
  for (const layout of layouts) {
    const parts = partsIn(text, layout);
    if (!parts) continue;
    const iso = isoOrFault(parts, layout);
    if (typeof iso !== "string") return notes.fail(iso);
    return withPrecision(iso, format) ?? notes.fail({ id: "invalid-date/too-precise" });
  }
  return null;
}
