// The code lists of a module that covers several specs. Lists of one name are merged, so that a new spec takes none away.

import { groupBy } from "../runtime/internal.js";
import { type CodeListModel, codeListsOf, type SpecModel } from "./model.js";
import { typePrefix } from "./names.js";

export interface ListUse {
  spec: SpecModel;
  list: CodeListModel;
}

export interface MergedList {
  /** Every code of its uses, each with the label of the first use that has it. It is open if one of them is. */
  merged: CodeListModel;
  uses: readonly ListUse[];
}

export function rootListsOf(specs: readonly SpecModel[]): MergedList[] {
  return mergeLists(specs.toSorted(establishedFirst));
}

/** In the order of their names. A list that no field uses counts only if no other has its name. */
export function mergeLists(specs: readonly SpecModel[]): MergedList[] {
  const used = specs.flatMap((spec) => codeListsOf(spec).map((list) => ({ spec, list })));
  const declared = specs.flatMap((spec) => spec.lists.map((list) => ({ spec, list })));
  const names = new Set(declared.map(({ list }) => list.name));
  return [...names].sort().flatMap((name) => {
    const isNamed = ({ list }: ListUse): boolean => list.name === name;
    return mergeNamesakes(name, (used.some(isNamed) ? used : declared).filter(isNamed), names);
  });
}

/**
 * The versions of one flux may reword a label. But if another flux gives a code another label, its list is another one,
 * and gets the flux's name before its own, as in `FactTarif`.
 */
function mergeNamesakes(name: string, uses: readonly ListUse[], takenNames: ReadonlySet<string>): MergedList[] {
  let main = merge(name, []);
  const others: MergedList[] = [];
  for (const [prefix, ofFlux] of groupBy(uses, ({ spec }) => typePrefix(spec))) {
    let ownName = prefix + name;
    while (takenNames.has(ownName)) ownName += "_";
    const own = merge(ownName, ofFlux);
    if (relabelledCodes(main.merged, own.merged).length > 0) others.push(own);
    else main = merge(name, [...main.uses, ...ofFlux]);
  }
  return [main, ...others];
}

function merge(name: string, uses: readonly ListUse[]): MergedList {
  const labels = new Map<string, string>();
  for (const { code, label } of uses.flatMap(({ list }) => list.values)) if (!labels.has(code)) labels.set(code, label);
  const values = [...labels].map(([code, label]) => ({ code, label }));
  return { merged: { name, open: uses.some(({ list }) => list.open), values }, uses };
}

/** The codes that both lists have, with different labels. */
export function relabelledCodes(one: CodeListModel, other: CodeListModel): string[] {
  const labels = new Map(one.values.map(({ code, label }) => [code, label]));
  return other.values.filter(({ code, label }) => (labels.get(code) ?? label) !== label).map(({ code }) => code);
}

/** Built-in ids first, and a base before the specs that extend it: those were probably there first. */
function establishedFirst(a: SpecModel, b: SpecModel): number {
  const depthOf = ({ base }: Pick<SpecModel, "base">): number => (base ? 1 + depthOf(base) : 0);
  return Number(b.hasBuiltInId) - Number(a.hasBuiltInId) || depthOf(a) - depthOf(b) || (a.id < b.id ? -1 : 1);
}
