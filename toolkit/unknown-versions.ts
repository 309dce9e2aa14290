// A flux whose version no spec names is read with the latest spec. That is a guess, so a run's last line says it.

import type { Spec } from "gazflux/runtime";
import { distributorsOf, findSpec } from "gazflux/tools";
import { plural } from "../runtime/internal.js";

export interface UnknownVersion {
  /** As the header has it. */
  version: string;
  /** The id of the spec that the flux was read with. */
  spec: string;
}

export function unknownVersionOf(
  specs: readonly Spec[],
  id: string | undefined,
  version: string | null | undefined,
): UnknownVersion | undefined {
  const match = findSpec(specs, id)?.match;
  if (!id || !match || !version) return undefined;
  const named = specs
    .flatMap((other) => other.match ?? [])
    .filter(
      (other) =>
        other.flux === match.flux && distributorsOf(other).some((code) => distributorsOf(match).includes(code)),
    )
    .flatMap(({ versions, olderVersions = [] }) => [...versions, ...olderVersions]);
  return named.some((known) => known.toUpperCase() === version.toUpperCase()) ? undefined : { version, spec: id };
}

/** `found` has one item per flux. */
export function describeUnknownVersions(found: readonly UnknownVersion[]): string {
  const versions = new Set(found.map(({ version, spec }) => `${version}, read as ${spec}`));
  return `${plural(found.length, "file")} of an unknown version, which no spec names (${[...versions].join("; ")})`;
}
