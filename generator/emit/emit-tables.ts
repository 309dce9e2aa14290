// What one spec file says, for a reviewer: its record first, then what the record's table needs, then the rest.

import { type ModulePlan, typeKey } from "../place/place-modules.js";
import { hasOwnType, type SectionPlan } from "../place/place-section.js";
import { emitDefinition } from "./emit-definition.js";
import { emitList } from "./emit-list.js";
import { emitPatch, emitPatchedType } from "./emit-patch.js";
import { emitSectionTable, emitSectionType } from "./emit-section.js";
import { documented, Module, type RuntimePath, union } from "./module.js";
import { layout } from "./syntax.js";

export function emitTables(plan: ModulePlan, runtimePath: RuntimePath): Module {
  const { model, base, symbols } = plan;
  const source = base && ({ alias: "base", id: base.tablesId, symbols: base.symbols } as const);
  const module = new Module({ id: plan.tablesId, specId: model.id, source, symbols, runtimePath });
  module.exportInherited();
  const bodies = plan.sections.filter(({ section }) => section.name === "body");
  if (bodies[0]?.section.type) {
    const types = bodies.map(({ section }) => module.refer(typeKey(plan, section)));
    module.add(documented("Narrow it on `recordType`.", union(module.refer(typeKey(plan, "body")), types)));
  }
  for (const body of bodies) emitType(module, plan, body);
  for (const list of plan.lists)
    emitList(
      module,
      list,
      base?.model.lists.find(({ name }) => name === list.name),
    );
  for (const body of bodies) emitTable(module, plan, body);
  for (const section of plan.sections.filter((other) => !bodies.includes(other))) {
    emitType(module, plan, section);
    emitTable(module, plan, section);
  }
  if (symbols.isOwn("layout of file names")) {
    const lead = `export const ${module.refer("layout of file names")}: ${module.fluxType("FileNameFormat")} = `;
    module.add(`${lead}${layout(model.fileName, lead)};`);
  }
  if (plan.spec) emitDefinition(module, plan, plan.spec);
  return module;
}

function emitType(module: Module, plan: ModulePlan, sectionPlan: SectionPlan): void {
  const { section } = sectionPlan;
  const key = typeKey(plan, section);
  if (!plan.symbols.isOwn(key)) return;
  const type = module.refer(key);
  const baseType = (): string => module.inherited(typeKey(plan.base as ModulePlan, section));
  if (!hasOwnType(sectionPlan)) module.add(`export type ${type} = ${baseType()};`);
  else if (sectionPlan.form === "patch") emitPatchedType(module, sectionPlan, type, baseType());
  else emitSectionType(module, section, type);
}

function emitTable(module: Module, plan: ModulePlan, sectionPlan: SectionPlan): void {
  if (sectionPlan.form === "inherited") return;
  const type = module.refer(typeKey(plan, sectionPlan.section));
  if (sectionPlan.form === "patch") emitPatch(module, sectionPlan, type);
  else emitSectionTable(module, sectionPlan, type);
}
