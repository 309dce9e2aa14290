// A section as an override of its base's: only what differs.

import { isDeepStrictEqual } from "node:util";
import { StructureKind } from "ts-morph";
import { type FieldModel, lineRulesOf, type SectionModel } from "../model.js";
import { tableKey } from "../place/place-modules.js";
import type { PatchPlan } from "../place/place-section.js";
import { emitRules } from "./emit-rules.js";
import {
  cellOf,
  checksOf,
  declareTable,
  propertyOf,
  ROW_KEYS,
  rowsMember,
  tableRow,
  unlessEmpty,
} from "./emit-section.js";
import { type Module, PURE } from "./module.js";
import { Expression, layout, lines, propertyLines, quote } from "./syntax.js";

export const REMOVED = new Expression("undefined");

export function emitPatchedType(
  module: Module,
  { section, redeclared, dropped }: PatchPlan,
  type: string,
  baseType: string,
): void {
  module.add({
    kind: StructureKind.Interface,
    isExported: true,
    name: type,
    extends: [dropped.length > 0 ? module.fluxType("Without", baseType, dropped.map(quote).join(" | ")) : baseType],
    properties: redeclared.map((field) => propertyOf(module, section, field)),
  });
}

export function emitPatch(module: Module, plan: PatchPlan, type: string): void {
  const { section, base, former } = plan;
  const kept = new Set(former.values());
  const removed = base.fields.filter((field) => !kept.has(field)).map(({ name }) => name);
  const inserted = section.fields.filter((field) => !former.has(field));
  const rows = [
    ...propertyLines({ remove: unlessEmpty(removed) }),
    ...(inserted.length > 0
      ? [
          rowsMember(
            "insert",
            inserted.map((field) => tableRow(module, field)),
          ),
        ]
      : []),
    ...[...former].flatMap(([field, before]) => {
      const changes = unlessEmpty(rowChanges(module, field, before));
      return changes ? `${field.number}: ${layout(changes, `  ${field.number}: `)}` : [];
    }),
  ];
  module.addPendingConstants();
  const namesOf = (one: SectionModel): string[] => lineRulesOf(one).map(({ name }) => name);
  const hasBaseCheck = plan.ownRules.length === 0 && isDeepStrictEqual(namesOf(section), namesOf(base));
  const members = propertyLines({
    check: hasBaseCheck ? undefined : (emitRules(module, plan, type) ?? REMOVED),
    ...changesOf({ ...base.type, ...checksOf(base) }, { ...section.type, ...checksOf(section) }),
  });
  const changes = rows.length + members.length > 0 ? lines("{", [...rows, ...members], "}") : "{}";
  declareTable(
    module,
    section,
    type,
    `${PURE} ${module.flux("patch")}(${module.inherited(tableKey(section))}, ${changes})`,
  );
}

function changesOf(before: Record<string, unknown>, after: Record<string, unknown>): object {
  const keys = Object.keys({ ...before, ...after }).filter((key) => !isDeepStrictEqual(before[key], after[key]));
  return Object.fromEntries(keys.map((key) => [key, after[key] ?? REMOVED]));
}

function rowChanges(module: Module, field: FieldModel, base: FieldModel): object {
  // The runtime works out where a row that moved now stands.
  const before = { ...base, number: field.number, position: base.position && (field.position ?? base.position) };
  const changes = ROW_KEYS.filter((key) => !isDeepStrictEqual(field[key], before[key])).map((key) => {
    // A format is clearer in place than under a name.
    const value = key === "numeric" || key === "dated" ? field[key] : cellOf(module, field, key);
    return [key, value === undefined ? REMOVED : value];
  });
  return Object.fromEntries(changes);
}
