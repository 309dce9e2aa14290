// A section written out whole: its interface, reader, writer and table, each with one line per field.

import { type OptionalKind, type PropertySignatureStructure, StructureKind } from "ts-morph";
import { describeField, describePlace } from "../describe.js";
import { CONSTANT_KEYS, fieldKinds } from "../field-kinds.js";
import { type FieldModel, isNullable, keyOf, type SectionModel } from "../model.js";
import { listKey, tableKey } from "../place/place-modules.js";
import { constantOf } from "./emit-constants.js";
import { emitRules, nounOf, subjectOf } from "./emit-rules.js";
import { docs, type Module } from "./module.js";
import { Expression, lines, literal, propertyLines, quote } from "./syntax.js";

/** The keys of a table's row that are copied as they are. */
export const PLAIN_KEYS = [
  "number",
  "name",
  "label",
  "type",
  "length",
  "format",
  "mandatory",
  "unit",
  "personal",
  "identifier",
  "position",
  "width",
  "kind",
] as const;

export function emitSectionCode(module: Module, section: SectionModel, type: string): void {
  const { fields } = section;
  const subject = subjectOf(section);
  const discriminants = section.type ? [{ name: "recordType", type: quote(section.type.recordType) }] : [];
  module.add({
    kind: StructureKind.Interface,
    isExported: true,
    name: type,
    docs: docs(section.type && describePlace(section)),
    properties: [...discriminants, ...fields.map((field) => propertyOf(module, field))],
  });
  module.add({
    kind: StructureKind.Function,
    isExported: section.name !== "body",
    name: functionName(module, "read", section),
    parameters: [{ name: "line", type: module.fluxType("FieldReader") }],
    returnType: type,
    statements: lines(
      "return {",
      [
        ...discriminants.map(({ name, type }) => `${name}: ${type}`),
        ...fields.map((field) => readField(module, field)),
      ],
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
    totals: section.totals,
    samples: unlessEmpty(section.samples),
  });
  const table = `// biome-ignore format: one row per line\n${lines("fields: [", rows, "]")}`;
  const name = module.refer(tableKey(section));
  const value = lines("{", [...propertyLines(section.type ?? {}), table, ...members], "}");
  module.add(`export const ${name}: ${module.fluxType(section.type ? "RecordType" : "Section", type)} = ${value};`);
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
  return module.symbols.declare(`${verb} of ${keyOf(section)}`, verb + nounOf(section));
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
