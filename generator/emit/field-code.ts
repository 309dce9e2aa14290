// The type of a field, for a section's interface and for its reader.

import { typeScriptOf } from "../field-kinds.js";
import type { FieldModel, SectionModel } from "../model.js";
import { itemKey, listKey } from "../place/place-modules.js";
import type { Module } from "./module.js";

export function typeOfField(module: Module, section: SectionModel, field: FieldModel): string {
  return typeScriptOf(field, {
    runtime: (name) => module.fluxType(name),
    list: (list) => module.refer(listKey("type", list)),
    item: (row) => module.refer(itemKey(section, row)),
  });
}
