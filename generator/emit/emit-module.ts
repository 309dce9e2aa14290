// The module of one spec file: its record first, then what the record's table needs, then the rest.

import { type ModulePlan, typeKey } from "../place/place-modules.js";
import type { SamplesPlan } from "../place/place-samples.js";
import { hasOwnType, type SectionPlan } from "../place/place-section.js";
import { emitList } from "./emit-list.js";
import { emitPatch, emitPatchedType } from "./emit-patch.js";
import { emitSectionCode, emitSectionTable } from "./emit-section.js";
import { emitSpec } from "./emit-spec.js";
import { documented, Module, type RuntimePath, union } from "./module.js";
import { layout } from "./syntax.js";

export function emitModule(plan: ModulePlan, samples: SamplesPlan | undefined, runtimePath: RuntimePath): Module {
  const { model, base, symbols } = plan;
  const module = new Module({ id: model.id, specId: model.id, baseId: base?.model.id, symbols, runtimePath });
  module.exportInherited();
  const bodies = plan.sections.filter(({ section }) => section.name === "body");
  if (bodies[0]?.section.type) {
    const types = bodies.map(({ section }) => module.refer(typeKey(plan, section)));
    module.add(documented("Narrow it on `recordType`.", union(module.refer(typeKey(plan, "body")), types)));
  }
  for (const body of bodies) emitCode(module, plan, body);
  for (const list of plan.lists)
    emitList(
      module,
      list,
      base?.model.lists.find(({ name }) => name === list.name),
    );
  for (const body of bodies) emitTable(module, plan, body);
  for (const section of plan.sections.filter((other) => !bodies.includes(other))) {
    emitCode(module, plan, section);
    emitTable(module, plan, section);
  }
  if (symbols.isOwn("layout of file names")) {
    const lead = `export const ${module.refer("layout of file names")}: ${module.fluxType("FileNameLayout")} = `;
    module.add(`${lead}${layout(model.fileName, lead)};`);
  }
  if (plan.spec) emitSpec(module, plan, plan.spec, samples);
  return module;
}

function emitCode(module: Module, plan: ModulePlan, sectionPlan: SectionPlan): void {
  const { section } = sectionPlan;
  const key = typeKey(plan, section);
  if (!plan.symbols.isOwn(key)) return;
  const type = module.refer(key);
  const baseType = (): string => module.inherited(typeKey(plan.base as ModulePlan, section));
  if (!hasOwnType(sectionPlan)) module.add(`export type ${type} = ${baseType()};`);
  else if (sectionPlan.form === "patch") emitPatchedType(module, sectionPlan, type, baseType());
  else emitSectionCode(module, section, type);
}

function emitTable(module: Module, plan: ModulePlan, sectionPlan: SectionPlan): void {
  if (sectionPlan.form === "inherited") return;
  const type = module.refer(typeKey(plan, sectionPlan.section));
  if (sectionPlan.form === "patch") emitPatch(module, sectionPlan, type);
  else emitSectionTable(module, sectionPlan.section, type);
}
