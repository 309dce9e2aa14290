// What a reader would make of a service header that is about to be written.

import type { Finding } from "../diagnostics/finding.js";
import { nameDifferences, partsOfName, valuesByRole } from "../spec/file-name.js";
import { compareVersions } from "../spec/version-order.js";
import { fieldInRole } from "../tables/layout.js";
import type { Envelope } from "./envelope.js";

/**
 * Warns if a reader would not choose this spec from the service header. The file can still be read by naming the spec.
 * An older version is an error, since a reader that has its spec would take the lines for that version's.
 */
export function headerMismatches({ spec: { id, match, serviceHeader: section }, serviceHeader }: Envelope): Finding[] {
  if (!match) return [];
  const says = valuesByRole(section, serviceHeader);
  const checks = [
    ["distributor", "unknown-flux/other-distributor", match.distributors],
    ["version", "version/other", [...match.versions, ...(match.olderVersions ?? [])]],
  ] as const;
  return checks.flatMap(([role, message, known]): Finding | [] => {
    const value = String(says[role] ?? "");
    if (known.some((one) => one.toUpperCase() === value.toUpperCase())) return [];
    const place = { field: fieldInRole(section, role), value };
    return role === "version" && compareVersions({ versions: [value] }, match) < 0
      ? { id: "version/other-layout", params: { version: value, spec: id, known }, ...place }
      : { id: message, params: { spec: id, known }, ...place, warning: true };
  });
}

/** Warns if the name in the service header is another file's, as when a decoded header was then changed. */
export function staleFileName({ spec, serviceHeader }: Envelope): Finding[] {
  const says = valuesByRole(spec.serviceHeader, serviceHeader);
  const field = fieldInRole(spec.serviceHeader, "fileName");
  const named = partsOfName(spec, says.fileName ?? "");
  const parts = named ? nameDifferences(named, says) : [];
  if (!field || parts.length === 0) return [];
  return [{ id: "name-mismatch/stale", params: { parts, name: field.name }, field, value: says.fileName }];
}
