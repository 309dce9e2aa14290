// A section written out whole: its interface, reader, writer and table, each with one line per field.

import { type OptionalKind, type PropertySignatureStructure, StructureKind } from "ts-morph";
import { CONSTANT_KEYS, fieldKinds } from "../field-kinds.js";
import { describeField, type FieldModel, isNullable, type SectionModel } from "../model.js";
import { upperFirst } from "../names.js";
import { listKey } from "../place/place-modules.js";
import { constantOf } from "./emit-constants.js";
import { emitRules, subjectOf } from "./emit-rules.js";
import { docs, type Module } from "./module.js";
import { Expression, lines, literal, propertyLines } from "./syntax.js";

/** The keys of a table's row that are copied as they are. */
export const PLAIN_KEYS = ["number", "name", "label", "type", "length", "format", "mandatory", "unit", "kind"] as const;

export function emitSectionCode(module: Module, section: SectionModel, type: string): void {
  const { fields } = section;
  const subject = subjectOf(section);
  module.add({
    kind: StructureKind.Interface,
    isExported: true,
    name: type,
    properties: fields.map((field) => propertyOf(module, field)),
  });
  module.add({
    kind: StructureKind.Function,
    isExported: section.name !== "body",
    name: functionName(module, "read", section),
    parameters: [{ name: "line", type: module.fluxType("FieldReader") }],
    returnType: type,
    statements: lines(
      "return {",
      fields.map((field) => readField(module, field)),
      "};",
    ),
  });
  module.add({
    kind: StructureKind.Function,
    name: functionName(module, "write", section),
    parameters: [
      { name: "line", type: module.fluxType("FieldWriter") },
      { name: subject, type: module.fluxType("Input", type) },
    ],
    returnType: "void",
    statements: fields.map(
      (field) => `line.${field.kind}(${[`${subject}.${field.name}`, ...argumentsOf(module, field)].join(", ")});`,
    ),
  });
}

export function emitSectionTable(module: Module, section: SectionModel, type: string): void {
  const rows = section.fields.map((field) => tableRow(module, field));
  module.addPendingConstants();
  const members = propertyLines({
    read: new Expression(functionName(module, "read", section)),
    write: new Expression(functionName(module, "write", section)),
    ...emitRules(module, section, type),
    roles: unlessEmpty(section.roles),
    samples: unlessEmpty(section.samples),
  });
  const table = `// biome-ignore format: one row per line\n${lines("fields: [", rows, "]")}`;
  const name = module.refer(`table of ${section.name}`);
  module.add(`export const ${name}: ${module.fluxType("Section", type)} = ${lines("{", [table, ...members], "}")};`);
}

export function propertyOf(module: Module, field: FieldModel): OptionalKind<PropertySignatureStructure> {
  const { typeScript = "" } = fieldKinds[field.kind];
  const own = /^[A-Z]/.test(typeScript) ? module.fluxType(typeScript) : typeScript;
  const type = field.codes && !own ? module.refer(listKey("type", field.codes)) : own;
  return { name: field.name, type: isNullable(field) ? `${type} | null` : type, docs: docs(describeField(field)) };
}

export function unlessEmpty<Value extends object>(value: Value): Value | undefined {
  return Object.keys(value).length > 0 ? value : undefined;
}

function functionName(module: Module, verb: "read" | "write", section: SectionModel): string {
  return module.symbols.declare(`${verb} of ${section.name}`, verb + upperFirst(subjectOf(section)));
}

function argumentsOf(module: Module, field: FieldModel): string[] {
  const values = fieldKinds[field.kind].parameters(field).map((key) => constantOf(module, field, key));
  return values.slice(0, values.findLastIndex((value) => value !== undefined) + 1).map(literal);
}

function readField(module: Module, field: FieldModel): string {
  const { name, kind, mandatory, mayBeAbsent, mayEndLine } = field;
  const ifOptional = `line.skipEmpty()${mayEndLine ? " || line.skipEnd()" : ""} ? null : `;
  const guard = !mandatory ? ifOptional : mayBeAbsent ? "line.skipAbsent() ? null : " : "";
  return `${name}: ${guard}line.${kind}(${argumentsOf(module, field).join(", ")})`;
}

function tableRow(module: Module, field: FieldModel): string {
  const plain = PLAIN_KEYS.map((key) => [key, field[key]]);
  return literal(Object.fromEntries([...plain, ...CONSTANT_KEYS.map((key) => [key, constantOf(module, field, key)])]));
}
