import type { Cause } from "../diagnostics/messages.js";
import { withoutFormula } from "../kinds/text-checks.js";
import { listSpecs, requireSpec } from "../spec/catalog.js";
import type { Catalog, Spec } from "../spec/spec.js";
import { fieldInRole, type Role, type Section } from "../tables/layout.js";
import { cellIndexOf, slotsOf } from "../tables/slots.js";
import { shorten, trimSpaces } from "../text/characters.js";

/**
 * The spec to use whatever the file says: the one that the caller asks for, or the caller's only spec if it has no
 * `match`.
 */
export function forcedSpec(catalog: Catalog, as: string | undefined): Spec | undefined {
  if (as !== undefined) return requireSpec(catalog, as);
  const [first] = listSpecs(catalog);
  return first === catalog && !first.match ? first : undefined;
}

export function cellInRole(spec: Spec, cells: readonly string[], role: Role): string {
  const field = fieldInRole(spec.serviceHeader, role);
  return withoutFormula(trimSpaces((field && cells[cellIndexOf(spec.serviceHeader as Section, field)]) ?? ""));
}

function headerSays(spec: Spec, cells: readonly string[], role: Role, wanted: string | undefined): boolean {
  return cellInRole(spec, cells, role).toUpperCase() === wanted?.toUpperCase();
}

/** The specs of the flux and distributor that this line names. Where two have one version, the first in the catalog wins. */
export function specsNamedBy(catalog: Catalog, cells: readonly string[]): Spec[] {
  return listSpecs(catalog).filter(
    (spec) =>
      headerSays(spec, cells, "flux", spec.match?.flux) &&
      spec.match?.distributors.some((code) => headerSays(spec, cells, "distributor", code)),
  );
}

/** Whether the line can be this spec's service header, whichever flux and distributor it names. */
export function hasHeaderShape(spec: Spec, cells: readonly string[]): boolean {
  const fields = spec.serviceHeader ? slotsOf(spec.serviceHeader) : [];
  if (cells.length > 1 && headerSays(spec, cells, "flux", spec.match?.flux)) return true;
  return (
    cells.length >= fields.length &&
    fields.every((field, index) => !field.mandatory || trimSpaces(cells[index] ?? "") !== "")
  );
}

/** For a service header that no spec matches: what it says, and the specs that might suit it. */
export function describeUnmatchedHeader(catalog: Catalog, cells: readonly string[]): Cause | undefined {
  const specs = listSpecs(catalog).filter((spec) => spec.match);
  const sameFlux = specs.filter((spec) => cells.length > 1 && headerSays(spec, cells, "flux", spec.match?.flux));
  const model =
    sameFlux[0] ??
    specs.find(
      (spec) =>
        spec.serviceHeader && hasHeaderShape(spec, cells) && cells.length === slotsOf(spec.serviceHeader).length,
    );
  if (!model) return undefined;
  const says = (role: Role): string => shorten(cellInRole(model, cells, role), 20);
  const ids = (sameFlux.length > 0 ? sameFlux : specs).map((spec) => spec.id);
  const params = { flux: says("flux"), distributor: says("distributor"), version: says("version"), specs: ids };
  return { id: "unknown-flux/no-spec", params };
}
