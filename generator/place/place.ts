import type { SectionModel, SpecModel } from "../model.js";
import { ModuleIds } from "./module-ids.js";
import { type IndexPlan, placeIndex } from "./place-index.js";
import { type LinesPlan, placeLines } from "./place-lines.js";
import { type ModulePlan, placeModules } from "./place-modules.js";
import { placeSamples, type SamplesPlan } from "./place-samples.js";

/** All that the emitters of code are told: which module holds what, and under which name. */
export interface Placement {
  modules: readonly ModulePlan[];
  /** By each section of each spec. */
  lines: ReadonlyMap<SectionModel, LinesPlan>;
  /** By the id of each spec that has some. */
  samples: ReadonlyMap<string, SamplesPlan>;
  index: IndexPlan;
}

export function place(specs: readonly SpecModel[]): Placement {
  const ids = new ModuleIds(specs);
  const modules = placeModules(specs, ids);
  const samples = new Map<string, SamplesPlan>();
  for (const spec of specs) {
    const plan = placeSamples(spec, ids);
    if (plan) samples.set(spec.id, plan);
  }
  return { modules, lines: placeLines(modules, ids), samples, index: placeIndex(modules, specs) };
}

/** The modules that show what a spec says: its types, its rows and its rules. All the others follow from them. */
export function idsToReview({ modules }: Placement): string[] {
  return modules.map(({ tablesId }) => tablesId);
}
