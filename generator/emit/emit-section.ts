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
  const discriminants = section.type ? [{ name: "recordType", type: quote(section.type.recordType) }] : [];
  module.add({
    kind: StructureKind.Interface,
    isExported: true,
    name: type,
    docs: docs(section.type && describePlace(section)),
    properties: [...discriminants, ...fields.map((field) => propertyOf(module, field))],
  });
  emitReaderAndWriter(module, section, type);
}

export function emitReaderAndWriter(module: Module, section: SectionModel, type: string): void {
  emitReader(module, section, type);
  emitWriter(module, section, type);
}

/** The members of a table that name its reader and its writer. */
export function codeMembers(module: Module, section: SectionModel): Record<"read" | "write", Expression> {
  return {
    read: new Expression(functionName(module, "read", section)),
    write: new Expression(functionName(module, "write", section)),
  };
}

// A writer runs only when the module is printed, so each call is worked out before: it may declare a constant.

function emitReader(module: Module, section: SectionModel, type: string): void {
  const properties = section.fields.map((field) => [field.name, readCall(module, field)]);
  if (section.type) properties.unshift(["recordType", quote(section.type.recordType)]);
  module.add({
    kind: StructureKind.Function,
    isExported: section.name !== "body",
    name: functionName(module, "read", section),
    parameters: [{ name: "line", type: module.fluxType("FieldReader") }],
    returnType: type,
    statements(writer) {
      writer.write("return ").inlineBlock(() => {
        for (const [name, value] of properties) writer.writeLine(`${name}: ${value},`);
      });
      writer.write(";");
    },
  });
}

function emitWriter(module: Module, section: SectionModel, type: string): void {
  const subject = subjectOf(section);
  const calls = section.fields.map((field) => lineCall(module, field, `${subject}.${field.name}`));
  module.add({
    kind: StructureKind.Function,
    name: functionName(module, "write", section),
    parameters: [
      { name: "line", type: module.fluxType("FieldWriter") },
      { name: subject, type: module.fluxType("Input", type) },
    ],
    returnType: "void",
    statements(writer) {
      for (const call of calls) writer.writeLine(`${call};`);
    },
  });
}

export function emitSectionTable(module: Module, section: SectionModel, type: string): void {
  const rows = section.fields.map((field) => tableRow(module, field));
  module.addPendingConstants();
  const members = propertyLines({
    ...codeMembers(module, section),
    check: emitRules(module, section, type),
    roles: unlessEmpty(section.roles),
    totals: section.totals,
  });
  const name = module.refer(tableKey(section));
  const value = lines("{", [...propertyLines(section.type ?? {}), rowsMember("fields", rows), ...members], "}");
  module.add(`export const ${name}: ${module.fluxType(section.type ? "RecordType" : "Section", type)} = ${value};`);
}

export function rowsMember(key: string, rows: readonly string[]): string {
  return `// biome-ignore format: one row per line\n${lines(`${key}: [`, rows, "]")}`;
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

/** The call to a reader or, with the field's value, to a writer. */
function lineCall(module: Module, field: FieldModel, ...value: string[]): string {
  const constants = fieldKinds[field.kind].parameters(field).map((key) => constantOf(module, field, key));
  const given = constants.slice(0, constants.findLastIndex((constant) => constant !== undefined) + 1);
  return `line.${field.kind}(${[...value, ...given.map(literal)].join(", ")})`;
}

function readCall(module: Module, field: FieldModel): string {
  const { mandatory, mayBeAbsent, mayEndLine } = field;
  const ifOptional = `line.skipEmpty()${mayEndLine ? " || line.skipEnd()" : ""} ? null : `;
  const guard = !mandatory ? ifOptional : mayBeAbsent ? "line.skipAbsent() ? null : " : "";
  return guard + lineCall(module, field);
}

export function tableRow(module: Module, field: FieldModel): string {
  const plain = PLAIN_KEYS.map((key) => [key, field[key]]);
  return literal(Object.fromEntries([...plain, ...CONSTANT_KEYS.map((key) => [key, constantOf(module, field, key)])]));
}
