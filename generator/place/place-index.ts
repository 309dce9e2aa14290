// The names of the root module, which is the library over every spec of the folder.

import { rootListsOf } from "../merged-lists.js";
import type { SpecModel } from "../model.js";
import { camelCase, wordsOf } from "../names.js";
import { type PlacedList, placeLists } from "./place-lists.js";
import type { ModulePlan } from "./place-modules.js";
import { Symbols } from "./symbols.js";

export interface IndexPlan {
  /** In the order of their ids, each with the name that its module is imported under. */
  specs: readonly { plan: ModulePlan; alias: string }[];
  lists: readonly PlacedList[];
  symbols: Symbols;
}

export function placeIndex(modules: readonly ModulePlan[], specs: readonly SpecModel[]): IndexPlan {
  const symbols = new Symbols();
  const planOf = (spec: SpecModel): ModulePlan => modules.find((plan) => plan.spec === spec) as ModulePlan;
  const plans = specs.map(planOf);
  for (const name of ["SpecId", "FluxDocument", "FluxInput", "FluxRecord", "FluxSpec"])
    symbols.declare(`${name} of index`, name);
  for (const { prefix } of plans) symbols.declare(`record of ${prefix}`, `${prefix}Record`);
  const lists = placeLists(rootListsOf(specs), planOf, symbols);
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
