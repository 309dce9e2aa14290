// A spec's `inForce`, which also reads the versions that the spec extends.

import { bodiesOf } from "../model.js";
import { aliasOf } from "../place/place-index.js";
import { type ModulePlan, typeKey } from "../place/place-modules.js";
import { type Module, PURE } from "./module.js";
import { call } from "./syntax.js";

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
  const olderRecords = older.map((version) => exportOf(version, version.symbols.nameOf(recordKeyOf(version))));
  const upgraded = olderRecords.map((type) => module.fluxType("Upgraded", type, record));
  if (older.length > 0) module.add(`type RecordInForce = ${[record, ...upgraded].join(" | ")};`);
  const specs = ["runtimeSpec", ...older.map((version) => exportOf(version, "runtimeSpec"))];
  const lead = `export const inForce: ${module.fluxType("InForce", older.length > 0 ? "RecordInForce" : record)} = `;
  module.add(`${lead}${call(`${PURE} ${module.flux("inForceReader")}`, specs, lead.length)};`);
}

function basesOf({ base }: ModulePlan): ModulePlan[] {
  return base ? [base, ...basesOf(base)] : [];
}
