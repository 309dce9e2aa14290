// Which files are copies of one flux, and which flux is the later. The database goes by the same keys.

import type { Scan } from "../read/scan.js";
import { baseName } from "../spec/file-name.js";
import type { Spec } from "../spec/spec.js";
import { fluxOf } from "./versions.js";

type Header = Scan["identity"];

export interface FluxRank {
  header: Header;
  /** What `sortKeyOf` gives. */
  sortKey: string;
}

export function hasHeader({ created, sequence }: Header): boolean {
  return created !== undefined || sequence !== undefined;
}

/** What two copies of one flux have in common: the header or, with none, the name. */
export function keyPartsOf({ identity, entry }: Pick<Scan, "identity" | "entry">, spec: Spec, path: string): unknown[] {
  const { distributor, contract, created, sequence, part = 1 } = identity;
  const own = hasHeader(identity) ? [distributor, contract, created, sequence, part] : [baseName(entry ?? path)];
  return [fluxOf(spec), ...own];
}

/** `key` is the JSON of its parts. In a name, numbers are padded, so that `day-9` comes before `day-10`. */
export function sortKeyOf(header: Header, key: string): string {
  return hasHeader(header) ? key : key.replace(/\d+/g, (digits) => digits.replace(/^0+/, "").padStart(20, "0")) + key;
}

/** By creation time, sequence and part. The key settles a tie, so that the order of reading never does. */
export function earlierFirst({ header: a, sortKey }: FluxRank, { header: b, sortKey: otherKey }: FluxRank): number {
  return (
    compare(a.created ?? "", b.created ?? "") ||
    compare(a.sequence ?? Number.NEGATIVE_INFINITY, b.sequence ?? Number.NEGATIVE_INFINITY) ||
    compare(a.part ?? 1, b.part ?? 1) ||
    compare(sortKey, otherKey)
  );
}

function compare<Value extends string | number>(a: Value, b: Value): number {
  return a < b ? -1 : Number(a > b);
}
