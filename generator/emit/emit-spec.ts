// One spec's module: its sections, its document and input types, the spec as data, and its library.

import { type OptionalKind, type PropertySignatureStructure, StructureKind } from "ts-morph";
import type { SectionName } from "../../runtime/field.js";
import type { Role } from "../../runtime/layout.js";
import { codeListsOf, type SectionModel, type SpecModel, sectionNames, sectionOf } from "../model.js";
import { pascalCase, upperFirst, wordsOf } from "../names.js";
import { labelsName } from "./emit-constants.js";
import { emitLibrary } from "./emit-library.js";
import { emitSection, homeOfType } from "./emit-section.js";
import { docs, type Module } from "./module.js";
import type { Modules } from "./modules.js";
import { type Expression, literal, objectLines, quote, writeLines } from "./syntax.js";

type Property = OptionalKind<PropertySignatureStructure>;

/** What a spec's types start with: its flux, or else the last word of its id. */
export function typePrefix({ match, id }: SpecModel): string {
  const source = match?.flux ?? id.split("/").findLast((segment) => /^[A-Za-z]{2}/.test(segment)) ?? "";
  const prefix = pascalCase(wordsOf(source));
  return /^[A-Z]/.test(prefix) && !["Flux", "FileName"].includes(prefix) ? prefix : `Table${prefix}`;
}

export function emitSpec(modules: Modules, spec: SpecModel): void {
  const module = modules.of(spec.id);
  const prefix = typePrefix(spec);
  const types = { record: `${prefix}Record`, document: `${prefix}Document`, input: `${prefix}Input` };
  const values: Partial<Record<SectionName, Expression>> = {};
  for (const section of spec.sections) {
    const home = section.name === "body" ? module : modules.home(section.homes);
    const typeName = section.name === "body" ? types.record : upperFirst(section.name);
    emitSection(modules, home, section, typeName);
    values[section.name] = module.value(section.name, home.id);
    const { id } = homeOfType(modules, home, section);
    module.reexport(id, `type ${module.type(typeName, id)}`);
  }
  for (const list of codeListsOf(spec))
    module.reexport(modules.home(list.homes).id, `type ${list.name}`, labelsName(list));

  module.add({
    kind: StructureKind.Interface,
    isExported: true,
    name: types.document,
    docs: docs(spec.title),
    properties: documentProperties(module, spec, types.record),
  });
  module.add({
    kind: StructureKind.Interface,
    isExported: true,
    name: types.input,
    docs: docs("A document as one writes it by hand: what can be derived or null may be left out."),
    properties: inputProperties(module, spec, types.record),
  });
  const { id, title, match, retention, dialect, widths, counts, lifecycle } = spec;
  const sections = Object.fromEntries(sectionNames.map((name) => [name, values[name] ?? null]));
  const data = {
    id,
    flux: match?.flux ?? null,
    title,
    match,
    retention,
    dialect,
    fileName: useFileName(modules, module, spec),
    widths,
    counts,
    lifecycle:
      lifecycle &&
      module.constant("lifecycle", { type: module.type("Lifecycle"), initializer: objectLines(lifecycle) }),
  };
  module.constant("spec", {
    isExported: true,
    doc: "The spec as data: `spec.body.fields` is the guide's table.",
    type: `${module.type("Spec")}<${types.document}>`,
    initializer: objectLines({ ...data, ...sections }),
  });
  emitLibrary(module, { catalog: "spec", ...types });
}

function useFileName(modules: Modules, user: Module, { fileName, fileNameHomes }: SpecModel): Expression | undefined {
  if (!fileName) return undefined;
  const home = modules.home(fileNameHomes);
  if (home.claim("fileName")) {
    home.constant("fileName", {
      isExported: true,
      type: home.type("FileNameLayout"),
      initializer: (writer) =>
        writer.inlineBlock(() =>
          writeLines(
            writer.writeLine(`separator: ${quote(fileName.separator)},`),
            "parts: [",
            fileName.parts.map(literal),
            "],",
          ),
        ),
    });
  }
  return user.value("fileName", home.id);
}

function identity(spec: SpecModel): Property[] {
  return [
    { name: "flux", type: literal(spec.match?.flux ?? null) },
    { name: "spec", type: quote(spec.id) },
    { name: "width", type: "number", docs: [`Fields in each body line: ${spec.widths.join(" or ")}.`] },
  ];
}

function documentProperties(module: Module, spec: SpecModel, record: string): Property[] {
  const lines = sectionNames.map((name) =>
    name === "body"
      ? { name: "records", type: `${record}[]` }
      : { name, type: sectionOf(spec, name) ? upperFirst(name) : "null" },
  );
  return [...identity(spec), ...lines, { name: "warnings", type: `${module.type("Diagnostic")}[]` }];
}

function inputProperties(module: Module, spec: SpecModel, record: string): Property[] {
  const lines = sectionNames.map((name): Property => {
    const section = sectionOf(spec, name);
    if (name === "body") return { name: "records", type: `readonly ${module.type("Input")}<${record}>[]` };
    if (!section) return { name, type: "null", hasQuestionToken: true };
    const derived = derivedFields(spec, section);
    const type = `Input<${[upperFirst(name), derived.map(quote).join(" | ")].filter(Boolean).join(", ")}>`;
    return {
      name,
      type,
      hasQuestionToken: section.fields.every((field) => !field.mandatory || derived.includes(field.name)),
    };
  });
  return [
    ...identity(spec).map((property) => ({ ...property, hasQuestionToken: true })),
    ...lines,
    { name: "warnings", type: "readonly Diagnostic[]", hasQuestionToken: true },
  ];
}

/** The fields that the encoder fills from the spec or from the service header. */
function derivedFields(spec: SpecModel, section: SectionModel): string[] {
  const fromSpec: Role[] = spec.match
    ? ["flux", "version", "distributor", "sender", ...(spec.fileName ? ["fileName" as const] : [])]
    : [];
  const fromHeader = section.name === "serviceHeader" ? [] : Object.keys(sectionOf(spec, "serviceHeader")?.roles ?? {});
  const roles = [...fromSpec, ...fromHeader, ...(section.name === "footer" ? ["count", "endMark"] : [])];
  return Object.entries(section.roles).flatMap(([role, name]) => (roles.includes(role) ? [name] : []));
}
