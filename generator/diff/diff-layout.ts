// What differs in a row beyond its type: its repeat, its bounds, and how it depends on other fields.

import { compareNumbers, headingsOf } from "../../runtime/internal.js";
import type { Bound } from "../../runtime/tables/formats.js";
import type { FieldReference } from "../../runtime/tables/repeat.js";
import { layoutTraits } from "../describe.js";
import type { FieldModel } from "../model.js";
import { BOTH, type Breaks, breaking, changed, type Difference, FILES, MEANING, NOTHING } from "./change.js";
import type { Rename } from "./diff-checks.js";

export function diffLayout(before: FieldModel, field: FieldModel, rename: Rename): Difference[] {
  const old = followed(before, rename);
  const [was, is] = [layoutTraits(old), layoutTraits(field)];
  return Object.keys(is).flatMap((key) => changed(`${key}:`, was[key], is[key], breaksOf(key, old, field)));
}

/** `rename` takes a field of the same section by its name, and any other as `type.field`. */
export function renamedReference<Reference extends FieldReference>(reference: Reference, rename: Rename): Reference {
  if (reference.of === undefined) return { ...reference, field: rename(reference.field) };
  const [of, field] = rename(`${reference.of}.${reference.field}`).split(".");
  return { ...reference, of, field };
}

/** A key that only follows a renamed field has not changed. */
function followed(old: FieldModel, rename: Rename): FieldModel {
  const { repeat, sign, impliedDecimals, sameAs, numbered } = old;
  return {
    ...old,
    repeat: repeat?.by ? { ...repeat, by: renamedReference(repeat.by, rename) } : repeat,
    sign: sign && renamedReference(sign, rename),
    impliedDecimals: impliedDecimals && rename(impliedDecimals),
    sameAs: sameAs && renamedReference(sameAs, rename),
    numbered: numbered?.within ? { ...numbered, within: rename(`${numbered.within}.`).slice(0, -1) } : numbered,
  };
}

function breaksOf(key: string, old: FieldModel, field: FieldModel): Breaks {
  switch (key) {
    case "align":
      return breaksOfAlign(old, field);
    case "column":
      return breaking(
        headingsOf(old).some((heading) => !headingsOf(field).includes(heading)),
        false,
      );
    case "endOfDay":
    case "exponent":
    case "symbol": {
      const [was, is] = [old, field].map((one) => layoutTraits(one)[key] !== undefined);
      // Another symbol is another currency.
      return breaking(!!was, false, was && is);
    }
    case "filler":
      return field.filler ? breaking(false, true, true) : breaking(true, false);
    case "repeat":
      return !old.repeat || !field.repeat ? BOTH : breaking(!takesAllCounts(old, field), false);
    case "min":
      return isBeyond(field.min, old.min, 1) ? breaking(true, false) : MEANING;
    case "max":
      return isBeyond(field.max, old.max, -1) ? breaking(true, false) : MEANING;
    case "missing":
      return diffMissing(old.missing ?? [], field.missing ?? []);
    case "sign":
    case "impliedDecimals":
      return breaking(true, false, true);
    default: {
      // The encoder fills in a constant, a `sameAs` and a number, so a program may be leaving them out.
      const isGone = field[key as "value" | "sameAs" | "numbered"] === undefined;
      return breaking(!isGone, isGone || (key === "value" && old.value !== undefined), isGone);
    }
  }
}

/** In fixed width, spaces before a text are part of it, and those after a number are a fault. Elsewhere they are a warning. */
function breaksOfAlign(old: FieldModel, field: FieldModel): Breaks {
  if (field.room === undefined) return NOTHING;
  if (field.kind === "text" || field.kind === "openCode")
    return [old.align, field.align].includes("right") ? breaking(true, false, true) : NOTHING;
  return old.align === "left" && !field.codes ? FILES : field.align === "left" && field.numeric ? MEANING : NOTHING;
}

/** Whether a bound is new, or has moved up (1) or down (-1). */
function isBeyond(bound: Bound | undefined, old: Bound | undefined, direction: 1 | -1): boolean {
  return bound !== undefined && (old === undefined || direction * compareNumbers(bound, old) > 0);
}

/** A text that now means null, or no longer does, is read as something else. */
function diffMissing(old: readonly string[], texts: readonly string[]): Breaks {
  const areSame = old.every((text) => texts.includes(text)) && texts.every((text) => old.includes(text));
  return areSame ? NOTHING : breaking(true, false, true);
}

function takesAllCounts({ repeat: old = {} }: FieldModel, { repeat = {} }: FieldModel): boolean {
  if (repeat.max !== undefined)
    return (old.times ?? old.min ?? 0) >= (repeat.min ?? 0) && (old.times ?? old.max ?? Infinity) <= repeat.max;
  const hasSameField = old.by?.of === repeat.by?.of && old.by?.field === repeat.by?.field;
  return (
    hasSameField &&
    old.counts !== undefined &&
    Object.entries(old.counts).every(([value, count]) => repeat.counts?.[value] === count)
  );
}
