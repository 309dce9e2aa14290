// What a spec says of a field's values beyond its type: a constant, bounds, and texts that mean null.

import { compareNumbers, quoteOf } from "../../runtime/internal.js";
import type { Bound } from "../../runtime/tables/formats.js";
import type { LooseField } from "../model.js";
import type { Context } from "./context.js";
import { readAs } from "./read-text.js";
import type { RawField } from "./schema.js";
import type { Path } from "./yaml-file.js";

export function withLimits(context: Context, at: Path, raw: RawField, field: LooseField): LooseField {
  const [min, max] = [raw.min, raw.max].map((text) => (text === undefined ? undefined : boundOf(text)));
  if (min !== undefined && max !== undefined && compareNumbers(min, max) > 0)
    context.report("min is above max; swap them", [...at, "max"], [...at, "min"]);
  const limited = {
    ...field,
    ...(min !== undefined && { min }),
    ...(max !== undefined && { max }),
    ...(raw.missing !== undefined && { missing: resolveMissing(context, [...at, "missing"], [raw.missing].flat()) }),
  };
  if (raw.value === undefined) return limited;
  const others = ["missing", "min", "max", "sameAs", "numbered", "impliedDecimals"] as const;
  const other = typeof raw.sign === "object" ? "sign" : others.find((key) => raw[key] !== undefined);
  if (other) context.report(`a constant takes no ${other}; remove one of the two`, [...at, other], [...at, "value"]);
  const value = readAs(context, field, raw.value, [...at, "value"]);
  return value === undefined ? field : { ...field, value, mandatory: true };
}

/** It stays text only if a `number` would round it. */
export function boundOf(text: string): Bound {
  const number = Number(text);
  return Number.isFinite(number) && compareNumbers(number, text) === 0 ? number : text;
}

function resolveMissing(context: Context, path: Path, texts: readonly string[]): readonly string[] {
  const { fixedWidth, separator = ";" } = context.spec.dialect ?? {};
  const quote = quoteOf(context.spec.dialect ?? {});
  const odd = texts.find(
    (text) =>
      text.trim() !== text || /\p{Cc}/u.test(text) || text.includes(quote) || (!fixedWidth && text.includes(separator)),
  );
  if (odd !== undefined)
    context.report(`no field can be "${odd}"; write it with no space around it, no quote and no separator`, path);
  return texts;
}
