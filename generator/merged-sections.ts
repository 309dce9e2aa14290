// What the versions of a flux have in common, and where a program has to tell them apart.

import { type FieldAcross, fieldsAcross, groupBy, unitDisagreementOf } from "../runtime/internal.js";
import { fieldKinds } from "./field-kinds.js";
import { type FieldModel, keyOf, type SectionModel, type SpecModel } from "./model.js";

export type MergedField = FieldAcross<FieldModel>;

/** One section or record type, in the versions that have it. */
export interface MergedSection {
  /** As the first of them has it. */
  section: SectionModel;
  versions: readonly SectionModel[];
  fields: readonly MergedField[];
  /** The fields whose values mean one thing in one version, and something else in another. */
  changed: readonly MergedField[];
}

export function mergeSections(specs: readonly SpecModel[]): MergedSection[] {
  const all = specs.flatMap(({ sections }) => sections);
  return [...groupBy(all, keyOf).values()].map((versions) => {
    const fields = fieldsAcross(versions.map((version) => version.fields));
    return { section: versions[0] as SectionModel, versions, fields, changed: fields.filter(changesMeaning) };
  });
}

export function changedNamesOf(sections: readonly MergedSection[]): string[] {
  return [...new Set(sections.flatMap(({ changed }) => changed.map(({ name }) => name)))];
}

/**
 * Whether a program that was written for one version could take another's values wrongly, and still compile. A union of
 * their types would not stop it: `"N" ? a : b` compiles, and so does `0n === 0`.
 */
function changesMeaning(field: MergedField): boolean {
  const units = field.versions.map((version) => ({ spec: "", fields: [version] }));
  return changesType(field) || unitDisagreementOf(units) !== undefined;
}

export function changesType({ versions, members = [] }: MergedField): boolean {
  return new Set(versions.map(sortOf)).size > 1 || members.some(changesType);
}

/** Texts and codes are of one sort, and so are whole and decimal numbers. */
export function sortOf({ kind, repeat, fields }: FieldModel): string {
  return `${fields ? "object" : (fieldKinds[kind].typeScript ?? "string")}${repeat ? "[]" : ""}`;
}
