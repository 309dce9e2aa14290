// What only a spec that is generated has: its document and input types, the spec as data, and its functions.

import { type OptionalKind, type PropertySignatureStructure, StructureKind } from "ts-morph";
import type { Role } from "../../runtime/spec/layout.js";
import { isNullable, type SectionModel, type SpecModel, sectionNames, sectionOf } from "../model.js";
import { type ModulePlan, typeKey } from "../place/place-modules.js";
import type { SamplesPlan } from "../place/place-samples.js";
import { emitInForce } from "./emit-in-force.js";
import { emitLibrary } from "./emit-library.js";
import { emitRecordInput, emitRecordTypes } from "./emit-record-types.js";
import { runtimeSpecOf } from "./emit-runtime-spec.js";
import { filledFields, inputTypeOf } from "./input-types.js";
import { docs, documented, type Module, PURE } from "./module.js";
import { literal, quote } from "./syntax.js";

type Property = OptionalKind<PropertySignatureStructure>;

export function emitSpec(module: Module, plan: ModulePlan, spec: SpecModel, samples: SamplesPlan | undefined): void {
  const record = module.refer(typeKey(plan, "body"));
  const document = module.refer("type of document");
  const input = module.refer("type of input");
  const usualInput = module.fluxType("DocumentInput", document);
  if (spec.body.type) emitRecordTypes(module, plan, spec);
  const recordInput = emitRecordInput(module, plan, spec);
  module.add({
    kind: StructureKind.Interface,
    isExported: true,
    name: document,
    docs: docs(spec.title),
    extends: [module.fluxType("FluxDocument")],
    properties: documentProperties(module, plan, spec),
  });
  module.add({
    kind: StructureKind.Interface,
    isExported: true,
    name: input,
    docs: docs("A document as one writes it by hand: what can be derived or null may be left out."),
    extends: [recordInput ? module.fluxType("Without", usualInput, '"records"') : usualInput],
    properties: [
      ...inputProperties(module, spec, document),
      ...(recordInput ? [{ name: "records", type: `readonly ${recordInput}[]` }] : []),
    ],
  });
  module.add(`export type ${module.refer("type of JSON record")} = ${module.fluxType("Json", record)};`);
  const data = runtimeSpecOf(module, plan, spec, document);
  const specType = module.fluxType("Spec", document);
  module.add(documented("What the functions below work from.", `export const runtimeSpec: ${specType} = ${data};`));
  const parts = [
    "runtimeSpec",
    ...(samples ? [module.member("forTests", module.pathTo(samples.id), "samples", false)] : []),
  ];
  const doc = `The spec as data, with its sample hints: ${spec.body.type ? "`spec.recordTypes` are the guide's tables" : "`spec.body.fields` is the guide's table"}.`;
  module.add(
    documented(doc, `export const spec: ${specType} = ${PURE} ${module.flux("completeSpec")}(${parts.join(", ")});`),
  );
  emitLibrary(module, { catalog: "runtimeSpec", document, input, record, recordInput });
  emitInForce(module, plan);
}

function documentProperties(module: Module, plan: ModulePlan, spec: SpecModel): Property[] {
  const sections = sectionNames.map((name) => {
    const type = sectionOf(spec, name) ? module.refer(typeKey(plan, name)) : "null";
    return name === "body" ? { name: "records", type: `${type}[]` } : { name, type };
  });
  return [
    { name: "flux", type: literal(spec.match?.flux ?? null) },
    { name: "spec", type: quote(spec.id) },
    ...sections,
    ...(spec.body.type
      ? [
          {
            name: "parentTypes",
            type: module.refer("type of Parents"),
            isReadonly: true,
            hasQuestionToken: true,
            docs: docs("Never set: it gives `entries()` its types."),
          },
        ]
      : []),
  ];
}

function inputProperties(module: Module, spec: SpecModel, document: string): Property[] {
  return sectionNames
    .filter((name) => name !== "body")
    .map((name): Property => {
      const section = sectionOf(spec, name);
      if (!section) return { name, type: "null", hasQuestionToken: true };
      const derived = derivedFields(spec, section);
      return {
        name,
        type: inputTypeOf(module, section, `${document}[${quote(name)}]`, derived),
        hasQuestionToken: section.fields.every((field) => isNullable(field) || derived.includes(field.name)),
      };
    });
}

/** The fields that the encoder fills from the spec or from the service header. */
function derivedFields(spec: SpecModel, section: SectionModel): string[] {
  const fromSpec: Role[] = spec.match
    ? [
        "flux",
        "version",
        ...(spec.match.distributors ? [] : ["distributor" as const]),
        "sender",
        ...(spec.fileName ? ["fileName" as const] : []),
      ]
    : [];
  const fromHeader = section.name === "serviceHeader" ? [] : Object.keys(sectionOf(spec, "serviceHeader")?.roles ?? {});
  const roles = [...fromSpec, ...fromHeader, ...(section.name === "footer" ? ["count", "endMark"] : [])];
  const inRoles = Object.entries(section.roles).flatMap(([role, name]) => (roles.includes(role) ? [name] : []));
  return [...new Set([...inRoles, ...filledFields(section)])];
}
