// What the database remembers of each spec, so that a run which lacks one still keeps its columns and its identity.

import type { Field, Identity, Section, Spec } from "gazflux/runtime";
import { distributorsOf } from "gazflux/tools";
import { specs as builtInSpecs } from "../../../generated/index.js";
import { enclosingTypeOf } from "../../families.js";
import { columnTypeOf } from "./column-types.js";

export interface FieldShape {
  name: string;
  type: string;
  label: string;
  unit?: string | undefined;
  /** The name of its code list. */
  list?: string | undefined;
}

/** One spec's part in one table. */
export interface SpecColumns {
  spec: string;
  distributors: readonly string[];
  /** The latest that it reads. */
  version: string;
  fields: FieldShape[];
  /** Its records stand in the group of another. */
  isNested: boolean;
  identity?: Identity | undefined;
}

/** The lines of one flux, or of one of its record types. Kept as JSON in `flux_table`. */
export interface Table {
  name: string;
  flux: string;
  recordType: string | null;
  /** By field name. A field keeps its column for good. */
  columns: Record<string, string>;
  /** Newest first. */
  shapes: SpecColumns[];
  /** The definition of each, by its name. */
  views: Record<string, string>;
  indexes: Record<string, string>;
}

export function isBuiltIn(id: string): boolean {
  return builtInSpecs.some((spec) => spec.id === id);
}

export function listOf({ kind, codes, name }: Field): string | undefined {
  return codes && kind !== "flag" ? (codes.name ?? name) : undefined;
}

export function shapeOf(spec: Spec, section: Section): SpecColumns {
  const type = spec.recordTypes?.find((other) => other === section);
  return {
    spec: spec.id,
    distributors: distributorsOf(spec.match),
    version: spec.match?.versions.at(-1) ?? "",
    fields: section.fields.map((field) => ({
      name: field.name,
      type: columnTypeOf(field),
      label: field.label,
      unit: field.unit,
      list: listOf(field),
    })),
    isNested: enclosingTypeOf(type) !== undefined,
    identity: spec.identity?.recordType === section.recordType ? spec.identity : undefined,
  };
}

/** Of two for one version, the user's own comes first. */
export function newestFirst(a: SpecColumns, b: SpecColumns): number {
  return (
    b.version.localeCompare(a.version, "en", { numeric: true }) ||
    Number(isBuiltIn(a.spec)) - Number(isBuiltIn(b.spec)) ||
    a.spec.localeCompare(b.spec, "en")
  );
}

/**
 * The spec whose identity applies. A line can correct one of an older version, so all of a distributor's versions use
 * the newest identity.
 */
export function rulingShape({ shapes }: Table, shape: SpecColumns): SpecColumns {
  const sharesDistributor = (other: SpecColumns): boolean =>
    other.distributors.some((code) => shape.distributors.includes(code));
  return shapes.find((other) => other.identity && sharesDistributor(other)) ?? shape;
}

export function fieldOf({ fields }: SpecColumns, name: string): FieldShape | undefined {
  return fields.find((field) => field.name === name);
}
