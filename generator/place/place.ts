import type { SectionModel, SpecModel } from "../model.js";
import { ModuleIds } from "./module-ids.js";
import { type FluxPlan, fluxesOf, placeFlux } from "./place-fluxes.js";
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
  fluxes: readonly FluxPlan[];
  index: IndexPlan;
}

/**
 * `versions` are the specs that the modules of fluxes are made from, if those are wanted. Any that is not among `specs`
 * is left out of the root module.
 */
export function place(specs: readonly SpecModel[], versions: readonly SpecModel[] = []): Placement {
  const fluxes = [...fluxesOf(versions)];
  const all = [...new Set([...specs, ...fluxes.flatMap(([, ofFlux]) => ofFlux)])];
  const ids = new ModuleIds([...all.map(({ id }) => id), ...fluxes.map(([id]) => id)]);
  const modules = placeModules(all, ids);
  const samples = new Map<string, SamplesPlan>();
  for (const spec of all) {
    const plan = placeSamples(spec, ids);
    if (plan) samples.set(spec.id, plan);
  }
  return {
    modules,
    lines: placeLines(modules, ids),
    samples,
    fluxes: fluxes.map(([id, ofFlux]) => placeFlux(id, ofFlux, modules, ids)),
    index: placeIndex(modules, specs),
  };
}

/** The files that show what the specs say: their types, their rows and their rules. All the others follow from these. */
export function filesToReview({ modules, fluxes }: Placement): string[] {
  return [
    ...modules.flatMap(({ tablesId: id }) => [`${id}.ts`, `${id}.js`, `${id}.d.ts`]),
    ...fluxes.flatMap(({ id }) => [`${id}.ts`, `${id}.d.ts`]),
    "package.json",
  ];
}
