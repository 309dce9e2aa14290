import { calendarKind } from "./calendar.js";
import { cachedDay, cachedDayIn, wordOf } from "./day-cache.js";
import type { Normalization } from "./field-notes.js";
import type { Kind } from "./kind.js";

/** The usual spellings of a day: where its year, month and day start, and the warning. */
const USUAL_SPELLINGS: readonly [RegExp, number, number, number, Normalization?][] = [
  [/^\d{8}$/, 0, 4, 6],
  [/^\d{4}-\d\d-\d\d$/, 0, 5, 8, "normalized/iso-date"],
  [/^\d\d\/\d\d\/\d{4}$/, 6, 3, 0, "normalized/day-first"],
];

/** As `calendarKind`, only faster: files are full of days, so those of the usual layout are looked up. */
export const dayKind: Kind = {
  content: "digits",
  canBeCut: false,

  read(text, field, input) {
    const usual = field.dated ? undefined : USUAL_SPELLINGS.find(([spelling]) => spelling.test(text));
    const day = usual && cachedDayIn(text, usual[1], usual[2], usual[3]);
    if (!usual || !day) return calendarKind.read(text, field, input);
    if (usual[4]) input.normalized(usual[4]);
    return day;
  },

  write(value, field, output) {
    if (field.dated || typeof value !== "string" || value.length !== 10)
      return calendarKind.write(value, field, output);
    const year = wordOf(value, 0, 2);
    const monthAndDay = wordOf(value, 5, 8);
    // A text is a valid day only if its digits give the same ISO text back.
    if (cachedDay(year, monthAndDay) !== value) return calendarKind.write(value, field, output);
    output.sink.word(year);
    output.sink.word(monthAndDay);
  },

  checkJson: (value, field) => calendarKind.checkJson(value, field),
};
