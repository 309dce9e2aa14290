// Sample hints, and rules as data, are in modules of their own: reading and writing never use them.

import { isDeepStrictEqual } from "node:util";
import { type BaseModel, keyOf, type SectionModel } from "../model.js";

export interface SamplesPlan {
  /** Of its module. */
  id: string;
  /** The spec file that defines them. Specs that extend it, and change none of them, share its module. */
  model: BaseModel;
  /** Those that have a hint or a rule. */
  sections: readonly SectionModel[];
}

/** Undefined for a spec that has no hint and no rule. `ids` are those of all other modules. */
export function placeSamples(model: BaseModel, ids: readonly string[]): SamplesPlan | undefined {
  const sections = sectionsWithSamples(model);
  if (sections.length === 0) return undefined;
  if (model.base && isDeepStrictEqual(contentOf(model), contentOf(model.base))) return placeSamples(model.base, ids);
  let id = `${model.id}.samples`;
  while (ids.some((other) => other.toLowerCase() === id.toLowerCase())) id += "_";
  return { id, model, sections };
}

function sectionsWithSamples({ sections }: BaseModel): SectionModel[] {
  return sections.filter(({ samples, rules }) => Object.keys(samples).length + rules.length > 0);
}

function contentOf(model: BaseModel): unknown {
  return sectionsWithSamples(model).map((section) => [keyOf(section), section.samples, section.rules]);
}
