// The order of a made-up body's records: each type in its parent's group, and each group closed.

import type { RecordType } from "gazflux/runtime";
import { greatestFigure } from "./figures.js";
import { between, type Random } from "./random.js";

/** A type, with the group that it opens. Sizes are in records. */
export interface GroupOutline {
  type: RecordType;
  children: GroupOutline[];
  closers: RecordType[];
  least: number;
  /** With one of each type. */
  full: number;
  most: number;
  /** Its fields and those of its descendants: the heaviest of several is the one that repeats. */
  weight: number;
}

/** A group inside another is at most this many times its full size. One at the top takes all that it can. */
const SPREAD = 3;

export function branchesOf(recordTypes: readonly RecordType[], records: number, parent?: string): GroupOutline[] {
  const types = recordTypes.filter((type) => type.parent === parent && type.closes === undefined);
  return types.map((type) => {
    const children = branchesOf(recordTypes, records, type.recordType);
    const closers = recordTypes.filter(({ closes }) => closes === type.recordType);
    const least = closers.length > 0 ? 2 : 1;
    const full = children.reduce((size, child) => size + child.full, least);
    const wanted = children.length === 0 ? least : parent === undefined ? records : SPREAD * full;
    const most = Math.max(full, Math.min(wanted, ...closers.map((closer) => greatestCount(closer, recordTypes))));
    const weight = children.reduce((sum, child) => sum + child.weight, type.fields.length);
    return { type, children, closers, least, full, most, weight };
  });
}

/** Whether a term of a sum is itself a count. */
export function isCount(term: string, types: readonly RecordType[]): boolean {
  return types.some(({ recordType, totals }) =>
    totals?.some(({ field, count }) => count && `${recordType}.${field}` === term),
  );
}

function greatestCount({ fields, totals = [] }: RecordType, types: readonly RecordType[]): number {
  const counts = totals.filter(
    ({ count, sum, lastDigits }) => !lastDigits && (count || sum?.some((term) => isCount(term, types))),
  );
  const formats = fields.flatMap(({ name, numeric }) =>
    numeric && counts.some(({ field }) => field === name) ? numeric : [],
  );
  return Math.floor(Math.min(...formats.map(greatestFigure)));
}

/** That many records, or as near as whole groups allow. */
export function* outline(branches: readonly GroupOutline[], records: number, random: Random): Generator<RecordType> {
  const least = Math.min(...branches.map((branch) => branch.least));
  yield* siblings(branches, records > 0 ? Math.max(records, least) : 0, random, true);
}

/** Returns how many it gave. */
function* siblings(
  branches: readonly GroupOutline[],
  room: number,
  random: Random,
  isTop = false,
): Generator<RecordType, number> {
  const byWeight = branches.toSorted((a, b) => b.weight - a.weight);
  const shares = new Map<GroupOutline, number>();
  let spare = room;
  for (const branch of byWeight) {
    const share = spare >= branch.least ? Math.min(branch.full, spare) : 0;
    shares.set(branch, share);
    spare -= share;
  }
  let given = 0;
  for (const branch of branches) {
    const share = (shares.get(branch) as number) + (branch === byWeight[0] ? spare : 0);
    given += yield* repeated(branch, share, random, isTop);
  }
  return given;
}

function* repeated(branch: GroupOutline, room: number, random: Random, isTop: boolean): Generator<RecordType, number> {
  const { type, children, closers, least, full, most } = branch;
  let left = room;
  for (let index = 0; left >= least; index++) {
    const wanted = Math.min(left, isTop ? most : between(random, index === 0 ? full : least, most));
    // What is left must be none, or enough for a group.
    const size = left - wanted >= full ? wanted : left <= most ? left : Math.max(least, left - full);
    yield type;
    left -= least + (yield* siblings(children, size - least, random));
    if (closers.length > 0) yield closers[index % closers.length] as RecordType;
  }
  return room - left;
}
