// What a section's interface, reader and writer all say of a field: its type, and its call on a line.

import { fieldKinds, typeScriptOf } from "../field-kinds.js";
import { type FieldModel, keyOf, type SectionModel } from "../model.js";
import { upperFirst } from "../names.js";
import { listKey } from "../place/place-modules.js";
import { constantOf } from "./emit-constants.js";
import { nounOf } from "./emit-rules.js";
import type { Module } from "./module.js";
import { literal } from "./syntax.js";

export function typeOfField(module: Module, section: SectionModel, field: FieldModel): string {
  return typeScriptOf(field, {
    runtime: (name) => module.fluxType(name),
    list: (list) => module.refer(listKey("type", list)),
    item: (row) => itemTypeOf(module, section, row),
  });
}

export function itemTypeOf(module: Module, section: SectionModel, { name }: FieldModel): string {
  return module.symbols.declare(
    `type of item ${name} of ${keyOf(section)}`,
    `${nounOf(section)}${upperFirst(name)}Item`,
  );
}

/** With `row`, the function for that repeat. */
export function functionName(module: Module, verb: "read" | "write", section: SectionModel, row?: FieldModel): string {
  const key = `${verb} of ${keyOf(section)}${row ? `.${row.name}` : ""}` as const;
  return module.symbols.declare(key, verb + nounOf(section) + upperFirst(row?.name ?? ""));
}

/** The call to a reader or, with the field's value, to a writer. `sibling` gives the value of another field. */
export function lineCall(
  module: Module,
  field: FieldModel,
  sibling: (name: string) => string,
  ...value: string[]
): string {
  const constants = fieldKinds[field.kind].parameters(field).map((key) => constantOf(module, field, key));
  const given = constants.slice(0, constants.findLastIndex((constant) => constant !== undefined) + 1).map(literal);
  if (field.impliedDecimals) return `line.scaled(${[...value, ...given, sibling(field.impliedDecimals)].join(", ")})`;
  return `line.${field.kind}(${[...value, ...given].join(", ")})`;
}
