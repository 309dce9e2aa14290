import type { FieldModel } from "../model.js";
import { wordsOf } from "../names.js";

export interface Alignment {
  /** For each new field, the old field that it is. */
  former: Map<FieldModel, FieldModel>;
  /** New fields that changed places with others, as opposed to being pushed along by an insertion. */
  moved: Set<FieldModel>;
  /** New fields that are in an old field's place, but are otherwise unlike it. */
  replacements: Set<FieldModel>;
}

/** Pairs old and new fields: by name, then by the spec's renames, then by label, then by having the same neighbours. */
export function alignFields(before: readonly FieldModel[], after: readonly FieldModel[]): Alignment {
  const former = new Map<FieldModel, FieldModel>();
  const unmatched = new Set(before);
  const match = (same: (old: FieldModel, field: FieldModel) => boolean): void => {
    for (const field of after.filter((candidate) => !former.has(candidate))) {
      const old = [...unmatched].find((candidate) => same(candidate, field));
      if (old && unmatched.delete(old)) former.set(field, old);
    }
  };
  const labelOf = (field: FieldModel): string => wordsOf(field.label).join("").toLowerCase();
  match((old, field) => old.name === field.name);
  const wasNamed = (field: FieldModel, { name }: FieldModel): { isReplaced: boolean } | undefined =>
    field.formerNames?.find((one) => one.name === name);
  match((old, field) => wasNamed(field, old) !== undefined);
  match((old, field) => labelOf(old) === labelOf(field) && old.filler === field.filler);
  match((old, field) => {
    const previous = after[field.number - 2];
    const follows = previous ? former.get(previous)?.number === old.number - 1 : old.number === 1;
    return (
      follows &&
      old.type === field.type &&
      old.kind === field.kind &&
      (old.length === field.length || before.length === after.length)
    );
  });
  const paired = after.filter((field) => former.has(field));
  const inOrder = longestRise(paired, (field) => former.get(field)?.number ?? 0);
  const replacements = paired.filter((field) => {
    const old = former.get(field) as FieldModel;
    return old.name !== field.name && (wasNamed(field, old)?.isReplaced ?? labelOf(old) !== labelOf(field));
  });
  return {
    former,
    replacements: new Set(replacements),
    moved: new Set(paired.filter((field) => !inOrder.includes(field))),
  };
}

/** The longest subsequence whose ranks rise. */
export function longestRise<Item>(items: readonly Item[], rank: (item: Item) => number): Item[] {
  if (items.every((item, index) => index === 0 || rank(items[index - 1] as Item) < rank(item))) return [...items];
  const longest = (runs: Item[][]): Item[] => runs.reduce((best, run) => (run.length > best.length ? run : best), []);
  const runs: Item[][] = [];
  for (const item of items) runs.push([...longest(runs.filter((run) => rank(run.at(-1) as Item) < rank(item))), item]);
  return longest(runs);
}
