// A version's module: all that its tables export, its document and input types, the whole spec, and its functions.

import { StructureKind } from "ts-morph";
import type { Role } from "../../runtime/tables/layout.js";
import { isNullable, type SectionModel, type SpecModel, sectionNames, sectionOf } from "../model.js";
import { camelCase, wordsOf } from "../names.js";
import type { Placement } from "../place/place.js";
import { functionName, type LinesPlan } from "../place/place-lines.js";
import { type ModulePlan, typeKey } from "../place/place-modules.js";
import { Symbols } from "../place/symbols.js";
import { emitInForce } from "./emit-in-force.js";
import { emitLibrary } from "./emit-library.js";
import { emitRecordInput, emitRecordTypes, PARENT_TYPES } from "./emit-record-types.js";
import { bySection } from "./emit-section.js";
import { filledFields, inputTypeOf } from "./input-types.js";
import { docs, documented, fromTables, Module, type Property, PURE, type RuntimePath } from "./module.js";
import { Expression, lines, literal, propertyLines, quote } from "./syntax.js";

export function emitSpec(plan: ModulePlan, spec: SpecModel, placement: Placement, runtimePath: RuntimePath): Module {
  const module = new Module({ id: spec.id, ...fromTables(plan), symbols: new Symbols(), runtimePath });
  module.exportInherited();
  const record = module.refer(typeKey(plan, "body"));
  const document = plan.symbols.nameOf("type of document");
  const input = plan.symbols.nameOf("type of input");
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
  module.add(`export type ${plan.symbols.nameOf("type of JSON record")} = ${module.fluxType("Json", record)};`);
  const specType = module.fluxType("Spec", document);
  const ofSections = bySection(spec.sections, (section) =>
    codeOf(module, plan, section, placement.lines.get(section) as LinesPlan),
  );
  const code = { ...runtimePartsOf(module, spec), ...ofSections };
  const whole = `${PURE} ${module.flux("completeSpec")}(${module.refer("definition of spec")}, ${lines("{", propertyLines(code), "}")})`;
  module.add(documented("What the functions below work from.", `export const runtimeSpec: ${specType} = ${whole};`));
  const samples = placement.samples.get(spec.id);
  const parts = [
    "runtimeSpec",
    ...(samples ? [module.member("forTests", module.pathTo(samples.id), "samples", false)] : []),
  ];
  const doc = `The spec as data, with its sample hints: ${spec.body.type ? "`spec.recordTypes` are the guide's tables" : "`spec.body.fields` is the guide's table"}.`;
  module.add(
    documented(doc, `export const spec: ${specType} = ${PURE} ${module.flux("completeSpec")}(${parts.join(", ")});`),
  );
  emitLibrary(module, "runtimeSpec", { document, input }, [
    ["decodeRecord", "recordDecoder", module.fluxType("DecodeRecord", record)],
    ["encodeRecord", "recordEncoder", module.fluxType("EncodeRecord", record, ...(recordInput ? [recordInput] : []))],
    ["recordSchema", "recordChecker", module.fluxType("RecordSchema", record)],
    ["fromJson", "jsonReader", module.fluxType("FromJson", document)],
  ]);
  emitInForce(module, plan);
  return module;
}

/** A bundle holds only the parts of the runtime that its specs name. */
function runtimePartsOf(module: Module, spec: SpecModel): object {
  const { body, dialect } = spec;
  const hasStructure =
    body.type ||
    sectionOf(spec, "footer")?.totals ||
    body.rules.some(({ kind }) => kind === "unique") ||
    body.fields.some(({ sameAs, numbered }) => sameAs ?? numbered);
  return {
    framing: new Expression(module.flux(dialect.fixedWidth ? "fixedWidth" : "delimited")),
    ...(hasStructure && { structure: new Expression(module.flux("structure")) }),
  };
}

/** Its reader and its writer. */
function codeOf(module: Module, plan: ModulePlan, section: SectionModel, { id, tables, symbols }: LinesPlan): object {
  const alias = tables === plan ? "lines" : module.symbols.declare(`module of ${id}`, camelCase(wordsOf(`from ${id}`)));
  const functionOf = (verb: "read" | "write"): Expression =>
    new Expression(module.member(alias, module.pathTo(id), functionName(symbols, verb, section), false));
  return { read: functionOf("read"), write: functionOf("write") };
}

function documentProperties(module: Module, plan: ModulePlan, spec: SpecModel): Property[] {
  const sections = sectionNames.map((name) => {
    const type = sectionOf(spec, name) ? module.refer(typeKey(plan, name)) : "null";
    return name === "body" ? { name: "records", type: `${type}[]` } : { name, type };
  });
  return [
    { name: "flux", type: literal(spec.match?.flux ?? null) },
    { name: "spec", type: quote(spec.id) },
    { name: "width", type: spec.widths.join(" | ") },
    ...sections,
    ...(spec.body.type ? [{ ...PARENT_TYPES, type: plan.symbols.nameOf("type of Parents") }] : []),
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
        ...(spec.match.distributors.length > 1 ? [] : ["distributor" as const]),
        "sender",
        ...(spec.fileName ? ["fileName" as const] : []),
      ]
    : [];
  const fromHeader = section.name === "serviceHeader" ? [] : Object.keys(sectionOf(spec, "serviceHeader")?.roles ?? {});
  const roles = [...fromSpec, ...fromHeader, ...(section.name === "footer" ? ["count", "endMark"] : [])];
  const inRoles = Object.entries(section.roles).flatMap(([role, name]) => (roles.includes(role) ? [name] : []));
  return [...new Set([...inRoles, ...filledFields(section)])];
}
