// Whether two files are one flux. Every output goes by this, whether it keeps its fluxes in memory, in a folder or in a
// database.

import type { Scan } from "../read/scan.js";
import { baseName } from "../spec/file-name.js";
import type { Spec } from "../spec/spec.js";
import { hasHeader } from "./flux-order.js";
import { fluxOf } from "./versions.js";

/** What two copies of one flux have in common: the header or, with none, the name. */
export function keyPartsOf({ identity, entry }: Pick<Scan, "identity" | "entry">, spec: Spec, path: string): unknown[] {
  const { distributor, contract, created, sequence, part = 1 } = identity;
  const own = hasHeader(identity) ? [distributor, contract, created, sequence, part] : [baseName(entry ?? path)];
  return [fluxOf(spec), ...own];
}

/**
 * Whether a flux can be a copy only of the one that has its key. With no header, any file that has the same records is
 * a copy. The exception is where lines replace one another: a later file may then put an earlier one's lines back in force.
 */
export function goesByKey({ identity }: Pick<Scan, "identity">, linesReplaceOthers: boolean): boolean {
  return hasHeader(identity) || linesReplaceOthers;
}

/** The fluxes that an output already has, as the one at hand sees them. */
export interface EarlierFluxes<Earlier> {
  underItsKey: Earlier | undefined;
  /** Those that may have its records, unless it `goesByKey`. */
  others: readonly Earlier[];
  hasSameRecords(earlier: Earlier): Promise<boolean> | boolean;
}

/** The earlier flux that this one is a copy of, or else the one that has its key and other records. Neither, if it is new. */
export async function compareFlux<Earlier>({
  underItsKey,
  others,
  hasSameRecords,
}: EarlierFluxes<Earlier>): Promise<{ original?: Earlier; rival?: Earlier }> {
  if (underItsKey) return (await hasSameRecords(underItsKey)) ? { original: underItsKey } : { rival: underItsKey };
  for (const other of others) if (await hasSameRecords(other)) return { original: other };
  return {};
}
