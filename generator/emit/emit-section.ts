// A section written out whole: its interface, reader, writer and table, each with one line per field.

import { type OptionalKind, type PropertySignatureStructure, StructureKind } from "ts-morph";
import { describeField, describePlace } from "../describe.js";
import { CONSTANT_KEYS } from "../field-kinds.js";
import { type FieldModel, LAYOUT_KEYS, type SectionModel } from "../model.js";
import { tableKey } from "../place/place-modules.js";
import { constantOf } from "./emit-constants.js";
import { emitReader } from "./emit-reader.js";
import { emitRules, ruleMembers } from "./emit-rules.js";
import { emitWriter } from "./emit-writer.js";
import { functionName, itemTypeOf, typeOfField } from "./field-code.js";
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
  "examples",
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
    properties: [...discriminants, ...fields.map((field) => propertyOf(module, section, field))],
  });
  for (const row of fields.filter((field) => field.fields))
    module.add({
      kind: StructureKind.Interface,
      isExported: true,
      name: itemTypeOf(module, section, row),
      docs: docs(`One item of \`${type}.${row.name}\`.`),
      properties: row.fields?.map((member) => propertyOf(module, section, member)),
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

export function emitSectionTable(module: Module, section: SectionModel, type: string): void {
  const rows = (["fields", "fillers"] as const).flatMap((key) => {
    const fields = section[key];
    return fields
      ? rowsMember(
          key,
          fields.map((field) => tableRow(module, field)),
        )
      : [];
  });
  module.addPendingConstants();
  const members = propertyLines({
    ...codeMembers(module, section),
    check: emitRules(module, section, type),
    ...ruleMembers(section),
    roles: unlessEmpty(section.roles),
    totals: section.totals,
  });
  const name = module.refer(tableKey(section));
  const value = lines("{", [...propertyLines(section.type ?? {}), ...rows, ...members], "}");
  module.add(`export const ${name}: ${module.fluxType(section.type ? "RecordType" : "Section", type)} = ${value};`);
}

export function rowsMember(key: string, rows: readonly string[]): string {
  return `// biome-ignore format: one row per line\n${lines(`${key}: [`, rows, "]")}`;
}

export function propertyOf(
  module: Module,
  section: SectionModel,
  field: FieldModel,
): OptionalKind<PropertySignatureStructure> {
  return { name: field.name, type: typeOfField(module, section, field), docs: docs(describeField(field)) };
}

export function unlessEmpty<Value extends object>(value: Value): Value | undefined {
  return Object.keys(value).length > 0 ? value : undefined;
}

export function tableRow(module: Module, field: FieldModel): string {
  const inner = (rows: readonly FieldModel[] | undefined): Expression | undefined =>
    rows &&
    new Expression(
      lines(
        "[",
        rows.map((row) => tableRow(module, row)),
        "]",
      ),
    );
  const entries = [
    ...PLAIN_KEYS.map((key) => [key, field[key]]),
    ...CONSTANT_KEYS.map((key) => [key, constantOf(module, field, key)]),
    ...[...LAYOUT_KEYS, "pinned" as const].map((key) => [key, field[key]]),
  ];
  return literal({ ...Object.fromEntries(entries), fields: inner(field.fields), fillers: inner(field.fillers) });
}
