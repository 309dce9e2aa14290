import type { SpecModel } from "../model.js";
import { type IndexPlan, placeIndex } from "./place-index.js";
import { type ModulePlan, placeModules } from "./place-modules.js";
import { placeSamples, type SamplesPlan } from "./place-samples.js";

/** All that the emitters of code are told: which module holds what, and under which name. */
export interface Placement {
  modules: readonly ModulePlan[];
  /** By the id of each spec that has some. */
  samples: ReadonlyMap<string, SamplesPlan>;
  index: IndexPlan;
}

export function place(specs: readonly SpecModel[]): Placement {
  const modules = placeModules(specs);
  const ids = modules.map(({ model }) => model.id);
  const samples = new Map<string, SamplesPlan>();
  for (const spec of specs) {
    const plan = placeSamples(spec, ids);
    if (plan) samples.set(spec.id, plan);
  }
  return { modules, samples, index: placeIndex(modules, specs) };
}
