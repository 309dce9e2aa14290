// The modules of readers and writers. A section uses its base's, unless its lines are read in another way.

import { isDeepStrictEqual } from "node:util";
import { rowsOf, SLOT_KEYS } from "../../runtime/internal.js";
import { type FieldModel, keyOf, nounOf, type SectionModel, type TableModel } from "../model.js";
import { upperFirst } from "../names.js";
import type { ModuleIds } from "./module-ids.js";
import type { ModulePlan } from "./place-modules.js";
import { Symbols } from "./symbols.js";

export interface LinesPlan {
  id: string;
  /** The module of the tables that it reads and writes. */
  tables: ModulePlan;
  /** By their keys: those that a generated spec uses. */
  sections: Map<string, SectionModel>;
  symbols: Symbols;
}

/** For each section of each generated spec, the module that has its code. */
export function placeLines(modules: readonly ModulePlan[], ids: ModuleIds): Map<SectionModel, LinesPlan> {
  const byTables = new Map<ModulePlan, LinesPlan>();
  const placed = new Map<SectionModel, LinesPlan>();
  for (const plan of modules)
    for (const section of plan.spec?.sections ?? []) {
      const [tables, first] = firstToRead(plan, section);
      const id = ids.beside(tables.model.id, "lines");
      const lines = byTables.get(tables) ?? { id, tables, sections: new Map(), symbols: new Symbols() };
      lines.sections.set(keyOf(section), first);
      for (const verb of ["read", "write"] as const) functionName(lines.symbols, verb, section);
      byTables.set(tables, lines);
      placed.set(section, lines);
    }
  return placed;
}

/** Its name among these symbols, which is declared on first use. With `row`, the function for that repeat. */
export function functionName(
  symbols: Symbols,
  verb: "read" | "write",
  section: SectionModel,
  row?: FieldModel,
): string {
  const key = `${verb} of ${keyOf(section)}${row ? `.${row.name}` : ""}` as const;
  return symbols.declare(key, verb + nounOf(section) + upperFirst(row?.name ?? ""));
}

/** The furthest base that reads these lines alike, and its own section. */
function firstToRead(plan: ModulePlan, section: SectionModel): [ModulePlan, SectionModel] {
  const [own, inherited] = [plan, plan.base].map((one) =>
    one?.sections.find((other) => keyOf(other.section) === keyOf(section)),
  );
  const isAlike = inherited && own?.form !== "whole" && isDeepStrictEqual(reading(section), reading(inherited.section));
  return isAlike ? firstToRead(plan.base as ModulePlan, inherited.section) : [plan, section];
}

const READ_KEYS = [
  ...(["name", "kind", "mandatory", "mayBeAbsent", "mayEndLine", "tagValue"] as const),
  ...(["size", "numeric", "dated", "codes", "pattern"] as const),
  ...SLOT_KEYS,
];

function reading(table: TableModel): unknown[] {
  return rowsOf(table).map((row) => [READ_KEYS.map((key) => row[key]), reading(row)]);
}
