import { fieldInRole, listSpecs, requireSpec } from "../catalog.js";
import { shorten, trimSpaces } from "../characters.js";
import type { Role } from "../layout.js";
import type { Catalog, Spec } from "../spec.js";

/** The spec that applies whatever the file says: the one that is asked for, or a lone one that no header names. */
export function forcedSpec(catalog: Catalog, as: string | undefined): Spec | undefined {
  if (as !== undefined) return requireSpec(catalog, as);
  return "id" in catalog && !catalog.match ? catalog : undefined;
}

export function cellInRole(spec: Spec, cells: readonly string[], role: Role): string {
  const field = fieldInRole(spec.serviceHeader, role);
  return trimSpaces((field && cells[field.number - 1]) ?? "");
}

function says(spec: Spec, cells: readonly string[], role: Role, wanted: string | undefined): boolean {
  return cellInRole(spec, cells, role).toUpperCase() === wanted?.toUpperCase();
}

/** The specs of the flux and distributor that this line names. Where two have one version, the first in the catalog wins. */
export function specsNamedBy(catalog: Catalog, cells: readonly string[]): Spec[] {
  return listSpecs(catalog).filter(
    (spec) => says(spec, cells, "flux", spec.match?.flux) && says(spec, cells, "distributor", spec.match?.distributor),
  );
}

export function latestOf(family: readonly Spec[]): Spec {
  return family.reduce((latest, spec) => (versionRank(spec) > versionRank(latest) ? spec : latest));
}

/** Runs of digits compare as numbers: 01-10 comes after 01-9. */
function versionRank({ match }: Spec): string {
  return match?.versions.at(-1)?.replace(/\d+/g, (digits) => digits.padStart(9, "0")) ?? "";
}

export function specOfVersion(family: readonly Spec[], cells: readonly string[]): Spec | undefined {
  const among = (key: "versions" | "olderVersions"): Spec | undefined =>
    family.find((spec) => spec.match?.[key]?.some((version) => says(spec, cells, "version", version)));
  return among("versions") ?? among("olderVersions");
}

/** Whether the line can be this spec's service header, whichever flux and distributor it names. */
export function hasHeaderShape(spec: Spec, cells: readonly string[]): boolean {
  const fields = spec.serviceHeader?.fields ?? [];
  if (cells.length > 1 && says(spec, cells, "flux", spec.match?.flux)) return true;
  return (
    cells.length >= fields.length &&
    fields.every((field) => !field.mandatory || trimSpaces(cells[field.number - 1] ?? "") !== "")
  );
}

/** For a service header that no spec matches: what it says, and what to do. */
export function describeStranger(catalog: Catalog, cells: readonly string[]): string | undefined {
  const specs = listSpecs(catalog).filter((spec) => spec.match);
  const sameFlux = specs.filter((spec) => cells.length > 1 && says(spec, cells, "flux", spec.match?.flux));
  const model =
    sameFlux[0] ??
    specs.find((spec) => hasHeaderShape(spec, cells) && cells.length === spec.serviceHeader?.fields.length);
  if (!model) return undefined;
  const [flux, distributor, version] = (["flux", "distributor", "version"] as const).map((role) =>
    shorten(cellInRole(model, cells, role), 20),
  );
  const ids = (sameFlux.length > 0 ? sameFlux : specs).map((spec) => spec.id).join(", ");
  return `no spec for flux "${flux}" from distributor "${distributor}" (version "${version}"); if it has a known layout, force one with --as ID (${ids})`;
}
