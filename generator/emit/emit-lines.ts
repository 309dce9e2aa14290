// The readers and writers of one spec file's tables.

import { keyOf } from "../model.js";
import type { LinesPlan } from "../place/place-lines.js";
import { typeKey } from "../place/place-modules.js";
import { emitReader } from "./emit-reader.js";
import { emitWriter } from "./emit-writer.js";
import { fromTables, Module, type RuntimePath } from "./module.js";

export function emitLines({ id, tables, sections, symbols }: LinesPlan, runtimePath: RuntimePath): Module {
  const module = new Module({ id, ...fromTables(tables), symbols, runtimePath });
  for (const section of tables.model.sections.flatMap((one) => sections.get(keyOf(one)) ?? [])) {
    const type = module.refer(typeKey(tables, section));
    emitReader(module, section, type);
    emitWriter(module, section, type);
  }
  return module;
}
