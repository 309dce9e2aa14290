// How much of a section a module has to write out, given its base's.

import { isDeepStrictEqual } from "node:util";
import { describeField } from "../describe.js";
import { fieldKinds } from "../field-kinds.js";
import { type FieldModel, isNullable, type SectionModel } from "../model.js";

export type SectionPlan =
  { form: "whole"; section: SectionModel } | { form: "inherited"; section: SectionModel } | PatchPlan;

export interface PatchPlan {
  form: "patch";
  section: SectionModel;
  base: SectionModel;
  /** The fields that its type has to declare again: they are new, or have another type or comment. */
  redeclared: readonly FieldModel[];
  /** The base's properties that are gone, or have another type. */
  dropped: readonly string[];
}

export function planSection(section: SectionModel, base: SectionModel | undefined): SectionPlan {
  // Sample hints are in a module of their own.
  if (base && isDeepStrictEqual({ ...section, samples: base.samples }, base)) return { form: "inherited", section };
  if (!base || !canPatch(section, base)) return { form: "whole", section };
  const namesake = (field: FieldModel, { fields }: SectionModel): FieldModel | undefined =>
    fields.find((other) => other.name === field.name && haveOneType(field, other));
  const redeclared = section.fields.filter((field) => {
    const inherited = namesake(field, base);
    return !inherited || describeField(inherited) !== describeField(field);
  });
  const dropped = base.fields.filter((field) => !namesake(field, section)).map(({ name }) => name);
  return { form: "patch", section, base, redeclared, dropped };
}

export function hasOwnType(plan: SectionPlan): boolean {
  return plan.form === "patch" ? plan.redeclared.length > 0 : plan.form === "whole";
}

/** Records are many, so a body that is read in another way gets code of its own. */
function canPatch({ name, fields, type }: SectionModel, base: SectionModel): boolean {
  if (type) return false;
  if (name === "body") return isDeepStrictEqual(fields.map(reading), base.fields.map(reading));
  return fields.length >= base.fields.length && fields.length < 2 * base.fields.length;
}

function reading({
  name,
  kind,
  mandatory,
  mayBeAbsent,
  mayEndLine,
  size,
  numeric,
  dated,
  codes,
  pattern,
}: FieldModel): unknown {
  return [name, kind, mandatory, mayBeAbsent, mayEndLine, size, numeric, dated, codes, pattern];
}

function haveOneType(a: FieldModel, b: FieldModel): boolean {
  const typeOf = (field: FieldModel): unknown => [fieldKinds[field.kind].typeScript ?? field.codes, isNullable(field)];
  return isDeepStrictEqual(typeOf(a), typeOf(b));
}
