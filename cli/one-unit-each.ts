import type { Spec } from "gazflux/runtime";
import { type FluxScan, recordTypesOf } from "gazflux/tools";
import { unitDisagreementOf, versionsOf } from "../runtime/internal.js";

/**
 * For an output in which the versions of a flux share their columns by name. The test is false for a flux that gives a
 * field another unit than an earlier one did, and its report then says so.
 */
export function oneUnitEach(): (flux: FluxScan) => boolean {
  const met = new Set<Spec>();
  return ({ spec, scan }) => {
    if (!spec || met.has(spec)) return true;
    const [disagreement] = recordTypesOf(spec).flatMap(
      ({ recordType }) => unitDisagreementOf(versionsOf([...met, spec], spec, recordType)) ?? [],
    );
    if (disagreement) scan.log.add(null, null, disagreement);
    else met.add(spec);
    return !disagreement;
  };
}
