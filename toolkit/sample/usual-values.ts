import type { Field, Spec } from "gazflux/runtime";
import type { Values } from "gazflux/tools";
import { flagCode, type Section } from "../../runtime/internal.js";

/**
 * The values that make a record ordinary, for the fields that have one. Even with no `usual` hint, it is no correction or
 * deletion, and its index has not passed zero.
 */
export function usualValuesOf({ identity }: Spec, { fields, rules = [], samples = {}, recordType }: Section): Values {
  const rolloverFlags = rules.map((rule) => rule.kind === "difference" && rule.rollover?.flag);
  const action = identity?.recordType === recordType ? identity?.action : undefined;
  const marks = [...(identity?.corrections ?? []), ...(identity?.deletions ?? [])];
  const usualOf = (field: Field): unknown => {
    const { usual, oneOf = [] } = samples[field.name] ?? {};
    // A spec may inherit `usual`, and give a `oneOf` that rules it out.
    const isChoice = usual !== undefined && (oneOf.length === 0 || oneOf.includes(usual));
    const [hinted] = valuesFor(field, isChoice ? [usual] : []);
    if (hinted !== undefined) return hinted;
    if (rolloverFlags.includes(field.name)) return false;
    if (field.name !== action) return undefined;
    const original = valuesFor(field, [...oneOf, ...(field.codes?.codes ?? [])]).find(
      (value) => !marks.includes(value),
    );
    return original ?? (field.mandatory ? undefined : null);
  };
  return Object.fromEntries(
    fields.map((field) => [field.name, usualOf(field)]).filter(([, value]) => value !== undefined),
  );
}

/** A hint that a spec inherits may not suit the field any more. */
function valuesFor({ kind, codes }: Field, texts: readonly string[]): (string | boolean)[] {
  const suited = texts.filter((text) => kind === "text" || codes?.has(text));
  return kind === "flag" ? suited.map((code) => code === flagCode(true, codes)) : suited;
}
