// The names of the root module, which is the library over every spec of the folder.

import { type CodeListModel, codeListsOf, type SpecModel } from "../model.js";
import { camelCase, wordsOf } from "../names.js";
import { listKey, type ModulePlan, moduleOfList } from "./place-modules.js";
import { type SymbolKey, Symbols } from "./symbols.js";

export interface IndexPlan {
  /** Each with the name that its module is imported under. */
  specs: readonly { plan: ModulePlan; alias: string }[];
  /** The names of each code list that it passes on, from the module that declares it. */
  lists: readonly { from: ModulePlan; keys: readonly SymbolKey[] }[];
  symbols: Symbols;
}

export function placeIndex(modules: readonly ModulePlan[], specs: readonly SpecModel[]): IndexPlan {
  const symbols = new Symbols();
  const plans = specs.map((spec) => modules.find((plan) => plan.spec === spec) as ModulePlan);
  for (const name of ["SpecId", "FluxDocument", "FluxInput", "FluxRecord", "FluxSpec"])
    symbols.declare(`${name} of index`, name);
  for (const { prefix } of plans) symbols.declare(`record of ${prefix}`, `${prefix}Record`);
  const lists = sharedLists(plans).map(({ list, from }) => {
    const keys = (["type", "labels", "values", ...(list.open ? (["label"] as const) : [])] as const).map((part) =>
      listKey(part, list),
    );
    for (const key of keys) symbols.declare(key, from.symbols.nameOf(key));
    return { from, keys };
  });
  for (const { prefix } of plans) symbols.declare(`JSON record of ${prefix}`, `${prefix}RecordJson`);
  const aliased = plans.map((plan) => ({
    plan,
    alias: symbols.declare(`module of ${plan.model.id}`, aliasOf(plan.model.id)),
  }));
  return { specs: aliased, lists, symbols };
}

/** `acme/table/01-0` is `acmeTableV010`. The version mark also keeps an alias from being a keyword. */
function aliasOf(id: string): string {
  const words = wordsOf(id);
  const version = words.findIndex((word) => /^\d/.test(word));
  return camelCase(version < 0 ? [...words, "v"] : words.toSpliced(version, 0, "v"));
}

/** A list whose codes differ from spec to spec is exported only by each spec's own module. */
function sharedLists(plans: readonly ModulePlan[]): { list: CodeListModel; from: ModulePlan }[] {
  const uses = plans.flatMap((plan) =>
    codeListsOf(plan.model).map((list) => ({ list, from: moduleOfList(plan, list) })),
  );
  const byName = new Map(uses.map((use) => [use.list.name, use]));
  return [...byName.values()]
    .filter(({ list, from }) => uses.every((use) => use.list.name !== list.name || use.from === from))
    .sort((a, b) => (a.list.name < b.list.name ? -1 : 1));
}
