// How much of a section a module of tables has to write out, given its base's.

import { isDeepStrictEqual } from "node:util";
import { describeField } from "../describe.js";
import { fieldKinds } from "../field-kinds.js";
import { type FieldModel, fieldsOfRule, isNullable, type LineRule, lineRulesOf, type SectionModel } from "../model.js";

export type SectionPlan = PatchPlan | (PlannedSection & { form: "whole" }) | (PlannedSection & { form: "inherited" });

interface PlannedSection {
  section: SectionModel;
  /** Those whose check it declares. The others' are inherited. */
  ownRules: readonly LineRule[];
}

export interface PatchPlan extends PlannedSection {
  form: "patch";
  base: SectionModel;
  /** The fields that its type has to declare again: they are new, or have another type or comment. */
  redeclared: readonly FieldModel[];
  /** The base's properties that are gone, or have another type. */
  dropped: readonly string[];
  /** For each field that is not new, the base's row that it starts from. */
  former: ReadonlyMap<FieldModel, FieldModel>;
}

export function planSection(section: SectionModel, base: SectionModel | undefined): SectionPlan {
  // Sample hints are in a module of their own.
  if (base && isDeepStrictEqual({ ...section, samples: base.samples }, base))
    return { form: "inherited", section, ownRules: [] };
  const whole = { form: "whole", section, ownRules: lineRulesOf(section) } as const;
  if (!base || ![section, base].every(isPatchable)) return whole;
  const former = pairByName(section, base);
  // A table that drops most of its base's rows is clearer written out.
  if (2 * former.size < base.fields.length) return whole;
  const namesake = (field: FieldModel, { fields }: SectionModel): FieldModel | undefined =>
    fields.find((other) => other.name === field.name && haveOneType(field, other));
  const redeclared = section.fields.filter((field) => {
    const inherited = namesake(field, base);
    return !inherited || describeField(inherited) !== describeField(field);
  });
  const dropped = base.fields.filter((field) => !namesake(field, section)).map(({ name }) => name);
  const suitsRules = (name: string): boolean => {
    const [own, inherited] = [section, base].map(({ fields }) => fields.find((field) => field.name === name));
    return !!own && !!inherited && haveOneType({ ...own, codes: inherited.codes }, inherited);
  };
  const ownRules = whole.ownRules.filter(
    (rule) => !base.rules.some((other) => isDeepStrictEqual(rule, other)) || !fieldsOfRule(rule).every(suitsRules),
  );
  return { form: "patch", section, base, redeclared, dropped, former, ownRules };
}

/** A patch finds rows by name, and places each after the one before. So it has no fillers and no rows within rows. */
function isPatchable({ fields, fillers }: SectionModel): boolean {
  return !fillers && fields.every((row) => !row.fields && !(row.repeat && row.position));
}

export function hasOwnType(plan: SectionPlan): boolean {
  return plan.form === "patch" ? plan.redeclared.length + plan.dropped.length > 0 : plan.form === "whole";
}

/**
 * The most rows that keep their order. A field that changed places with others counts as removed, and inserted again.
 */
function pairByName({ fields }: SectionModel, base: SectionModel): Map<FieldModel, FieldModel> {
  /** The best pairing of each length: the one that ends earliest in the base. */
  const best: [FieldModel, FieldModel][][] = [[]];
  for (const field of fields) {
    const namesake = base.fields.find(({ name }) => name === field.name);
    if (!namesake) continue;
    const length = best.findLastIndex((pairs) => (pairs.at(-1)?.[1].number ?? 0) < namesake.number);
    best[length + 1] = [...(best[length] ?? []), [field, namesake]];
  }
  return new Map(best.at(-1));
}

function haveOneType(a: FieldModel, b: FieldModel): boolean {
  const typeOf = (field: FieldModel): unknown => [
    fieldKinds[field.kind].typeScript ?? field.codes,
    [isNullable(field), field.repeat && field.mandatory, field.value, field.tagValue],
  ];
  return isDeepStrictEqual(typeOf(a), typeOf(b));
}
