import { inEnglish } from "../diagnostics/finding.js";
import type { Cause } from "../diagnostics/messages.js";
import type { Role } from "../tables/layout.js";
import type { Values } from "../tables/values.js";
import { checkRuntime } from "./runtime-version.js";
import type { Catalog, Spec, Versions } from "./spec.js";

export function listSpecs(catalog: Catalog): readonly Spec[] {
  const specs = "id" in catalog ? [catalog] : catalog;
  specs.forEach(checkRuntime);
  return specs;
}

/** The specs for a value that names none, best first: one spec, a flux's versions from the newest, and else none. */
export function defaultSpecs(catalog: Catalog | Versions): readonly Spec[] {
  const specs = listSpecs(catalog);
  if (!("newest" in catalog)) return "id" in catalog ? specs : [];
  return [catalog.newest, ...specs.filter((spec) => spec !== catalog.newest)];
}

/** The spec that a caller names, or else that of the version in a service header, or else the default one. */
export function specFor(catalog: Catalog, id: unknown, serviceHeader: unknown): Spec | undefined {
  if (id !== undefined && id !== null) return findSpec(catalog, id);
  const specs = defaultSpecs(catalog);
  const isNamed = ({ match, serviceHeader: section }: Spec): boolean => {
    const says = (role: Role): unknown => (serviceHeader as Values | undefined)?.[section?.roles?.[role] ?? ""];
    const has = (known: readonly string[], value: unknown): boolean =>
      known.some((one) => one.toUpperCase() === String(value).toUpperCase());
    return (
      has(match?.versions ?? [], says("version")) &&
      has(match?.distributors ?? [], says("distributor") ?? match?.distributors[0])
    );
  };
  return (specs.length > 1 && serviceHeader ? listSpecs(catalog).find(isNamed) : undefined) ?? specs[0];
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

/** The spec of a record that is read or written alone. */
export function specOfRecord(catalog: Catalog, { as, serviceHeader }: { as?: unknown; serviceHeader?: unknown }): Spec {
  return specFor(catalog, as, serviceHeader) ?? requireSpec(catalog, as);
}
