// What a section's interface, reader and writer have in common: the types of its fields, and the names of its functions.

import { typeScriptOf } from "../field-kinds.js";
import { type FieldModel, nounOf, type SectionModel } from "../model.js";
import { upperFirst } from "../names.js";
import { functionKey } from "../place/place-lines.js";
import { itemKey, listKey } from "../place/place-modules.js";
import type { Module } from "./module.js";

export function typeOfField(module: Module, section: SectionModel, field: FieldModel): string {
  return typeScriptOf(field, {
    runtime: (name) => module.fluxType(name),
    list: (list) => module.refer(listKey("type", list)),
    item: (row) => module.refer(itemKey(section, row)),
  });
}

/** With `row`, the function for that repeat. */
export function functionName(module: Module, verb: "read" | "write", section: SectionModel, row?: FieldModel): string {
  return module.symbols.declare(functionKey(verb, section, row), verb + nounOf(section) + upperFirst(row?.name ?? ""));
}
