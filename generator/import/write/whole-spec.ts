// Writes all that a guide says, as a spec of its own.

import type { Role } from "../../../runtime/tables/layout.js";
import { resolveType } from "../../load/resolve-type.js";
import type { RawField } from "../../load/schema.js";
import type { Path } from "../../load/yaml-file.js";
import type { Part } from "../assign/part.js";
import { type ImportedField, type ImportedPart, pathOfPart, remarksOf } from "../fields/fields.js";
import type { Draft } from "./draft.js";

const ON_STRUCTURE = `A guide's tables do not say how records nest or add up, so these types are all at the top.
Give a type "parent: TYPE" if it stands in that type's group, or "closes: TYPE" if it ends it.
A closing type can then check its figures, as in: totals: { FIELD: { sum: [TYPE.FIELD] } }, or count: [TYPE].`;

const ON_TIES = `Several types have no tag. Tell them apart by a value or a blank, as in: when: { FIELD: "" }.
To test a filler in that way, remove its "filler: true".`;

export interface ListNamer {
  nameFor(imported: ImportedField): string | undefined;
}

/** A field's keys in the order of a spec, with the name of its list. */
export function rowOf(imported: ImportedField, lists: ListNamer): RawField {
  const { unused, ...rest } = imported.field;
  return { ...rest, codes: lists.nameFor(imported), ...imported.marks, unused };
}

/** So that YAML shows them without quotes. */
export function withNumbers(field: { position?: string | null | undefined; repeat?: unknown }): object {
  const { position, repeat } = field;
  const isCount = typeof repeat === "string" && /^\d+$/.test(repeat);
  return { ...field, ...(position && { position: Number(position) }), ...(isCount && { repeat: Number(repeat) }) };
}

export function writePart(draft: Draft, part: ImportedPart, lists: ListNamer, withRoles: boolean): void {
  const path = pathOfPart(part);
  draft.set([...path, "tag"], part.type?.tag);
  const tagged = part.type && !part.type.tag && part.fields.find(({ isTag }) => isTag);
  const values = part.mark?.values ?? [];
  if (tagged) draft.setRow([...path, "when"], { [tagged.field.name]: values.length > 1 ? values : values[0] });
  const roles: Partial<Record<Role, string>> = {};
  for (const [index, imported] of part.fields.entries()) {
    const { field, role } = imported;
    if (role && canPlay(role, field)) roles[role] ??= field.name;
    writeField(draft, [...path, "fields", index + 1], part, imported, lists);
  }
  if (withRoles && Object.keys(roles).length > 0) draft.set([...path, "roles"], roles);
}

/** A group takes a line for each of its keys and of its parts. */
export function writeField(
  draft: Draft,
  path: Path,
  part: Part,
  imported: ImportedField,
  lists: ListNamer,
  more: string[] = [],
): void {
  const number = path.filter((key) => typeof key === "number").join(".");
  const { doubts, marksGuess = [] } = imported;
  const remarks = remarksOf(part, number, imported, doubts.guesses.concat(more, marksGuess));
  if (!imported.members) {
    draft.setRow(path, withNumbers(rowOf(imported, lists)), remarks);
    return;
  }
  draft.setBlock(path, withNumbers(imported.field), remarks);
  for (const [index, member] of imported.members.entries())
    writeField(draft, [...path, "fields", index + 1], part, member, lists);
}

function canPlay(role: Role, field: RawField): boolean {
  const resolved = resolveType(field);
  const kinds = { sequence: "integer", count: "integer", created: "dateTime" } as Partial<Record<Role, string>>;
  return "kind" in resolved && resolved.kind === (kinds[role] ?? "text");
}

export function writeParts(draft: Draft, parts: readonly ImportedPart[], lists: ListNamer, withRoles: boolean): void {
  const areTied = parts.filter(({ type, mark }) => type && !mark).length > 1;
  const advice = areTied ? `${ON_TIES}\n${ON_STRUCTURE}` : ON_STRUCTURE;
  for (const part of parts) {
    if (part.type && part === parts.find(({ type }) => type)) draft.set(["body", "records"], new Map(), advice);
    writePart(draft, part, lists, withRoles);
  }
}
