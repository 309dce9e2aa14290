// A spec's `inForce`, which also reads the versions that the spec extends.

import { changesType, mergeSections } from "../merged-sections.js";
import { bodiesOf } from "../model.js";
import { aliasOf } from "../place/place-index.js";
import { type ModulePlan, typeKey } from "../place/place-modules.js";
import { type Module, PURE, union } from "./module.js";
import { call, quote } from "./syntax.js";

export function emitInForce(module: Module, plan: ModulePlan): void {
  const bases = basesOf(plan);
  // A version that drops the identity still has its lines judged beside those of the older ones.
  const identity = [plan, ...bases].find(({ spec }) => spec?.identity)?.spec?.identity;
  if (!identity) return;
  const { flux } = plan.model.match ?? {};
  const older = bases.filter(({ spec }) => flux !== undefined && spec?.match?.flux === flux).reverse();
  const recordKeyOf = (version: ModulePlan): ReturnType<typeof typeKey> =>
    typeKey(version, bodiesOf(version.model).find(({ type }) => type?.recordType === identity.recordType) ?? "body");
  const exportOf = (version: ModulePlan, name: string): string => {
    const { id } = version.model;
    return module.member(module.symbols.declare(`module of ${id}`, aliasOf(id)), module.pathTo(id), name, false);
  };
  const record = module.refer(recordKeyOf(plan));
  const specs = ["runtimeSpec", ...older.map((version) => exportOf(version, "runtimeSpec"))];
  const members = [
    { id: quote(plan.model.id), type: record },
    ...older.map((version) => ({
      id: quote(version.model.id),
      type: module.fluxType("Upgraded", exportOf(version, version.symbols.nameOf(recordKeyOf(version))), record),
    })),
  ];
  // Versions that differ in a unit are refused when they are read. Those that differ in a type are given together.
  const retyped = mergeSections([plan, ...older].flatMap(({ spec }) => spec ?? []))
    .filter(({ section }) => section.name === "body")
    .flatMap(({ changed }) => changed.filter(changesType).map(({ name }) => quote(name)));
  if (retyped.length > 0) members.push({ id: "never", type: module.fluxType("Lacking", record, retyped.join(" | ")) });
  const entries = members.map(({ id, type }) => module.fluxType("SourcedRecord", type, id));
  module.add(union("EntryInForce", entries, false));
  const lead = `export const inForce: ${module.fluxType("InForce", 'EntryInForce["record"]', "EntryInForce")} = `;
  module.add(`${lead}${call(`${PURE} ${module.flux("inForceReader")}`, specs, lead.length)};`);
}

function basesOf({ base }: ModulePlan): ModulePlan[] {
  return base ? [base, ...basesOf(base)] : [];
}
