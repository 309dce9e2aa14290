// What changes in the root module's code lists, beyond what the change of a field already says.

import { isDeepStrictEqual } from "node:util";
import { type MergedList, rootListsOf } from "../merged-lists.js";
import { codeListsOf, type SpecModel } from "../model.js";
import { type Change, CODE, type Difference } from "./change.js";
import { diffCodes } from "./diff-field.js";

export function diffRoot(old: readonly SpecModel[], specs: readonly SpecModel[]): Change[] {
  const lists = rootListsOf(specs);
  return rootListsOf(old).flatMap((before) => {
    const { name } = before.merged;
    const after = lists.find(({ merged }) => merged.name === name);
    return differencesOf(before, after, specs).map(([text, breaks]) => ({
      spec: "root module",
      section: null,
      field: null,
      // The root's lists read no file.
      breaks: breaks.filter((what) => what !== "files"),
      message: `list ${name}: ${text}`,
    }));
  });
}

function differencesOf(before: MergedList, after: MergedList | undefined, specs: readonly SpecModel[]): Difference[] {
  const isStillThere = ({ spec }: MergedList["uses"][number]): boolean => specs.some(({ id }) => id === spec.id);
  if (!after) return isOfFields(before) || !before.uses.some(isStillThere) ? [] : [["no longer exported", CODE]];
  const isOneList = isOfFields(before) && isOfFields(after) && isAlikeEverywhere(before) && isAlikeEverywhere(after);
  const hasSameSpec = before.uses.some(({ spec }) => after.uses.some((use) => use.spec.id === spec.id));
  return isOneList && hasSameSpec ? [] : diffCodes(before.merged, after.merged);
}

function isOfFields({ uses }: MergedList): boolean {
  return uses.every(({ spec, list }) => codeListsOf(spec).includes(list));
}

function isAlikeEverywhere({ uses }: MergedList): boolean {
  return uses.every(({ list }) => isDeepStrictEqual(list, uses[0]?.list));
}
