// The fields of a `unique` rule take their values from all that they can hold, so that two records seldom share a key.

import type { Field } from "gazflux/runtime";
import { addDays } from "../../runtime/internal.js";
import { asDateOf } from "./dates.js";
import { asFigure, boundsOf, greatestFigure } from "./figures.js";
import { between, pick, type Random } from "./random.js";
import type { ValueMaker } from "./values.js";

const CHARACTERS = [..."ABCDFGHJKLMNPQRSTUVWXYZ0123456789"];
const MOST_CHARACTERS = 10;
const MOST_DAYS = 3650;

/** Undefined for a field whose values are not free. */
export function keyMaker(field: Field, random: Random): ValueMaker | undefined {
  const { kind, size = MOST_CHARACTERS, numeric, pattern, value } = field;
  const [min, max] = boundsOf({ min: 0, ...field });
  if (value !== undefined || pattern) return undefined;
  if (kind === "text")
    return () => Array.from({ length: Math.min(size, MOST_CHARACTERS) }, () => pick(random, CHARACTERS)).join("");
  if (kind === "date") return ({ day }) => asDateOf(field, addDays(day, -between(random, 0, MOST_DAYS)), "");
  return numeric && min >= 0 && max > 0
    ? () => asFigure(field, min + random() * (Math.min(greatestFigure(numeric), max) - min))
    : undefined;
}
