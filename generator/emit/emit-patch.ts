// A section as an override of its base's: only what differs.

import { isDeepStrictEqual } from "node:util";
import { StructureKind } from "ts-morph";
import { CONSTANT_KEYS } from "../field-kinds.js";
import type { FieldModel, SectionModel } from "../model.js";
import type { PatchPlan } from "../place/place-section.js";
import { constantOf } from "./emit-constants.js";
import { emitRules } from "./emit-rules.js";
import {
  codeMembers,
  emitReaderAndWriter,
  PLAIN_KEYS,
  propertyOf,
  rowsMember,
  tableRow,
  unlessEmpty,
} from "./emit-section.js";
import { type Module, PURE } from "./module.js";
import { Expression, layout, lines, propertyLines, quote } from "./syntax.js";

export const REMOVED = new Expression("undefined");

export function emitPatchedType(
  module: Module,
  { section, redeclared, dropped, hasOwnCode }: PatchPlan,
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
  if (hasOwnCode) emitReaderAndWriter(module, section, type);
}

export function emitPatch(module: Module, plan: PatchPlan, type: string): void {
  const { section, base, former, hasOwnCode } = plan;
  const kept = new Set(former.values());
  const removed = base.fields.filter((field) => !kept.has(field)).map(({ name }) => name);
  const inserted = section.fields.filter((field) => hasOwnCode && !former.has(field));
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
    ...section.fields.flatMap((field) => {
      const changes = !inserted.includes(field) && unlessEmpty(rowChanges(module, field, former.get(field)));
      return changes ? `${field.number}: ${layout(changes, `  ${field.number}: `)}` : [];
    }),
  ];
  module.addPendingConstants();
  const changed = (key: "roles" | "totals"): unknown =>
    isDeepStrictEqual(section[key], base[key]) ? undefined : (unlessEmpty(section[key] ?? {}) ?? REMOVED);
  const members = propertyLines({
    ...(hasOwnCode && codeMembers(module, section)),
    check: haveOneCheck(section, base) ? undefined : (emitRules(module, section, type) ?? REMOVED),
    roles: changed("roles"),
    totals: changed("totals"),
  });
  const key = `table of ${section.name}` as const;
  const changes = rows.length + members.length > 0 ? lines("{", [...rows, ...members], "}") : "{}";
  const value = `${PURE} ${module.flux("patch")}(${module.inherited(key)}, ${changes})`;
  module.add(`export const ${module.refer(key)}: ${module.fluxType("Section", type)} = ${value};`);
}

function rowChanges(module: Module, field: FieldModel, base: FieldModel | undefined): object {
  // The runtime works out where a row that moved now stands.
  const before = base && {
    ...base,
    number: field.number,
    position: base.position && (field.position ?? base.position),
  };
  const differs = (key: keyof FieldModel): boolean => !isDeepStrictEqual(field[key], before?.[key]);
  const changes = [
    ...PLAIN_KEYS.filter(differs).map((key) => [key, field[key]]),
    // A patch writes a format in place: formats are named only so that a reader's code need not rebuild them.
    ...CONSTANT_KEYS.filter(differs).map((key) => [
      key,
      key === "numeric" || key === "dated" ? field[key] : constantOf(module, field, key),
    ]),
  ];
  return Object.fromEntries(changes.map(([key, value]) => [key, value ?? REMOVED]));
}

/**
 * Whether the base's check can be reused. The code of a rule depends on the kind of its fields, so those must not
 * change.
 */
function haveOneCheck(section: SectionModel, base: SectionModel): boolean {
  const kindsAreKept = base.fields.every(({ name, kind }) =>
    section.fields.every((field) => field.name !== name || field.kind === kind),
  );
  return isDeepStrictEqual(section.rules, base.rules) && (kindsAreKept || section.rules.length === 0);
}
