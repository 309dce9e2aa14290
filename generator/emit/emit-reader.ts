// A section's reader: one line for each row, and a function for each repeat.

import { StructureKind } from "ts-morph";
import { isPlain, rowsOf, sizeOfRows } from "../../runtime/internal.js";
import { fieldKinds } from "../field-kinds.js";
import type { MergedField } from "../merged-sections.js";
import { type FieldModel, itemOf, type SectionModel, type TableModel } from "../model.js";
import { functionName } from "../place/place-lines.js";
import { constantOf, useCodes, useMissing, useRepeat } from "./emit-constants.js";
import { typeOfField } from "./field-code.js";
import type { Module } from "./module.js";
import { block, lines, literal, quote } from "./syntax.js";

/** The code that reads a section or one object: some statements, and then the properties of the result. */
interface ReadingCode {
  statements: string[];
  properties: string[];
}

/** No name in a spec has a `$`, so this is never a reserved word or one of the module's names. */
const local = (name: string): string => `$${name}`;

/** With `all`, the result has those keys in that order, and null for any that the section lacks. */
export function emitReader(module: Module, section: SectionModel, type: string, all?: readonly MergedField[]): void {
  const { statements, properties } = readingCode(module, section, section, all);
  if (section.type) properties.unshift(`recordType: ${quote(section.type.recordType)}`);
  module.addPendingConstants();
  module.add({
    kind: StructureKind.Function,
    isExported: true,
    name: functionName(module.symbols, "read", section),
    parameters: [{ name: "line", type: module.fluxType(isPlain(section) ? "FieldReader" : "SlotReader") }],
    returnType: type,
    statements: [...statements, `return ${lines("{", properties, "}")};`],
  });
  for (const row of section.fields)
    if (row.repeat) emitRepeatReader(module, section, row, all?.find(({ name }) => name === row.name)?.members);
}

/**
 * Rows are read in order. So those up to the last that is a filler, that another needs, or whose key comes sooner than
 * that of an earlier row, are read into constants.
 */
function readingCode(
  module: Module,
  section: SectionModel,
  table: TableModel,
  all?: readonly MergedField[],
): ReadingCode {
  const rows = rowsOf(table);
  const needed = rows.flatMap((row) => [
    ...needsOf(row),
    ...(row.repeat?.by && !row.repeat.by.of ? [row.repeat.by.field] : []),
  ]);
  const keys = (all ?? table.fields ?? []).map(({ name }) => name);
  const isAhead = (name: string, index: number): boolean =>
    rows.slice(0, index).some((earlier) => keys.indexOf(earlier.name) > keys.indexOf(name));
  const lastConstant = rows.findLastIndex(
    ({ filler, name }, index) => filler || needed.includes(name) || (all && isAhead(name, index)),
  );
  const statements: string[] = [];
  const values = new Map<string, string>();
  for (const [index, row] of rows.entries()) {
    if (row.filler) {
      statements.push("line.skipFiller();");
      continue;
    }
    const call = row.repeat ? repeatCall(module, section, row) : asTag(row, readCall(module, row));
    if (index <= lastConstant) statements.push(`const ${local(row.name)} = ${call};`);
    const value = index <= lastConstant ? local(row.name) : call;
    values.set(row.name, row.repeat ? value : finished(module, row, value));
  }
  return { statements, properties: keys.map((key) => `${key}: ${values.get(key) ?? "null"}`) };
}

/** The fields outside a row that its values depend on. */
function needsOf(row: FieldModel): string[] {
  const names = (row.fields ?? [row]).flatMap(({ sign, impliedDecimals }) =>
    [sign?.field ?? [], impliedDecimals ?? []].flat(),
  );
  return [...new Set(names)].filter((name) => !row.fields?.some((member) => member.name === name));
}

function readCall(module: Module, field: FieldModel): string {
  const { mandatory, mayBeAbsent, mayEndLine, missing, value } = field;
  const isMissing = missing && `line.skipMissing(${useMissing(module, missing).text})`;
  const call = lineCall(module, field);
  const constant = (read: string): string => (value === undefined ? read : `line.constant(${read}, ${literal(value)})`);
  if (!mandatory)
    return constant(
      `${["line.skipEmpty()", mayEndLine && "line.skipEnd()", isMissing].filter(Boolean).join(" || ")} ? null : ${call}`,
    );
  return `${mayBeAbsent ? "line.skipAbsent() ? null : " : ""}${isMissing ? `${isMissing} ? line.refuse() : ` : ""}${constant(call)}`;
}

