// The names of the merged code lists, in a module that covers several specs.

import { type ListUse, type MergedList, relabelledCodes } from "../merged-lists.js";
import type { CodeListModel, SpecModel } from "../model.js";
import { listExportsOf, listKey, type ModulePlan, moduleOfList } from "./place-modules.js";
import type { Symbols } from "./symbols.js";

export interface PlacedList {
  list: CodeListModel;
  /** The very same list, and the module that declares it, if one does. */
  from: { plan: ModulePlan; list: CodeListModel } | undefined;
}

export function placeLists(
  lists: readonly MergedList[],
  planOf: (spec: SpecModel) => ModulePlan,
  symbols: Symbols,
): PlacedList[] {
  const moduleOf = ({ spec, list }: ListUse): ModulePlan => moduleOfList(planOf(spec), list);
  const declare = ({ merged, uses }: MergedList, isWanted: (part: string) => boolean): void => {
    for (const [part, usualName] of listExportsOf(merged).filter(([one]) => isWanted(one))) {
      // It keeps the name that it has in the spec's own module, which may have needed an underscore.
      const first = uses.find(
        ({ list }) => list.name === merged.name && listExportsOf(list).some(([one]) => one === part),
      );
      symbols.share(listKey(part, merged), first ? moduleOf(first).symbols.nameOf(listKey(part, merged)) : usualName);
    }
  };
  // The lists' own names come before those that are made from them.
  for (const list of lists) declare(list, (part) => part === "type");
  return lists.map(({ merged, uses }) => {
    declare({ merged, uses }, () => true);
    const whole = uses.find(({ list }) => isWhole(merged, list));
    return { list: merged, from: whole && { plan: moduleOf(whole), list: whole.list } };
  });
}

function isWhole(merged: CodeListModel, list: CodeListModel): boolean {
  return (
    list.open === merged.open &&
    list.values.length === merged.values.length &&
    relabelledCodes(merged, list).length === 0
  );
}
