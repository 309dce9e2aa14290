// Which flux is the later. The database goes by the same keys.

import type { Scan } from "../read/scan.js";
import { compare } from "../text/compare.js";

type Header = Scan["identity"];

export interface FluxRank {
  header: Header;
  /** What `sortKeyOf` gives. */
  sortKey: string;
}

export function hasHeader({ created, sequence }: Header): boolean {
  return created !== undefined || sequence !== undefined;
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
