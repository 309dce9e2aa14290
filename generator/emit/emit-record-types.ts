// The types of a body's records beyond their interfaces: their parents, and what one may leave out to write them.

import { StructureKind } from "ts-morph";
import { groupBy, isPlain } from "../../runtime/internal.js";
import { ancestriesOf, bodiesOf, type SectionModel, type SpecModel } from "../model.js";
import { type ModulePlan, typeKey } from "../place/place-modules.js";
import { filledFields, filledMembers, inputTypeOf } from "./input-types.js";
import { docs, documented, type Module, type Property, union } from "./module.js";

/** The property by which a document names the interface of its records' parents. */
export const PARENT_TYPES: Property = {
  name: "parentTypes",
  isReadonly: true,
  hasQuestionToken: true,
  docs: docs("Never set: it gives `entries()` its types."),
};

export function emitRecordTypes(module: Module, plan: ModulePlan, spec: SpecModel): void {
  emitParents(module, plan.symbols.nameOf("type of Parents"), [spec], (section) =>
    module.refer(typeKey(plan, section)),
  );
  const [entry, document] = [plan.symbols.nameOf("type of Entry"), plan.symbols.nameOf("type of document")];
  emitEntry(module, entry, module.refer(typeKey(plan, "body")), document);
}

/** For each record type, the chains of parents that it can have in any of these specs. */
export function emitParents(
  module: Module,
  name: string,
  specs: readonly SpecModel[],
  typeOf: (section: SectionModel) => string,
): void {
  const chains = specs.map(bodiesOf).flatMap((bodies) =>
    bodies.flatMap((section) =>
      ancestriesOf(section, bodies).map((chain) => ({
        recordType: section.type?.recordType ?? "",
        type: `readonly [${chain.map(typeOf).join(", ")}]`,
      })),
    ),
  );
  module.add({
    kind: StructureKind.Interface,
    isExported: true,
    name,
    docs: docs("The records that enclose each type, outermost first."),
    properties: [...groupBy(chains, ({ recordType }) => recordType)].map(([recordType, ofType]) => ({
      name: recordType,
      type: [...new Set(ofType.map(({ type }) => type))].join(" | "),
    })),
  });
}

export function emitEntry(module: Module, name: string, record: string, document: string): void {
  const type = `${module.fluxType("Entry", record)} & ${module.fluxType("Nesting", document)}`;
  module.add(documented("What `entries()` gives. Narrow it on its own `recordType`.", union(name, [type])));
}

/** Undefined if a record is written as its interface has it, less what is null. */
export function emitRecordInput(module: Module, plan: ModulePlan, spec: SpecModel): string | undefined {
  const { body } = spec;
  if (!body.type && filledFields(body).length + filledMembers(body).length === 0) return undefined;
  const name = plan.symbols.declare("type of RecordInput", `${plan.prefix}RecordInput`);
  const bodies = bodiesOf(spec);
  const inputs = bodies.map((section) => inputTypeOf(module, section, module.refer(typeKey(plan, section))));
  const filled = bodies.every(isPlain) ? "its tag and its totals" : "what the encoder fills in";
  module.add(documented(`A record as one writes it: ${filled} may be left out.`, union(name, inputs)));
  return name;
}
