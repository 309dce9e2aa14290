// Writes only what a guide changes in the tables of the spec that it extends.

import { valueAt } from "../../load/merge.js";
import type { MergedSpec, RawField, RawTable } from "../../load/schema.js";
import { sectionNames, sectionTitles } from "../../model.js";
import { type ImportedPart, pathOfPart } from "../fields/fields.js";
import { unique } from "../naming.js";
import type { Draft } from "../write/draft.js";
import { writePart } from "../write/whole-spec.js";
import { pairFields } from "./pair-fields.js";
import { sizeOf } from "./patch-field.js";
import { ListChanges } from "./patch-lists.js";
import { type Comparison, writeTablePatch } from "./patch-table.js";

/** The paths of its sections and record types that have fields. */
export function tablePathsOf(base: MergedSpec): string[][] {
  const types = Object.keys(base.body?.records ?? {}).map((name) => ["body", "records", name]);
  return [...sectionNames.map((name) => [name]), ...types].filter((path) => fieldsAt(base, path).length > 0);
}

function fieldsAt(base: MergedSpec, path: readonly string[]): RawField[] {
  return Object.values((valueAt(base, path) as RawTable | undefined)?.fields ?? {});
}

/** A record type that has no name of the old spec's takes the one that its tag has there. */
function withOldNames(parts: readonly ImportedPart[], base: MergedSpec): ImportedPart[] {
  const types = Object.entries(base.body?.records ?? {});
  const taken = new Set(types.map(([name]) => name.toLowerCase()));
  return parts.map((part) => {
    if (!part.type) return part;
    const { name, tag } = part.type;
    const hasMark = ({ tag, when = {} }: (typeof types)[number][1]): boolean =>
      part.mark !== undefined && [tag, ...Object.values(when)].map(String).includes(String(part.mark.values));
    const isNamesake = ([old, type]: (typeof types)[number]): boolean => old === name && (hasMark(type) || !part.mark);
    const [old] = types.find(isNamesake) ?? types.find(([, type]) => hasMark(type)) ?? [];
    return { ...part, type: { name: old ?? unique(name, taken), tag } };
  });
}

export function writeDifference(draft: Draft, guideParts: readonly ImportedPart[], base: MergedSpec): void {
  const parts = withOldNames(guideParts, base);
  const comparisons = parts.map((part): Comparison => {
    const before = fieldsAt(base, pathOfPart(part));
    const pairs = pairFields(
      before,
      part.fields.map(({ field }) => field),
    );
    // Whatever each calls it, both start with the tag.
    if (part.type?.tag && before.length > 0 && !pairs.has(0) && ![...pairs.values()].some(({ old }) => old === 0))
      pairs.set(0, { old: 0, isMoved: false, isGuessed: false });
    // A group whose parts have changed is replaced whole.
    for (const [index, pair] of pairs) {
      const sizesOf = (fields: readonly RawField[] = []): string => String(fields.map(sizeOf));
      const members = part.fields[index]?.members?.map(({ field }) => field);
      if (members && sizesOf(members) !== sizesOf(Object.values(before[pair.old]?.fields ?? {}))) pair.isMoved = true;
    }
    return { part, before, pairs };
  });
  const absent = tablePathsOf(base).filter((path) => !parts.some((part) => pathOfPart(part).join() === path.join()));
  const lists = new ListChanges(base.codes ?? {}, [
    ...comparisons.flatMap(({ part, before, pairs }) =>
      [...pairs].map(([index, { old }]) => [before[old] as RawField, part.fields[index]] as const),
    ),
    ...absent.flatMap((path) => fieldsAt(base, path).map((field) => [field, undefined] as const)),
  ]);
  const place = (parts[0] as ImportedPart).table.place;
  for (const path of absent) {
    const [section] = path as [keyof typeof sectionTitles];
    const has = (name: string): boolean => parts.some((part) => part.section === name);
    const isGone = section === "functionalHeader" && has("serviceHeader") && has("body");
    const subject = path[2] ?? sectionTitles[section];
    if (isGone)
      draft.setRow(path, null, {
        subject,
        place,
        guesses: ["the guide has the other header, but not this one; it was dropped"],
      });
    else
      draft.report({
        subject,
        place,
        guesses: [`the guide has no table for it; it is kept, unless you set ${path.join(".")} to null`],
      });
  }
  for (const comparison of comparisons) {
    if (comparison.before.length === 0) writePart(draft, comparison.part, lists, true);
    else writeTablePatch(draft, comparison, lists);
  }
  lists.write(draft);
}
