// How much of a section a module has to write out, given its base's.

import { isDeepStrictEqual } from "node:util";
import { describeField } from "../describe.js";
import { fieldKinds } from "../field-kinds.js";
import { type FieldModel, isNullable, isPlain, type SectionModel } from "../model.js";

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
  /** For each field that is not new, the base's row that it starts from. */
  former: ReadonlyMap<FieldModel, FieldModel>;
  /** A body that is read in another way: records are many, so it gets a reader and a writer of its own. */
  hasOwnCode: boolean;
}

/** A body that keeps less of its base's table is clearer written out whole. */
const LEAST_SHARE_KEPT = 2 / 3;

/** `isBaseGenerated` says that the base's body is written out anyway. */
export function planSection(
  section: SectionModel,
  base: SectionModel | undefined,
  isBaseGenerated = false,
): SectionPlan {
  // Sample hints are in a module of their own.
  if (base && isDeepStrictEqual({ ...section, samples: base.samples }, base)) return { form: "inherited", section };
  if (!base || section.type || ![section, base].every(isPatchable)) return { form: "whole", section };
  const hasOwnCode =
    section.name === "body" && !isDeepStrictEqual(section.fields.map(reading), base.fields.map(reading));
  const former = hasOwnCode ? pairByName(section, base) : pairByNumber(section, base);
  const canPatch = hasOwnCode
    ? isBaseGenerated && former.size >= LEAST_SHARE_KEPT * section.fields.length
    : former.size === base.fields.length && section.fields.length < 2 * base.fields.length;
  if (!canPatch) return { form: "whole", section };
  const namesake = (field: FieldModel, { fields }: SectionModel): FieldModel | undefined =>
    fields.find((other) => other.name === field.name && haveOneType(field, other));
  const redeclared = section.fields.filter((field) => {
    const inherited = namesake(field, base);
    return !inherited || describeField(inherited) !== describeField(field);
  });
  const dropped = base.fields.filter((field) => !namesake(field, section)).map(({ name }) => name);
  return { form: "patch", section, base, redeclared, dropped, former, hasOwnCode };
}

/** A patch changes plain rows, and the rules that a check is enough for. */
function isPatchable(section: SectionModel): boolean {
  return isPlain(section) && section.rules.every(({ kind, severity }) => kind !== "unique" && !severity);
}

export function hasOwnType(plan: SectionPlan): boolean {
  return plan.form === "patch" ? plan.hasOwnCode || plan.redeclared.length > 0 : plan.form === "whole";
}

function pairByNumber({ fields }: SectionModel, base: SectionModel): Map<FieldModel, FieldModel> {
  return new Map(fields.slice(0, base.fields.length).map((field, index) => [field, base.fields[index] as FieldModel]));
}

/** A field that changed places with others counts as removed, and inserted again. */
function pairByName({ fields }: SectionModel, base: SectionModel): Map<FieldModel, FieldModel> {
  const former = new Map<FieldModel, FieldModel>();
  let last = 0;
  for (const field of fields) {
    const namesake = base.fields.find(({ name, number }) => name === field.name && number > last);
    if (!namesake) continue;
    former.set(field, namesake);
    last = namesake.number;
  }
  return former;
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
