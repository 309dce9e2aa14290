// What the database remembers of each spec, so that a run which lacks one still keeps its columns and its identity.

import type { Field, Section, Spec } from "gazflux/runtime";
import { specs as builtInSpecs } from "../../../generated/index.js";
import { newerFirst, type TableVersion, tableVersionOf } from "../../../runtime/internal.js";
import { enclosingTypeOf } from "../../enclosing-type.js";
import { columnTypeOf } from "./column-types.js";
import { isPatch } from "./patches.js";

export interface FieldShape {
  name: string;
  type: string;
  label: string;
  unit?: string | undefined;
  /** The name of its code list. */
  list?: string | undefined;
}

/** One spec's part in one table. */
export interface SpecColumns extends TableVersion {
  fields: FieldShape[];
  /** Its records stand in the group of another. */
  isNested: boolean;
  /** It stands in for the built-in spec of its id. Before version 3 of the schema, this was not kept. */
  isPatch?: boolean;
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

export function listOf({ kind, codes }: Field): string | undefined {
  return kind === "flag" ? undefined : codes?.name;
}

export function shapeOf(spec: Spec, section: Section): SpecColumns {
  const type = spec.recordTypes?.find((other) => other === section);
  const { identity, ...version } = tableVersionOf(spec, section);
  return {
    ...version,
    fields: section.fields.map((field) => ({
      name: field.name,
      type: columnTypeOf(field),
      label: field.label,
      unit: field.unit,
      list: listOf(field),
    })),
    isNested: enclosingTypeOf(type) !== undefined,
    identity,
    isPatch: isPatch(spec),
  };
}

/** Of two for one version, the user's own comes first. */
export function newestFirst(a: SpecColumns, b: SpecColumns): number {
  return (
    newerFirst(a, b) || Number(isBuiltIn(a.spec)) - Number(isBuiltIn(b.spec)) || a.spec.localeCompare(b.spec, "en")
  );
}

export function fieldOf({ fields }: SpecColumns, name: string): FieldShape | undefined {
  return fields.find((field) => field.name === name);
}
