import type { Catalog, Spec } from "./spec.js";

export function listSpecs(catalog: Catalog): readonly Spec[] {
  return "id" in catalog ? [catalog] : catalog;
}

export function findSpec(catalog: Catalog, id: unknown): Spec | undefined {
  return listSpecs(catalog).find((spec) => spec.id === id);
}

export function describeUnknownSpec(catalog: Catalog, id: unknown): string {
  const ids = listSpecs(catalog).map((spec) => spec.id);
  return `${id === undefined ? "no spec is named" : `the spec "${String(id)}" is unknown`}; use one of ${ids.join(", ")}`;
}

/** The spec that a caller names. A wrong id is the program's mistake, not the content's. */
export function requireSpec(catalog: Catalog, id: unknown): Spec {
  const spec = findSpec(catalog, id);
  if (!spec) throw new RangeError(describeUnknownSpec(catalog, id));
  return spec;
}
