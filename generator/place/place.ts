import type { SpecModel } from "../model.js";
import { type IndexPlan, placeIndex } from "./place-index.js";
import { type ModulePlan, placeModules } from "./place-modules.js";

/** All that the emitters of code are told: which module holds what, and under which name. */
export interface Placement {
  modules: readonly ModulePlan[];
  index: IndexPlan;
}

/** The root library tries the specs in this order. */
export function place(specs: readonly SpecModel[]): Placement {
  const modules = placeModules(specs);
  return { modules, index: placeIndex(modules, specs) };
}
