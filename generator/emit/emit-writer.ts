// A section's writer: one call for each row, and a loop for each repeat.

import { StructureKind } from "ts-morph";
import { isPlain, rowsOf } from "../../runtime/internal.js";
import type { FieldModel, SectionModel } from "../model.js";
import { functionName } from "../place/place-lines.js";
import { subjectOf } from "./emit-rules.js";
import type { Module } from "./module.js";
import { block } from "./syntax.js";

export function emitWriter(module: Module, section: SectionModel, type: string): void {
  const subject = subjectOf(section);
  const statementFor = ({ filler, kind, impliedDecimals }: FieldModel, value: string, row?: FieldModel): string => {
    if (filler) return "line.filler();";
    if (!impliedDecimals) return `line.${kind}(${value});`;
    const holder = row?.fields?.some(({ name }) => name === impliedDecimals) ? "item" : subject;
    return `line.scaled(${value}, ${holder}.${impliedDecimals});`;
  };
  const statements = rowsOf(section).map((row) => {
    const value = `${subject}.${row.name}`;
    if (!row.repeat) return statementFor(row, value);
    const loop = `for (const item of ${value}${row.mayBeAbsent ? " ?? []" : ""})`;
    if (!row.fields) return `${loop} ${statementFor(row, "item")}`;
    return block(
      loop,
      rowsOf(row).map((member) => statementFor(member, `item.${member.name}`, row)),
    );
  });
  module.add({
    kind: StructureKind.Function,
    isExported: true,
    name: functionName(module.symbols, "write", section),
    parameters: [
      { name: "line", type: module.fluxType(isPlain(section) ? "FieldWriter" : "SlotWriter") },
      { name: section.fields.length > 0 ? subject : `_${subject}`, type: module.fluxType("Input", type) },
    ],
    returnType: "void",
    statements,
  });
}
