// Writes all that a guide says, as a spec of its own.

import type { Role } from "../../../runtime/spec/layout.js";
import { resolveType } from "../../load/resolve-type.js";
import type { RawField } from "../../load/schema.js";
import { type ImportedField, type ImportedPart, pathOfPart, remarksOf } from "../fields/fields.js";
import type { Draft } from "./draft.js";

const ON_STRUCTURE = `A guide's tables do not say how records nest or add up, so these types are all at the top.
Give a type "parent: TYPE" if it stands in that type's group, or "closes: TYPE" if it ends it.
A closing type can then check its figures, as in: totals: { FIELD: { sum: [TYPE.FIELD] } }, or count: [TYPE].`;

export interface ListNamer {
  nameFor(imported: ImportedField): string | undefined;
}

/** A field's keys in the order of a spec, with the name of its list. */
export function rowOf(imported: ImportedField, lists: ListNamer): RawField {
  const { unused, ...rest } = imported.field;
  return { ...rest, codes: lists.nameFor(imported), unused };
}

/** So that YAML shows it without quotes. */
export function withNumericPosition(field: { position?: string | null | undefined }): object {
  return field.position ? { ...field, position: Number(field.position) } : field;
}

export function writePart(draft: Draft, part: ImportedPart, lists: ListNamer, withRoles: boolean): void {
  const path = pathOfPart(part);
  draft.set([...path, "tag"], part.type?.tag);
  const roles: Partial<Record<Role, string>> = {};
  for (const [index, imported] of part.fields.entries()) {
    const { field, role, doubts } = imported;
    if (role && canPlay(role, field)) roles[role] ??= field.name;
    const remarks = remarksOf(part, index, doubts.guesses);
    draft.setRow([...path, "fields", index + 1], withNumericPosition(rowOf(imported, lists)), remarks);
  }
  if (withRoles && Object.keys(roles).length > 0) draft.set([...path, "roles"], roles);
}

function canPlay(role: Role, field: RawField): boolean {
  const resolved = resolveType(field);
  const kinds = { sequence: "integer", count: "integer", created: "dateTime" } as Partial<Record<Role, string>>;
  return "kind" in resolved && resolved.kind === (kinds[role] ?? "text");
}

export function writeParts(draft: Draft, parts: readonly ImportedPart[], lists: ListNamer, withRoles: boolean): void {
  for (const part of parts) {
    if (part.type && part === parts.find(({ type }) => type)) draft.set(["body", "records"], new Map(), ON_STRUCTURE);
    writePart(draft, part, lists, withRoles);
  }
}
