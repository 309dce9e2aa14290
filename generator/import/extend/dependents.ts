// Finds what the old spec says about its fields, such as a rule, that the new guide makes impossible.

import { valueAt } from "../../load/merge.js";
import type { MergedSpec } from "../../load/schema.js";
import { tablePathsOf } from "./difference.js";

export interface BrokenSetting {
  path: string[];
  problem: string;
}

/** Each setting is tried alone, by loading the spec. `problemsWithout` loads it with these paths set to null. */
export function brokenDependents(
  base: MergedSpec,
  problemsWithout: (paths: readonly string[][]) => string[],
): BrokenSetting[] {
  const all = [
    ...tablePathsOf(base).flatMap((table) =>
      ["rules", "totals", "roles"].flatMap((key) =>
        Object.keys(valueAt(base, [...table, key]) ?? {}).map((name) => [...table, key, name]),
      ),
    ),
    ...(base.lifecycle ? [["lifecycle"]] : []),
    ...(base.identity ? [["identity"]] : []),
    ...(base.body?.widths ? [["body", "widths"]] : []),
  ];
  if (problemsWithout([]).length === 0) return [];
  return all.flatMap((path) => {
    const isNeeded = (other: string[]): boolean => other[1] === "roles" && path[1] !== "roles";
    const others = all.filter((other) => other !== path && !isNeeded(other));
    const without = problemsWithout([...others, path]);
    const problem = problemsWithout(others).find((found) => !without.includes(found));
    return problem ? [{ path, problem }] : [];
  });
}