/** The line was given to this reader because it has that tag. */
function asTag({ tagValue, value, mandatory }: FieldModel, read: string): string {
  if (tagValue === undefined || value !== undefined) return read;
  return `${mandatory ? read : `(${read})`} as ${literal(tagValue)}`;
}

function lineCall(module: Module, field: FieldModel): string {
  const constants = fieldKinds[field.kind]
    .parameters(field)
    .map((key) => (key === "codes" ? useCodes(module, field) : constantOf(module, field, key)));
  const given = constants.slice(0, constants.findLastIndex((constant) => constant !== undefined) + 1).map(literal);
  // A cursor expects a number on the right, and anything else on the left.
  const side = field.numeric ? "right" : "left";
  const line = field.room !== undefined && (field.align ?? side) !== side ? `line.realigned(${quote(side)})` : "line";
  if (field.impliedDecimals)
    return `${line}.${field.kind === "exact" ? "exactScaled" : "scaled"}(${[...given, local(field.impliedDecimals)].join(", ")})`;
  return `${line}.${field.kind}(${given.join(", ")})`;
}

/** A number gets its sign from another field, and only then meets its bounds. */
function finished(module: Module, { sign, min, max }: FieldModel, read: string): string {
  const isNegative = sign?.negative.map((value) => `${local(sign.field)} === ${literal(value)}`).join(" || ");
  const value = sign ? `${module.flux("signed")}(${read}, ${isNegative})` : read;
  return min === undefined && max === undefined
    ? value
    : `line.bounded(${value}, ${literal(min)}${max === undefined ? "" : `, ${literal(max)}`})`;
}

/** What follows a count in the calls that take it: how many cells an item has, unless that is one. */
function cellsPerItem(row: FieldModel): string {
  return row.fields && rowsOf(row).length > 1 ? `, ${rowsOf(row).length}` : "";
}

function repeatCall(module: Module, section: SectionModel, row: FieldModel): string {
  const call = `${functionName(module.symbols, "read", section, row)}(${["line", countOf(module, section, row), ...needsOf(row).map(local)].join(", ")})`;
  return row.mayBeAbsent ? `line.skipAbsent() ? null : ${call}` : call;
}

function countOf(module: Module, section: SectionModel, row: FieldModel): string {
  const { times, by } = row.repeat ?? {};
  if (times !== undefined) return String(times);
  const repeat = useRepeat(module, row).text;
  if (by) return `line.countBy(${repeat}${by.of === undefined ? `, ${local(by.field)}` : ""})`;
  const after = sizeOfRows(rowsOf(section).filter(({ number }) => number > row.number));
  return `line.countLeft(${repeat}, ${after}${cellsPerItem(row)})`;
}

/** The array grows item by item, so that a count in a file never makes room that its line does not fill. */
function emitRepeatReader(
  module: Module,
  section: SectionModel,
  row: FieldModel,
  members?: readonly MergedField[],
): void {
  const type = members ? "object[]" : typeOfField(module, section, { ...row, mayBeAbsent: false });
  const loop = `for (let index = 0; line.repeats(index, count${cellsPerItem(row)}); index++)`;
  const { statements = [], properties } = row.fields ? readingCode(module, section, row, members) : {};
  const item = properties ? lines("{", properties, "}") : finished(module, row, readCall(module, itemOf(row)));
  const needs = needsOf(row).flatMap((name) => section.fields.filter((field) => field.name === name));
  module.addPendingConstants();
  module.add({
    kind: StructureKind.Function,
    name: functionName(module.symbols, "read", section, row),
    parameters: [
      { name: "line", type: module.fluxType("SlotReader") },
      { name: "count", type: "number" },
      ...needs.map((field) => ({ name: local(field.name), type: typeOfField(module, section, field) })),
    ],
    returnType: type,
    statements: [`const items: ${type} = [];`, block(loop, [...statements, `items.push(${item});`]), "return items;"],
  });
}
