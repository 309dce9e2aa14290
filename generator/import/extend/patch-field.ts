// What a guide changes in one field. Where the guide is silent or makes a slip, the old spec's choice stays.

import { isDeepStrictEqual } from "node:util";
import { parseLength, resolveType } from "../../load/resolve-type.js";
import type { RawField } from "../../load/schema.js";
import type { ImportedField } from "../fields/fields.js";
import { squashed } from "../plain.js";

export type FieldPatch = { [Key in keyof RawField]?: RawField[Key] | null };

const SHAPE = ["type", "length", "format", "decimals", "sign"] as const;
const NO_SHAPE = {
  format: undefined,
  decimals: undefined,
  sign: undefined,
  firstYear: undefined,
  endOfDay: undefined,
  symbol: undefined,
  exponent: undefined,
  tsType: undefined,
};

/** What a field accepts and gives, however its type and length are spelled. */
function meaningOf(field: RawField): object | undefined {
  const resolved = resolveType(field);
  return "message" in resolved ? undefined : { ...resolved, format: undefined };
}

export function sizeOf({ length = "" }: RawField): number | undefined {
  return parseLength(length)?.size;
}

function isText({ type, codes }: RawField): boolean {
  return codes !== undefined || type === "AN" || type === "X" || type === "E";
}

/** The field as the guide has it, with all that it can keep of the old one. `codes` names its list from now on. */
export function revised(
  old: RawField,
  { field, doubts: { unstated }, row }: ImportedField,
  codes: string | undefined,
  isInBody: boolean,
): RawField {
  if (old.fields) return { ...old, repeat: field.repeat ?? old.repeat };
  if (old.filler) {
    const [was, is] = [old, field].map(sizeOf);
    return is === undefined || is === was ? old : { ...old, length: `X(${is})` };
  }
  // Of a filler, the guide gives only the width, and the old spec reads it.
  if (field.filler && sizeOf(old) === sizeOf(field)) return old;
  // A guide gives one layout, where the old spec may have several.
  const isKnown = (key: (typeof SHAPE)[number]): boolean =>
    key === "format" && [old.format].flat().includes(field.format as string);
  const stated = Object.fromEntries(
    SHAPE.flatMap((key) => (unstated.has(key) || field[key] === undefined || isKnown(key) ? [] : [[key, field[key]]])),
  );
  const guessed = Object.fromEntries(SHAPE.map((key) => [key, field[key]]));
  const kept = { ...old, codes, ...(codes && { pattern: undefined }) };
  const candidates: RawField[] = [
    { ...kept, ...stated },
    { ...kept, ...NO_SHAPE, ...guessed },
    { ...kept, ...NO_SHAPE, ...guessed, pattern: undefined },
    { ...kept, ...NO_SHAPE, ...guessed, pattern: undefined, codes: undefined },
  ];
  const changed = candidates.find(meaningOf) as RawField;
  const isSame = (other: RawField): boolean => isDeepStrictEqual(meaningOf(other), meaningOf(changed));
  // Another spelling of the same thing is no change, and a new type would replace the field whole.
  const shaped =
    [kept, ...(isText(old) && isText(changed) ? [{ ...changed, type: old.type }] : [])].find(isSame) ?? changed;
  const unitOf = (unit: string | undefined): string | undefined =>
    unit?.normalize("NFKC").replace(/^(n?)m3$/i, (all) => all.toLowerCase());
  return {
    ...shaped,
    label: squashed(field.label) === squashed(old.label ?? "") ? old.label : field.label,
    mandatory:
      unstated.has("mandatory") || (old.mandatory ?? "N") === (field.mandatory ?? "N")
        ? old.mandatory
        : field.mandatory,
    unit: field.unit === undefined || unitOf(field.unit) === unitOf(old.unit) ? old.unit : field.unit,
    repeat: field.repeat ?? old.repeat,
    value: old.value && (field.value ?? old.value),
    // Headers are shared by distributors, who do not all use the same fields.
    unused: isInBody && (row.comment || row.value) ? field.unused : old.unused,
  };
}

/** Undefined if nothing differs. */
export function patchBetween(old: RawField, field: RawField): FieldPatch | undefined {
  if (field.type !== old.type) return field;
  const keys = Object.keys({ ...old, ...field }) as (keyof RawField)[];
  const changed = keys.filter((key) => (field[key] || undefined) !== (old[key] || undefined));
  return changed.length > 0 ? Object.fromEntries(changed.map((key) => [key, field[key] ?? null])) : undefined;
}
