// The types that only a body of several record types has.

import { StructureKind } from "ts-morph";
import { ancestorsOf, bodiesOf, type SectionModel, type SpecModel } from "../model.js";
import { type ModulePlan, typeKey } from "../place/place-modules.js";
import { docs, documented, type Module, union } from "./module.js";
import { quote } from "./syntax.js";

export function emitRecordTypes(module: Module, plan: ModulePlan, spec: SpecModel): void {
  const bodies = bodiesOf(spec);
  const typeOf = (section: SectionModel): string => module.refer(typeKey(plan, section));
  module.add({
    kind: StructureKind.Interface,
    isExported: true,
    name: module.refer("type of Parents"),
    docs: docs("The records that enclose each type, outermost first."),
    properties: bodies.map((section) => ({
      name: section.type?.recordType ?? "",
      type: `readonly [${ancestorsOf(section, bodies).map(typeOf).join(", ")}]`,
    })),
  });
  const entry = [
    module.fluxType("Entry", module.refer(typeKey(plan, "body"))),
    module.fluxType("Nesting", module.refer("type of document")),
  ];
  module.add(
    documented(
      "What `entries()` gives. Narrow it on its own `recordType`.",
      union(module.refer("type of Entry"), [entry.join(" & ")]),
    ),
  );
  const inputs = bodies.map((section) => {
    const derived = [...Object.keys(section.type?.fromTag ?? {}), ...(section.totals ?? []).map(({ field }) => field)];
    return module.fluxType("Input", typeOf(section), ...(derived.length > 0 ? [derived.map(quote).join(" | ")] : []));
  });
  module.add(
    documented(
      "A record as one writes it: its tag and its totals may be left out.",
      union(module.refer("type of RecordInput"), inputs),
    ),
  );
}
