// What differs between two folders of specs, each beside the built-in ones.

import { loadSpecs } from "../load/load-specs.js";
import type { SpecPath } from "../load/spec-files.js";
import type { BaseModel, SpecModel } from "../model.js";
import { BOTH, type Change, CODE, NOTHING } from "./change.js";
import { diffRoot } from "./diff-root.js";
import { diffSpecs, keepsItsFiles } from "./diff-specs.js";

export interface Project {
  files: readonly SpecPath[];
  /** Whether the built-in specs are generated too, and so are part of the root module. */
  withBuiltIns: boolean | undefined;
}

export function diffProjects(before: Project, after: Project): Change[] {
  const [old, now] = [loadSpecs(before.files), loadSpecs(after.files)];
  const generatedBy = ({ withBuiltIns }: Project, specs: readonly SpecModel[]): SpecModel[] =>
    specs.filter(({ origin }) => withBuiltIns || origin === "own");
  const [oldModules, modules] = [generatedBy(before, old), generatedBy(after, now)];
  const changes = [...new Set([...old, ...now].map(({ id }) => id))].sort().flatMap((id): Change[] => {
    const [a, b] = [old, now].map((specs) => specs.find((spec) => spec.id === id));
    const whole = (message: string, breaks = NOTHING): Change[] => [
      { spec: id, section: null, field: null, breaks, message },
    ];
    if (!b) return whole(`spec ${id} removed`, BOTH);
    if (!a) {
      const earlier = nearestSpec(b.base, now) ?? latestVersion(b, old);
      return [...whole(`spec ${id} added`), ...(earlier ? diffSpecs(earlier, b, keepsItsFiles(earlier, b)) : [])];
    }
    if (!oldModules.includes(a) || modules.includes(b)) return diffSpecs(a, b);
    // Its generated module goes, though the built-in spec still reads the files.
    const gone = a.origin === "own" ? "removed; the built-in one takes its place" : "is no longer generated";
    return [...whole(`spec ${id} ${gone}`, CODE), ...diffSpecs(a, b)];
  });
  return [...changes, ...diffRoot(oldModules, modules)];
}

/** A base with no body is not a version of anything. */
function nearestSpec(base: BaseModel | undefined, specs: readonly SpecModel[]): SpecModel | undefined {
  return base && (specs.find(({ id }) => id === base.id) ?? nearestSpec(base.base, specs));
}

/** For a spec that extends no other version of its flux: the root's type of that flux's records now covers both. */
function latestVersion(spec: SpecModel, specs: readonly SpecModel[]): SpecModel | undefined {
  const versions = specs.filter(({ match }) => match && match.flux === spec.match?.flux);
  const ofDistributor = versions.filter((other) =>
    other.match?.distributors.some((code) => spec.match?.distributors.includes(code)),
  );
  return ofDistributor.at(-1) ?? versions.at(-1);
}
