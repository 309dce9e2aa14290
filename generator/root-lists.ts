// The code lists that the root module exports. Lists of one name are merged, so that a new spec takes none away.

import { type CodeListModel, codeListsOf, type SpecModel } from "./model.js";

export interface ListUse {
  spec: SpecModel;
  list: CodeListModel;
}

export interface RootList {
  /** Every code of its uses, each with the label of the first use that has it. It is open if one of them is. */
  merged: CodeListModel;
  uses: readonly ListUse[];
}

/** In the order of their names. A list that no field uses counts only if no other has its name. */
export function rootListsOf(specs: readonly SpecModel[]): RootList[] {
  const ordered = specs.toSorted(establishedFirst);
  const used = ordered.flatMap((spec) => codeListsOf(spec).map((list) => ({ spec, list })));
  const declared = ordered.flatMap((spec) => spec.lists.map((list) => ({ spec, list })));
  return [...new Set(declared.map(({ list }) => list.name))].sort().map((name) => {
    const isNamed = ({ list }: ListUse): boolean => list.name === name;
    const uses = (used.some(isNamed) ? used : declared).filter(isNamed);
    const labels = new Map<string, string>();
    for (const { code, label } of uses.flatMap(({ list }) => list.values))
      if (!labels.has(code)) labels.set(code, label);
    const values = [...labels].map(([code, label]) => ({ code, label }));
    return { merged: { name, open: uses.some(({ list }) => list.open), values }, uses };
  });
}

/** The codes to which a use gives another label than the root does. */
export function relabelledCodes({ merged }: RootList, { list }: ListUse): string[] {
  const labels = new Map(merged.values.map(({ code, label }) => [code, label]));
  return list.values.filter(({ code, label }) => labels.get(code) !== label).map(({ code }) => code);
}

/** Built-in ids first, and a base before the specs that extend it: those were probably there first. */
function establishedFirst(a: SpecModel, b: SpecModel): number {
  const depthOf = ({ base }: Pick<SpecModel, "base">): number => (base ? 1 + depthOf(base) : 0);
  return Number(b.hasBuiltInId) - Number(a.hasBuiltInId) || depthOf(a) - depthOf(b) || (a.id < b.id ? -1 : 1);
}
