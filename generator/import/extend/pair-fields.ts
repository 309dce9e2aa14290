// Which of a guide's rows are the fields of the spec that it extends.

import { distance } from "fastest-levenshtein";
import { longestRise } from "../../diff/align-fields.js";
import type { RawField } from "../../load/schema.js";
import { stemsOf } from "../naming.js";
import { squashed } from "../plain.js";

export interface Pair {
  /** Its index among the old fields. */
  old: number;
  /** It changed places with others, as opposed to being pushed along. */
  isMoved: boolean;
  /** Only its place and a like label say that it is the same field. */
  isGuessed: boolean;
}

/** From 0 to 1. Labels that differ by a figure, as "Champ libre 1" and "Champ libre 2", are different things. */
function likeness(a: string, b: string): number {
  if (a.replace(/\D/g, "") !== b.replace(/\D/g, "")) return 0;
  const [first, second] = [stemsOf(a), stemsOf(b)];
  const shared = first.filter((stem) => second.includes(stem)).length;
  const isTypo = distance(squashed(a), squashed(b)) <= Math.min(2, a.length / 10);
  // A word swapped for another ("début" for "fin") makes another field; words only added or dropped do not.
  return isTypo
    ? 1
    : shared === Math.min(first.length, second.length) && shared > 0
      ? shared / Math.max(first.length, second.length)
      : 0;
}

function indexesOfUnique(labels: readonly string[]): Map<string, number> {
  const lasts = new Map(labels.map((label, index) => [label, index]));
  for (const [index, label] of labels.entries()) if (lasts.get(label) !== index) lasts.delete(label);
  return lasts;
}

/** Pairs each new field, by its index, with the old field that it is. */
export function pairFields(before: readonly RawField[], after: readonly RawField[]): Map<number, Pair> {
  const labelOf = (field: RawField | undefined): string => squashed(field?.label ?? (field?.filler ? "filler" : ""));
  const olds = new Map<number, number>();
  const free = new Set(before.keys());
  const pair = (index: number, old: number | undefined): unknown =>
    old !== undefined && !olds.has(index) && free.delete(old) && olds.set(index, old);
  const [oldLabels, labels] = [before.map(labelOf), after.map(labelOf)];
  const [oldAlone, alone] = [indexesOfUnique(oldLabels), indexesOfUnique(labels)];
  for (const [label, index] of alone) pair(index, oldAlone.get(label));
  const oldByName = new Map([...oldAlone.values()].map((old) => [before[old]?.name, old]));
  for (const index of alone.values()) pair(index, oldByName.get(after[index]?.name));
  const paired = [...olds.keys()].sort((a, b) => a - b);
  const inOrder = new Set(longestRise(paired, (index) => olds.get(index) ?? 0));
  const pairs = new Map(
    paired.map((index) => [index, { old: olds.get(index) ?? 0, isMoved: !inOrder.has(index), isGuessed: false }]),
  );

  // The others, fillers among them, can only be one of those between the same neighbours.
  let floor = -1;
  for (const [index, { label = "" }] of after.entries()) {
    const known = pairs.get(index);
    if (known) {
      if (!known.isMoved) floor = known.old;
      continue;
    }
    const next = paired.find((other) => other > index && inOrder.has(other));
    const between = [...free].filter((old) => old > floor && old < (olds.get(next ?? -1) ?? before.length));
    const scoreOf = (old: number, text: string): number =>
      oldLabels[old] === squashed(text) || (before[old]?.filler && after[index]?.filler && text === label)
        ? 2
        : likeness(before[old]?.label ?? "", text);
    const rivals = after.slice(index + 1, next).map((field) => field.label ?? "");
    const [best] = between
      .filter(
        (old) => scoreOf(old, label) >= 0.3 && rivals.every((rival) => scoreOf(old, rival) <= scoreOf(old, label)),
      )
      .sort((a, b) => scoreOf(b, label) - scoreOf(a, label));
    if (best === undefined) continue;
    free.delete(best);
    floor = best;
    pairs.set(index, { old: best, isMoved: false, isGuessed: scoreOf(best, label) < 2 });
  }
  return pairs;
}
