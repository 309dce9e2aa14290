// What the data asks of a spec, and how much data it takes to ask.

import type { Field } from "../../runtime/tables/field.js";
import type { Path } from "../load/yaml-file.js";

/** A text that the files hold, with the place where it first comes. */
export interface Seen {
  text: string;
  count: number;
  file: string;
  line: number | null;
}

/** `path` is that of the merged spec, in which a field goes by its number. Null removes the key. */
export interface Edit {
  path: Path;
  value: unknown;
}

export interface Mend {
  subject: string;
  /** It becomes a comment in the spec, so it quotes no value of a record. */
  cause: string;
  /** Its count is that of all the lines that have this cause. With no `field`, its text is a whole line. */
  example: Seen;
  field?: Field | undefined;
  edits: Edit[];
  /** Why a person has to decide. Its edits are then only shown. */
  doubt?: string | undefined;
  /** Its field has no type yet. */
  isUntyped?: boolean;
  /** The path of the field or the table whose faults it is about. */
  about?: Path | undefined;
  /** It is about every line, though only some were looked at. */
  isOfEveryLine?: boolean;
  /** The patterns that it adds to `skip`. Its lines are counted when the files are read with them. */
  skips?: readonly string[];
}

export function edits(at: Path, keys: Readonly<Record<string, unknown>>): Edit[] {
  return Object.entries(keys).flatMap(([key, value]) => (value === undefined ? [] : { path: [...at, key], value }));
}

export function countOf(values: readonly Seen[]): number {
  return values.reduce((sum, { count }) => sum + count, 0);
}

/** The first of them, with the count of all. */
export function exampleOf(values: readonly Seen[]): Seen {
  return { ...(values[0] as Seen), count: countOf(values) };
}

const RARE_SHARE = 0.05;

/** Whether a fault is on too many lines to be damage. */
export function isCommon(count: number, total: number): boolean {
  return count > 2 ? count >= RARE_SHARE * total : count === 2 && total <= 4;
}

/** Whether all the lines agree, but for a few that may be damaged. */
export function isNearlyAll(count: number, total: number): boolean {
  return count > 0 && total - count <= RARE_SHARE * total;
}

/** Whether enough values settle what the others leave open, as `25/12` settles `01/02`. Among many, one may be damage. */
export function isProof(count: number, total: number): boolean {
  return count > 1 || (count === 1 && count >= RARE_SHARE * total);
}

/** The commonest item, and how many there are of it. */
export function commonestOf<Item>(items: readonly Item[]): [item: Item | undefined, count: number] {
  const counts = new Map<Item, number>();
  for (const item of items) counts.set(item, (counts.get(item) ?? 0) + 1);
  return [...counts].reduce<[Item | undefined, number]>((best, one) => (one[1] > best[1] ? one : best), [undefined, 0]);
}
