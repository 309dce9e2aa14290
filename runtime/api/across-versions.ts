// The specs of a flux's module, whose records have the fields of every version.

import { type FieldAcross, fieldsAcross } from "../in-force/versions.js";
import { completeSpec } from "../spec/complete-spec.js";
import type { FluxDocument } from "../spec/document.js";
import type { Spec, Versions } from "../spec/spec.js";
import { latestOf } from "../spec/version-order.js";
import type { Field } from "../tables/field.js";
import { recordTypesOf, type Section } from "../tables/layout.js";

/**
 * Each spec's readers must already give all those fields, which generated code does at no cost. This tells the rest of
 * the runtime, such as the writers and `fromJson`. Of two specs that match one header, the first is chosen.
 */
export function acrossVersions<Document extends FluxDocument>(specs: readonly Spec[]): Versions<Document> {
  const versions = specs.map((spec) => {
    const partOf = (pick: (other: Spec) => Section | null | undefined): Partial<Section> =>
      withKeys(pick(spec)?.fields ?? [], fieldsAcross(specs.map((other) => pick(other)?.fields ?? [])));
    const typePart = (name: string | undefined): Partial<Section> =>
      partOf((other) => recordTypesOf(other).find(({ recordType }) => recordType === name));
    return completeSpec<Document>(spec, {
      serviceHeader: partOf(({ serviceHeader }) => serviceHeader),
      functionalHeader: partOf(({ functionalHeader }) => functionalHeader),
      body: typePart(undefined),
      recordTypes: Object.fromEntries(
        spec.recordTypes?.map(({ recordType }) => [recordType, typePart(recordType)]) ?? [],
      ),
      footer: partOf(({ footer }) => footer),
    });
  });
  return Object.assign(versions, { newest: latestOf(versions) as Spec<Document> });
}

function withKeys(own: readonly Field[], all: readonly FieldAcross<Field>[]): { fields: Field[]; keys?: string[] } {
  const fields = own.map((row) => {
    const members = row.fields && all.find(({ name }) => name === row.name)?.members;
    return members ? { ...row, ...withKeys(row.fields ?? [], members) } : row;
  });
  const keys = all.map(({ name }) => name);
  return keys.every((key, index) => key === own[index]?.name) ? { fields } : { fields, keys };
}
