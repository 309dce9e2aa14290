// Sample hints, and rules as data, are in modules of their own: reading and writing never use them.

import { isDeepStrictEqual } from "node:util";
import { type BaseModel, keyOf, type SectionModel } from "../model.js";
import type { ModuleIds } from "./module-ids.js";

export interface SamplesPlan {
  /** Of its module. */
  id: string;
  /** The spec file that defines them. Specs that extend it, and change none of them, share its module. */
  model: BaseModel;
  /** Those that have a hint or a rule. */
  sections: readonly SectionModel[];
}

/** Undefined for a spec that has no hint and no rule. */
export function placeSamples(model: BaseModel, ids: ModuleIds): SamplesPlan | undefined {
  const sections = sectionsWithSamples(model);
  if (sections.length === 0) return undefined;
  if (model.base && isDeepStrictEqual(contentOf(model), contentOf(model.base))) return placeSamples(model.base, ids);
  return { id: ids.beside(model.id, "samples"), model, sections };
}

function sectionsWithSamples({ sections }: BaseModel): SectionModel[] {
  return sections.filter(({ samples, rules }) => Object.keys(samples).length + rules.length > 0);
}

function contentOf(model: BaseModel): unknown {
  return sectionsWithSamples(model).map((section) => [keyOf(section), section.samples, section.rules]);
}
