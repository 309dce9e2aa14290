// A section written out whole: its interface and its table, each with one line per field.

import { StructureKind } from "ts-morph";
import { SLOT_KEYS } from "../../runtime/internal.js";
import { describeField, describePlace } from "../describe.js";
import { CONSTANT_KEYS } from "../field-kinds.js";
import { type FieldModel, nameOf, type SectionModel } from "../model.js";
import { itemKey, tableKey } from "../place/place-modules.js";
import type { SectionPlan } from "../place/place-section.js";
import { constantOf } from "./emit-constants.js";
import { emitRules } from "./emit-rules.js";
import { typeOfField } from "./field-code.js";
import { docs, type Module, type Property } from "./module.js";
import { Expression, lines, literal, propertyLines, quote } from "./syntax.js";

/** The keys of a table's row that are copied as they are. */
const PLAIN_KEYS = [
  "number",
  "name",
  "label",
  "type",
  "length",
  "format",
  "column",
  "mandatory",
  "unit",
  "personal",
  "examples",
  "identifier",
  "position",
  "room",
  "kind",
] as const;

export const ROW_KEYS = [...PLAIN_KEYS, ...CONSTANT_KEYS, ...SLOT_KEYS, "pinned"] as const;

export function emitSectionType(module: Module, section: SectionModel, type: string): void {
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
      name: module.refer(itemKey(section, row)),
      docs: docs(`One item of \`${type}.${row.name}\`.`),
      properties: row.fields?.map((member) => propertyOf(module, section, member)),
    });
}

export function emitSectionTable(module: Module, plan: SectionPlan, type: string): void {
  const { section } = plan;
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
  const members = propertyLines({ check: emitRules(module, plan, type), ...checksOf(section) });
  declareTable(module, section, type, lines("{", [...propertyLines(section.type ?? {}), ...rows, ...members], "}"));
}

/** What a table says beyond its rows and its `check`. */
export function checksOf({ rules, roles, totals }: SectionModel): Record<string, unknown> {
  return {
    hasErrorRules: rules.some(({ severity }) => severity) || undefined,
    unique: unlessEmpty(rules.flatMap(({ name: _, ...rule }) => (rule.kind === "unique" ? rule : []))),
    roles: unlessEmpty(roles),
    totals,
  };
}

export function declareTable(module: Module, section: SectionModel, type: string, value: string): void {
  const tableType = module.fluxType(section.type ? "RecordTable" : "Table", type);
  module.add(`export const ${module.refer(tableKey(section))}: ${tableType} = ${value};`);
}

export function rowsMember(key: string, rows: readonly string[]): string {
  return `// biome-ignore format: one row per line\n${lines(`${key}: [`, rows, "]")}`;
}

export function propertyOf(module: Module, section: SectionModel, field: FieldModel): Property {
  return { name: field.name, type: typeOfField(module, section, field), docs: docs(describeField(field)) };
}

/** What `completeSpec` takes: a part for each of these sections. */
export function bySection(sections: readonly SectionModel[], partOf: (section: SectionModel) => object): object {
  const partsOf = (some: readonly SectionModel[]): object =>
    Object.fromEntries(some.map((section) => [nameOf(section), partOf(section)]));
  return {
    ...partsOf(sections.filter(({ type }) => !type)),
    recordTypes: unlessEmpty(partsOf(sections.filter(({ type }) => type))),
  };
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
  const entries = ROW_KEYS.map((key) => [key, cellOf(module, field, key)]);
  return literal({ ...Object.fromEntries(entries), fields: inner(field.fields), fillers: inner(field.fillers) });
}

export function cellOf(module: Module, field: FieldModel, key: (typeof ROW_KEYS)[number]): unknown {
  const constantKey = CONSTANT_KEYS.find((one) => one === key);
  return constantKey ? constantOf(module, field, constantKey) : field[key];
}
