// A spec's `inForce`, which also reads the versions that the spec extends.

import { bodiesOf } from "../model.js";
import { aliasOf } from "../place/place-index.js";
import { type ModulePlan, typeKey } from "../place/place-modules.js";
import { type Module, PURE } from "./module.js";

export function emitInForce(module: Module, plan: ModulePlan): void {
  const bases = basesOf(plan);
  // Without one of its own, the module would pass on its base's, which does not know this version.
  const identity = [plan, ...bases].find(({ spec }) => spec?.identity)?.spec?.identity;
  if (!identity) return;
  const { flux } = plan.model.match ?? {};
  const older = bases.filter(({ spec }) => flux !== undefined && spec?.match?.flux === flux).reverse();
  const recordKeyOf = (version: ModulePlan): ReturnType<typeof typeKey> =>
    typeKey(version, bodiesOf(version.model).find(({ type }) => type?.recordType === identity.recordType) ?? "body");
  const exportOf = (version: ModulePlan, name: string): string => {
    const { id } = version.model;
    const alias = version === plan.base ? "base" : module.symbols.declare(`module of ${id}`, aliasOf(id));
    return module.member(alias, module.pathTo(id), name, false);
  };
  const record = module.refer(recordKeyOf(plan));
  const olderRecords = older.map((version) => exportOf(version, version.symbols.nameOf(recordKeyOf(version))));
  const value =
    older.length > 0 ? `${record} | ${module.fluxType("Upgraded", olderRecords.join(" | "), record)}` : record;
  const specs = ["runtimeSpec", ...older.map((version) => exportOf(version, "runtimeSpec"))];
  module.add(
    `export const inForce: ${module.fluxType("InForce", value)} = ${PURE} ${module.flux("inForceReader")}(${specs.join(", ")});`,
  );
}

function basesOf({ base }: ModulePlan): ModulePlan[] {
  return base ? [base, ...basesOf(base)] : [];
}
