// What the database remembers of each spec, so that a run which lacks one still keeps its columns and its identity.

import type { Field, Spec } from "gazflux/runtime";
import { specs as builtInSpecs } from "../../../generated/index.js";
import {
  type DifferenceRule,
  isExact,
  newerFirst,
  outerTypesOf,
  type ProductRule,
  type Section,
  type SumRule,
  type TableVersion,
  tableVersionOf,
} from "../../../runtime/internal.js";
import { columnTypeOf, commonType } from "./column-types.js";
import { isPatch } from "./patches.js";

export type Calculation = (DifferenceRule | ProductRule | SumRule) & { isExact?: true };

export interface FieldShape {
  name: string;
  type: string;
  label: string;
  unit?: string | undefined;
  /** The name of its code list. */
  list?: string | undefined;
  /** In a repeat of objects. Before version 4 of the schema, these were not kept. */
  fields?: FieldShape[] | undefined;
}

/** One spec's part in one table. */
export interface SpecColumns extends TableVersion {
  fields: FieldShape[];
  calculations?: Calculation[];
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

function fieldShapeOf(field: Field): FieldShape {
  const { name, label, unit, fields } = field;
  return { name, type: columnTypeOf(field), label, unit, list: listOf(field), fields: fields?.map(fieldShapeOf) };
}

export function shapeOf(spec: Spec, section: Section): SpecColumns {
  const type = spec.recordTypes?.find((other) => other === section);
  const { identity, ...version } = tableVersionOf(spec, section);
  return {
    ...version,
    fields: section.fields.map(fieldShapeOf),
    calculations: (section.rules ?? []).flatMap((rule) =>
      "of" in rule ? { ...rule, ...(isExact(rule, section.fields) && { isExact: true as const }) } : [],
    ),
    isNested: outerTypesOf(type).length > 0,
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

export function fieldOf({ fields }: SpecColumns | FieldShape, name: string): FieldShape | undefined {
  return fields?.find((field) => field.name === name);
}

/** Each field of any of the specs, with a type that suits them all, and the newest one's words. */
export function mergedFields({ shapes }: Table): FieldShape[] {
  const merged = new Map<string, FieldShape>();
  for (const field of shapes.flatMap(({ fields }) => fields)) {
    const newer = merged.get(field.name) ?? field;
    merged.set(field.name, { ...newer, type: commonType(newer.type, field.type) });
  }
  return [...merged.values()];
}
