import type { RuleModel } from "../model.js";
import type { SamplesPlan } from "../place/place-samples.js";
import { Symbols } from "../place/symbols.js";
import { usePattern } from "./emit-constants.js";
import { bySection, unlessEmpty } from "./emit-section.js";
import { documented, Module, type RuntimePath } from "./module.js";
import { layout } from "./syntax.js";

export function emitSamples({ id, model, sections }: SamplesPlan, runtimePath: RuntimePath): Module {
  const module = new Module({ id, specId: model.id, symbols: new Symbols(), runtimePath });
  const ruleData = ({ name: _, ...rule }: RuleModel): object =>
    rule.kind === "pattern" ? { ...rule, pattern: usePattern(module, rule.pattern) } : rule;
  const data = bySection(sections, ({ samples, rules }) => ({
    samples: unlessEmpty(samples),
    rules: unlessEmpty(rules.map(ruleData)),
  }));
  module.addPendingConstants();
  const lead = `export const samples: ${module.fluxType("SpecParts")} = `;
  module.add(documented("What `gazflux/sample` makes values up from.", `${lead}${layout(data, lead)};`));
  return module;
}
