// The order of a made-up body's records: each type in its parent's group, and each group closed.

import { outerTypesOf, type RecordType } from "../../runtime/internal.js";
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
  /** How many such groups its parent may have. */
  times: { min: number; max: number };
  /** Its fields and those of its descendants: the heaviest of several is the one that repeats. */
  weight: number;
}

export interface Chooser {
  random: Random;
  /** Whether a record of this type can stand under those that were given so far. */
  canStand(type: RecordType): boolean;
}

/** A group inside another is at most this many times its full size. One at the top takes all that it can. */
const SPREAD = 3;

export function branchesOf(recordTypes: readonly RecordType[], records: number, parent?: string): GroupOutline[] {
  const types = recordTypes
    .filter((type) => (parent === undefined ? !type.parents : outerTypesOf(type).includes(parent)) && !type.closes)
    // After a sibling that is also one of its possible parents, a record would stand in that one's group.
    .sort((a, b) => Number(outerTypesOf(b).length > 1) - Number(outerTypesOf(a).length > 1));
  return types.map((type) => {
    const children = branchesOf(recordTypes, records, type.recordType);
    const closers = recordTypes.filter(({ closes }) => closes === type.recordType);
    const { min = 0, max = Infinity } = type.occurs ?? {};
    const own = closers.length > 0 ? 2 : 1;
    const least = children.reduce((size, child) => size + child.times.min * child.least, own);
    const full = children.reduce((size, child) => size + Math.max(child.times.min, 1) * child.full, own);
    const wanted = parent === undefined || max < Infinity ? records : SPREAD * full;
    const room = children.reduce((size, child) => size + child.times.max * child.most, own);
    const counts = closers.map((closer) => greatestCount(closer, recordTypes));
    const most = Math.max(full, Math.min(wanted, room, ...counts, greatestNumber(type.recordType, recordTypes)));
    const weight = children.reduce((sum, child) => sum + child.weight, type.fields.length);
    return { type, children, closers, least, full, most, times: { min, max }, weight };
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

/** How many lines can be numbered within one group of this type. */
function greatestNumber(within: string, types: readonly RecordType[]): number {
  const sizes = types.flatMap(({ fields }) =>
    fields.flatMap(({ numbered, numeric, max = Infinity }) =>
      numbered?.within === within && numeric ? Math.min(greatestFigure(numeric), Number(max)) - numbered.from + 1 : [],
    ),
  );
  return Math.min(...sizes);
}

/** That many records, or as near as whole groups allow. */
export function* outline(branches: readonly GroupOutline[], records: number, chooser: Chooser): Generator<RecordType> {
  const least = Math.min(...branches.map((branch) => branch.least));
  yield* siblings(branches, records > 0 ? Math.max(records, least) : 0, chooser, true);
}

/** Returns how many it gave. */
function* siblings(
  all: readonly GroupOutline[],
  room: number,
  chooser: Chooser,
  isTop = false,
): Generator<RecordType, number> {
  const branches = all.filter(({ type }) => chooser.canStand(type));
  const byWeight = branches.toSorted((a, b) => b.weight - a.weight);
  const shares = new Map(branches.map((branch) => [branch, branch.times.min * branch.least]));
  let spare = [...shares.values()].reduce((left, share) => left - share, room);
  const raise = (branch: GroupOutline, wanted: number): void => {
    const share = shares.get(branch) as number;
    const more = Math.max(0, Math.min(wanted - share, spare));
    shares.set(branch, share + more);
    spare -= more;
  };
  for (const branch of byWeight) if (branch.times.min > 0 || spare >= branch.least) raise(branch, branch.full);
  for (const branch of byWeight) raise(branch, branch.times.max * branch.most);
  let given = 0;
  for (const branch of branches) given += yield* repeated(branch, shares.get(branch) as number, chooser, isTop);
  return given;
}

function* repeated(
  branch: GroupOutline,
  room: number,
  chooser: Chooser,
  isTop: boolean,
): Generator<RecordType, number> {
  const { type, children, closers, least, full, most, times } = branch;
  const own = closers.length > 0 ? 2 : 1;
  let left = room;
  for (let index = 0; index < times.max && (left >= least || index < times.min); index++) {
    const free = left - Math.max(0, times.min - index - 1) * least;
    const takesAll = isTop || index === times.max - 1;
    const wanted = Math.min(free, takesAll ? most : between(chooser.random, index === 0 ? full : least, most));
    // What is left must be none, or enough for a group.
    const size = free - wanted >= full ? wanted : free <= most ? free : Math.max(least, free - full);
    yield type;
    left -= own + (yield* siblings(children, size - own, chooser));
    if (closers.length === 0) continue;
    const possible = closers.filter(chooser.canStand);
    yield (possible[index % possible.length] ?? closers[0]) as RecordType;
  }
  return room - left;
}
