// What a section's interface, reader and writer have in common: the types of its fields, and the names of its functions.

import { typeScriptOf } from "../field-kinds.js";
import { type FieldModel, keyOf, type SectionModel } from "../model.js";
import { upperFirst } from "../names.js";
import { listKey } from "../place/place-modules.js";
import { nounOf } from "./emit-rules.js";
import type { Module } from "./module.js";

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
