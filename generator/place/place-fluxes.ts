// The module of each flux: that of a folder whose specs all match one flux code.

import { posix } from "node:path";
import { compare, compareVersions, groupBy } from "../../runtime/internal.js";
import { mergeLists } from "../merged-lists.js";
import { type MergedField, type MergedSection, mergeSections } from "../merged-sections.js";
import { type FieldModel, keyOf, type SectionModel, type SpecModel } from "../model.js";
import { isReservedId, typePrefix, upperFirst } from "../names.js";
import type { ModuleIds } from "./module-ids.js";
import { aliasOf } from "./place-index.js";
import { functionName } from "./place-lines.js";
import { type PlacedList, placeLists } from "./place-lists.js";
import { itemKey, itemNameOf, type ModulePlan, typeNameOf } from "./place-modules.js";
import { type SymbolKey, Symbols } from "./symbols.js";

export interface FluxPlan {
  id: string;
  /** The newest first, except that a preferred one comes before any that is not. */
  versions: readonly VersionPlan[];
  newest: VersionPlan;
  sections: readonly MergedSection[];
  lists: readonly PlacedList[];
  symbols: Symbols;
}

export interface VersionPlan {
  spec: SpecModel;
  tables: ModulePlan;
  /** The name that its module is imported under. */
  alias: string;
  /** The module that reads its lines into the flux's records, for the sections whose own records have other keys. */
  allFields: { id: string; sections: readonly SectionModel[]; symbols: Symbols };
}

/** By the id of each flux's module, its versions. A spec or the root may have that id already, and then keeps it. */
export function fluxesOf(specs: readonly SpecModel[]): Map<string, SpecModel[]> {
  const folders = groupBy(specs, ({ id, match }) => match && posix.dirname(id));
  const isFree = (id: string): boolean =>
    id !== "." && !isReservedId(id) && !specs.some((spec) => spec.id.toLowerCase() === id.toLowerCase());
  const hasOneCode = (versions: readonly SpecModel[]): boolean =>
    new Set(versions.map(({ match }) => match?.flux)).size === 1;
  const newestFirst = (a: SpecModel, b: SpecModel): number =>
    Number(b.preferred) - Number(a.preferred) || compareVersions(b.match, a.match) || compare(a.id, b.id);
  return new Map(
    [...folders].flatMap(([id, versions]) =>
      isFree(id) && hasOneCode(versions) ? [[id, versions.sort(newestFirst)]] : [],
    ),
  );
}

export function placeFlux(
  id: string,
  specs: readonly SpecModel[],
  modules: readonly ModulePlan[],
  ids: ModuleIds,
): FluxPlan {
  const tablesOf = (spec: SpecModel): ModulePlan => modules.find((plan) => plan.spec === spec) as ModulePlan;
  const sections = mergeSections(specs);
  const symbols = new Symbols();
  nameTypes(symbols, typePrefix(specs[0] as SpecModel), sections);
  const lists = placeLists(mergeLists(specs), tablesOf, symbols);
  for (const { section, fields } of sections)
    for (const { versions, members } of fields) {
      const row = versions[0] as FieldModel;
      if (members) symbols.declare(itemKey(section, row), itemNameOf(section, row));
    }
  const versions = specs.map((spec): VersionPlan => {
    const narrower = spec.sections.filter((section) => !hasKeysOf(section.fields, mergedOf(sections, section).fields));
    const readers = new Symbols();
    for (const section of narrower) functionName(readers, "read", section);
    return {
      spec,
      tables: tablesOf(spec),
      alias: symbols.declare(`module of ${spec.id}`, aliasOf(posix.basename(spec.id))),
      allFields: { id: ids.beside(spec.id, "all-fields"), sections: narrower, symbols: readers },
    };
  });
  const newest = versions.reduce((best, other) =>
    compareVersions(other.spec.match, best.spec.match) > 0 ? other : best,
  );
  return { id, versions, newest, sections, lists, symbols };
}

export function mergedOf(sections: readonly MergedSection[], section: SectionModel): MergedSection {
  return sections.find(({ versions }) => versions.includes(section)) as MergedSection;
}

export function mergedKey(section: SectionModel): SymbolKey {
  return `type of merged ${keyOf(section)}`;
}

/** The name of a type as one version has it, such as `RejjRecordV014`. */
export function nameInVersion({ symbols }: FluxPlan, key: SymbolKey, { spec, alias }: VersionPlan): string {
  return symbols.declare(`${key} of ${spec.id}`, symbols.nameOf(key) + upperFirst(alias));
}

function nameTypes(symbols: Symbols, prefix: string, sections: readonly MergedSection[]): void {
  const hasTypes = sections.some(({ section }) => section.type);
  for (const part of ["Record", "Document", "Input", "RecordJson", ...(hasTypes ? ["Parents", "Entry"] : [])])
    symbols.declare(`type of ${part}`, prefix + part);
  for (const { section } of sections) {
    if (keyOf(section) === "body" && !hasTypes) symbols.alias(mergedKey(section), "type of Record");
    else symbols.declare(mergedKey(section), typeNameOf(section, `${prefix}Untyped`));
  }
}

function hasKeysOf(own: readonly FieldModel[], all: readonly MergedField[]): boolean {
  return all.every(
    ({ name, members }, index) =>
      name === own[index]?.name && (!members || hasKeysOf(own[index]?.fields ?? [], members)),
  );
}
