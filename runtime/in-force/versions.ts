// How the versions of one flux go together. The database's views follow the same rules.

import type { Cause } from "../diagnostics/messages.js";
import type { Identity, Spec } from "../spec/spec.js";
import { compareVersions } from "../spec/version-order.js";
import { recordTypesOf, type Section } from "../tables/layout.js";
import { groupBy } from "./group-by.js";

interface FieldFacts {
  name: string;
  unit?: string | undefined;
  /** In a repeat of objects. */
  fields?: readonly FieldFacts[] | undefined;
}

/** What one spec says of its flux's records, or of one of its record types. */
export interface TableVersion {
  spec: string;
  distributors: readonly string[];
  /** The latest that it reads. */
  version: string;
  fields: readonly FieldFacts[];
  identity?: Identity | undefined;
}

/** One field, in the versions that have it. */
export interface FieldAcross<Row> {
  name: string;
  versions: Row[];
  /** If it is a repeat of objects in them all. */
  members: FieldAcross<Row>[] | undefined;
}

/** Every field of any of these tables: those of the first, then those that each of the others adds. They go by name. */
export function fieldsAcross<Row extends { name: string; fields?: readonly Row[] | undefined }>(
  tables: readonly (readonly Row[])[],
): FieldAcross<Row>[] {
  return [...groupBy(tables.flat(), ({ name }) => name)].map(([name, versions]) => ({
    name,
    versions,
    members: versions.every(({ fields }) => fields)
      ? fieldsAcross(versions.map(({ fields = [] }) => fields))
      : undefined,
  }));
}

/** Specs for which this is the same are versions of one flux. */
export function fluxOf(spec: Spec): string {
  return spec.flux ?? spec.id;
}

export function tableVersionOf(spec: Spec, { fields, recordType }: Section): TableVersion {
  return {
    spec: spec.id,
    distributors: spec.match?.distributors ?? [],
    version: spec.match?.versions.at(-1) ?? "",
    fields,
    identity: spec.identity?.recordType === recordType ? spec.identity : undefined,
  };
}

/** What each of these specs that is of the same flux says of one record type, newest first. */
export function versionsOf(specs: readonly Spec[], spec: Spec, recordType: string | undefined): TableVersion[] {
  const family = specs.filter((other) => fluxOf(other) === fluxOf(spec));
  const versions = family.flatMap((other) =>
    recordTypesOf(other)
      .filter((type) => type.recordType === recordType)
      .map((type) => tableVersionOf(other, type)),
  );
  return versions.sort(newerFirst);
}

export function newerFirst(a: TableVersion, b: TableVersion): number {
  return compareVersions({ versions: [b.version] }, { versions: [a.version] });
}

/**
 * The version whose identity applies, among all of a table's, newest first. A line can correct one of an older version,
 * so all of a distributor's versions use the newest identity.
 */
export function rulingVersion<Version extends TableVersion>(all: readonly Version[], version: Version): Version {
  const sharesDistributor = (other: Version): boolean =>
    other.distributors.some((code) => version.distributors.includes(code));
  return all.find((other) => other.identity && sharesDistributor(other)) ?? version;
}

/** Why the lines of these versions cannot be put together, if they cannot. Their fields are matched by name. */
export function disagreementOf(all: readonly TableVersion[], versions = all): Cause | undefined {
  const ofUnits = unitDisagreementOf(versions);
  if (ofUnits) return ofUnits;
  for (const version of versions) {
    const { spec, identity } = version;
    const ruling = rulingVersion(all, version);
    const lacking = fieldsOf(ruling.identity).find((name) => !hasField(version, name));
    const wasOnlyExtended = identity && fieldsOf(identity).every((name) => hasField(ruling, name));
    if (lacking && !wasOnlyExtended)
      return { id: "unmatchable/field", params: { name: lacking, spec, otherSpec: ruling.spec } };
  }
  return undefined;
}

function hasField({ fields }: TableVersion, name: string): boolean {
  return fields.some((field) => field.name === name);
}

export function unitDisagreementOf(versions: readonly Pick<TableVersion, "spec" | "fields">[]): Cause | undefined {
  const units = new Map<string, { otherUnit: string; otherSpec: string }>();
  for (const { spec, fields } of versions)
    for (const { name, unit } of withMembers(fields)) {
      const other = units.get(name);
      if (unit && other && other.otherUnit !== unit)
        return { id: "unmatchable/unit", params: { name, unit, spec, ...other } };
      if (unit) units.set(name, { otherUnit: unit, otherSpec: spec });
    }
  return undefined;
}

/** After a repeat of objects come its members, each as `repeat.member`. */
function withMembers(fields: readonly FieldFacts[]): FieldFacts[] {
  return fields.flatMap((row) => [
    row,
    ...(row.fields ?? []).map(({ name, unit }) => ({ name: `${row.name}.${name}`, unit })),
  ]);
}

/** Each field that an identity reads. */
export function fieldsOf(identity: Identity | undefined): string[] {
  const { key = [], variant = [], span, action } = identity ?? {};
  return [...new Set([...key, ...variant, span?.of, span?.from, span?.to, action])].filter(
    (name) => name !== undefined,
  );
}
