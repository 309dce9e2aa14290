// The names of the root module, which is the library over every spec of the folder.

import type { CodeListModel, SpecModel } from "../model.js";
import { camelCase, wordsOf } from "../names.js";
import { type ListUse, type RootList, relabelledCodes, rootListsOf } from "../root-lists.js";
import { listKey, type ModulePlan, moduleOfList } from "./place-modules.js";
import { type SymbolKey, Symbols } from "./symbols.js";

export interface IndexPlan {
  /** In the order of their ids, each with the name that its module is imported under. */
  specs: readonly { plan: ModulePlan; alias: string }[];
  lists: readonly IndexedList[];
  symbols: Symbols;
}

export interface IndexedList {
  list: CodeListModel;
  /** What the root exports of it. */
  keys: readonly SymbolKey[];
  /** The module that declares the very same list, if one does. */
  from: ModulePlan | undefined;
}

export function placeIndex(modules: readonly ModulePlan[], specs: readonly SpecModel[]): IndexPlan {
  const symbols = new Symbols();
  const planOf = (spec: SpecModel): ModulePlan => modules.find((plan) => plan.spec === spec) as ModulePlan;
  const moduleOf = ({ spec, list }: ListUse): ModulePlan => moduleOfList(planOf(spec), list);
  const plans = specs.map(planOf);
  for (const name of ["SpecId", "FluxDocument", "FluxInput", "FluxRecord", "FluxSpec"])
    symbols.declare(`${name} of index`, name);
  for (const { prefix } of plans) symbols.declare(`record of ${prefix}`, `${prefix}Record`);
  const lists = rootListsOf(specs).map((root): IndexedList => {
    const { merged: list, uses } = root;
    const keys = (["type", "labels", "values", ...(list.open ? (["label"] as const) : [])] as const).map((part) => {
      const key = listKey(part, list);
      const first = uses.find((use) => part !== "label" || use.list.open) as ListUse;
      symbols.declare(key, moduleOf(first).symbols.nameOf(key));
      return key;
    });
    const whole = uses.find((use) => isWhole(root, use));
    return { list, keys, from: whole && moduleOf(whole) };
  });
  for (const { prefix } of plans) symbols.declare(`JSON record of ${prefix}`, `${prefix}RecordJson`);
  const aliased = plans.map((plan) => ({
    plan,
    alias: symbols.declare(`module of ${plan.model.id}`, aliasOf(plan.model.id)),
  }));
  return { specs: aliased, lists, symbols };
}

/** `acme/table/01-0` is `acmeTableV010`. The version mark also keeps an alias from being a keyword. */
export function aliasOf(id: string): string {
  const words = wordsOf(id);
  const version = words.findIndex((word) => /^\d/.test(word));
  return camelCase(version < 0 ? [...words, "v"] : words.toSpliced(version, 0, "v"));
}

function isWhole(root: RootList, use: ListUse): boolean {
  const { open, values } = root.merged;
  return use.list.open === open && use.list.values.length === values.length && relabelledCodes(root, use).length === 0;
}
