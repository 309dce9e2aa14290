import { inEnglish } from "../diagnostics/finding.js";
import type { Cause } from "../diagnostics/messages.js";
import { checkRuntime } from "./runtime-version.js";
import type { Catalog, Spec } from "./spec.js";

export function listSpecs(catalog: Catalog): readonly Spec[] {
  const specs = "id" in catalog ? [catalog] : catalog;
  specs.forEach(checkRuntime);
  return specs;
}

export function findSpec(catalog: Catalog, id: unknown): Spec | undefined {
  return listSpecs(catalog).find((spec) => spec.id === id);
}

export function unknownSpec(catalog: Catalog, id: unknown): Cause {
  const known = listSpecs(catalog).map((spec) => spec.id);
  return { id: "invalid-input/unknown-spec", params: { spec: id === undefined ? undefined : String(id), known } };
}

/** The spec that a caller names. A wrong id is the program's mistake, not the content's. */
export function requireSpec(catalog: Catalog, id: unknown): Spec {
  const spec = findSpec(catalog, id);
  if (!spec) throw new RangeError(inEnglish(unknownSpec(catalog, id)));
  return spec;
}
