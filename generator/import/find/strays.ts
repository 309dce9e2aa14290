// Reports the rows that became neither a field, a code nor a title, so that none is dropped in silence.

import { type Guess, quoted } from "../guide.js";
import { parseNotation } from "../notation.js";
import { type Entry, textOf } from "./entries.js";

/** `starts` has, for each table that holds fields, where they may begin: after its first heading, or at its top. */
export function noticesOfStrays(strays: readonly Entry[], starts: ReadonlyMap<number | undefined, number>): Guess[] {
  const reported = new Set<number | undefined>();
  return strays.flatMap((entry) => {
    const { place, table } = entry;
    const text = quoted(textOf(entry));
    if (place.order >= (starts.get(table) ?? Number.POSITIVE_INFINITY))
      return [{ place, message: `the row ${text} is no field, and was left out` }];
    if (!looksLikeField(entry) || reported.has(table)) return [];
    reported.add(table);
    return [
      {
        place,
        message: `${text} looks like a field, but no heading says what its columns are; it and the rows like it were left out`,
      },
    ];
  });
}

/** It has a picture, or a type and a figure. */
function looksLikeField({ filled }: Entry): boolean {
  const cells = filled.length > 1 ? filled : (filled[0]?.split(" ") ?? []);
  const hasPicture = cells.some((text) => text.includes("(") && parseNotation(text)?.letter && /\d\)/.test(text));
  const hasType = cells.some((text) => /^(AN$|alpha|num[eé]ri)/i.test(text) && parseNotation(text)?.type);
  const hasFigure = filled.length > 1 ? filled.some((text) => /^\d+$/.test(text)) : /^\d+$/.test(cells[0] ?? "");
  return cells.length > 2 && hasFigure && (hasPicture || hasType);
}
