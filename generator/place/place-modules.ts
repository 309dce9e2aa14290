// The modules of tables, and the names in them. Each spec file has one, which holds what differs from its base's.

import { isDeepStrictEqual } from "node:util";
import type { SectionName } from "../../runtime/tables/field.js";
import {
  type BaseModel,
  bodiesOf,
  type CodeListModel,
  type FieldModel,
  keyOf,
  nounOf,
  type RuleModel,
  type SectionModel,
  type SpecModel,
} from "../model.js";
import { lowerFirst, typePrefix, upperFirst } from "../names.js";
import type { ModuleIds } from "./module-ids.js";
import { hasOwnType, planSection, type SectionPlan } from "./place-section.js";
import { type SymbolKey, Symbols } from "./symbols.js";

export interface ModulePlan {
  model: BaseModel;
  tablesId: string;
  /** Undefined for a base, and for a spec that is only here because one that is generated extends it. */
  spec: SpecModel | undefined;
  base: ModulePlan | undefined;
  /** What the names of its record, document and input types start with. */
  prefix: string;
  /** Those that it declares. */
  lists: readonly CodeListModel[];
  sections: readonly SectionPlan[];
  symbols: Symbols;
}

/** The modules of these specs and of their bases, each after its base. */
export function placeModules(specs: readonly SpecModel[], ids: ModuleIds): ModulePlan[] {
  const plans = new Map<string, ModulePlan>();
  const place = (model: BaseModel): ModulePlan => {
    const known = plans.get(model.id);
    if (known) return known;
    const base = model.base && place(model.base);
    const spec = specs.find(({ id }) => id === model.id);
    const sections = model.sections
      .filter(({ name }) => name !== "body" || isBodyNeeded(model, specs))
      .map((section) => {
        const inherited = base?.sections.find((plan) => keyOf(plan.section) === keyOf(section))?.section;
        return planSection(section, inherited);
      });
    const lists = model.lists.filter((list) => !base?.model.lists.some((other) => isDeepStrictEqual(list, other)));
    const [tablesId, symbols] = [ids.beside(model.id, "tables"), new Symbols(base?.symbols)];
    const plan = { model, tablesId, spec, base, prefix: typePrefix(model), lists, sections, symbols };
    nameExports(plan);
    plans.set(model.id, plan);
    return plan;
  };
  for (const spec of specs) place(spec);
  return [...plans.values()];
}

/** The module that declares a list, as this one has it. */
export function moduleOfList(plan: ModulePlan, list: CodeListModel): ModulePlan {
  return !plan.base || plan.lists.some(({ name }) => name === list.name) ? plan : moduleOfList(plan.base, list);
}

type ListPart = "type" | "known" | "labels" | "codes" | "values" | "label";

export function listKey(part: ListPart, { name }: CodeListModel): SymbolKey {
  return `${part} of list ${name}`;
}

/** What programs import of a list, each with its usual name. */
export function listExportsOf({ name, open }: CodeListModel): [ListPart, string][] {
  const values = ["labels", "values", ...(open ? (["label"] as const) : [])] as const;
  return [
    ["type", name],
    ...values.map((part): [ListPart, string] => [part, lowerFirst(name) + upperFirst(part)]),
    ...(open ? [["known", `${name}Known`] satisfies [ListPart, string]] : []),
  ];
}

/** A record's type is named after its flux, so a spec of another flux has another. */
export function typeKey({ prefix }: ModulePlan, section: SectionName | SectionModel): SymbolKey {
  const key = typeof section === "string" ? section : keyOf(section);
  return `type of ${key === "body" ? `${prefix} record` : key}`;
}

export function tableKey(section: SectionModel): SymbolKey {
  return `table of ${keyOf(section)}`;
}

export function itemKey(section: SectionModel, row: FieldModel): SymbolKey {
  return `type of item ${row.name} of ${keyOf(section)}`;
}

export function ruleKey(section: SectionModel, rule: RuleModel): SymbolKey {
  return `rule ${rule.name} of ${keyOf(section)}`;
}

/** The usual name of a section's type. */
export function typeNameOf({ name, type }: SectionModel, prefix: string): string {
  return name === "body" ? `${type ? upperFirst(type.recordType) : prefix}Record` : upperFirst(name);
}

export function itemNameOf(section: SectionModel, row: FieldModel): string {
  return `${nounOf(section)}${upperFirst(row.name)}Item`;
}

/** A body's table is long. For a spec that is only a base here, it is written only if a generated spec reuses it. */
function isBodyNeeded({ id }: BaseModel, specs: readonly SpecModel[]): boolean {
  const shares = (model: BaseModel): boolean => {
    if (model.id === id) return true;
    const { base } = model;
    const isShared = (body: SectionModel): boolean =>
      planSection(
        body,
        base?.sections.find((other) => keyOf(other) === keyOf(body)),
      ).form !== "whole";
    return base !== undefined && bodiesOf(model).some(isShared) && shares(base);
  };
  return specs.some(shares);
}

/** In order of precedence: the module's own interface, then the names that the spec chose, then those made from them. */
function nameExports(plan: ModulePlan): void {
  const { model, base, prefix, symbols } = plan;
  const hasTypes = plan.sections.some(({ section }) => section.type);
  if (hasTypes) symbols.share(typeKey(plan, "body"), `${prefix}Record`);
  for (const sectionPlan of plan.sections) {
    const { section } = sectionPlan;
    const { name, type } = section;
    const isRenamed = keyOf(section) === "body" && prefix !== base?.prefix;
    if (hasOwnType(sectionPlan) || isRenamed) symbols.share(typeKey(plan, section), typeNameOf(section, prefix));
    if (sectionPlan.form !== "inherited")
      symbols.share(tableKey(section), type ? `${lowerFirst(type.recordType)}Type` : name);
  }
  if (model.fileName && !isDeepStrictEqual(model.fileName, base?.model.fileName))
    symbols.share("layout of file names", "fileName");
  if (plan.spec) {
    symbols.share("definition of spec", "definition");
    symbols.declare("type of document", `${prefix}Document`);
    symbols.declare("type of input", `${prefix}Input`);
  }
  for (const list of plan.lists) symbols.share(listKey("type", list), list.name);
  for (const list of plan.lists) {
    for (const [part, name] of listExportsOf(list)) symbols.share(listKey(part, list), name);
    symbols.share(listKey("codes", list), `${lowerFirst(list.name)}Codes`);
  }
  if (plan.spec) symbols.declare("type of JSON record", `${prefix}RecordJson`);
  if (plan.spec && hasTypes)
    for (const part of ["Parents", "Entry", "RecordInput"]) symbols.declare(`type of ${part}`, prefix + part);
  for (const { form, section, ownRules } of plan.sections) {
    for (const row of section.fields)
      if (row.fields && form === "whole") symbols.share(itemKey(section, row), itemNameOf(section, row));
    const noun = keyOf(section) === "body" ? "" : nounOf(section);
    for (const rule of ownRules) symbols.share(ruleKey(section, rule), `check${noun}${upperFirst(rule.name)}`);
  }
}
