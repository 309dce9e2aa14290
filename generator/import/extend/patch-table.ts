// One table's `remove`, `insert` and `fields`.

import type { RawField } from "../../load/schema.js";
import { type ImportedField, type ImportedPart, pathOfPart, remarksOf } from "../fields/fields.js";
import { unique } from "../naming.js";
import type { Draft } from "../write/draft.js";
import { withNumbers, writeField } from "../write/whole-spec.js";
import type { Pair } from "./pair-fields.js";
import { type FieldPatch, patchBetween, revised } from "./patch-field.js";
import type { ListChanges } from "./patch-lists.js";

export interface Comparison {
  part: ImportedPart;
  before: RawField[];
  pairs: Map<number, Pair>;
}

interface Change {
  key: "insert" | "fields";
  /** A patch goes under the field's name, which still holds if someone then inserts a field before it. */
  name?: string | undefined;
  /** Undefined if the field is as it was. */
  value: FieldPatch | undefined;
  guesses: string[];
  /** It is written whole. */
  whole?: ImportedField;
}

export function writeTablePatch(draft: Draft, { part, before, pairs }: Comparison, lists: ListChanges): void {
  const path = pathOfPart(part);
  const pairOfOld = new Map([...pairs.values()].map((pair) => [pair.old, pair]));
  const goes = (old: number): boolean => pairOfOld.get(old)?.isMoved !== false;
  const removed = before.flatMap(({ name }, old) => (goes(old) && name) || []);
  for (const [old, { name }] of before.entries()) {
    const guesses = [`the old spec's filler ${old + 1} is gone; give it a name there, and list that under remove`];
    if (goes(old) && !name) draft.report({ subject: path.join("."), place: part.table.place, guesses });
  }
  if (removed.length > 0) draft.setRow([...path, "remove"], removed);
  // A new field that took a removed one's name would take its rules too.
  const taken = new Set(before.map(({ name = "" }) => name.toLowerCase()));
  const changes = part.fields.map((imported, index): Change => {
    const pair = pairs.get(index);
    if (pair?.isMoved && imported.members) return inserted(imported, before[pair.old]?.name ?? imported.field.name, []);
    if (pair) return changeOf(imported, index, pair, before[pair.old] as RawField, lists, part.section === "body");
    const place = (pairs.get(index - 1)?.old ?? index - 1) + 1;
    const gone = pairOfOld.has(place) ? undefined : before[place];
    const doubt =
      gone &&
      `taken for a new field; if it is ${gone.name} under another label, patch that one instead, to keep its name and rules`;
    return inserted(imported, unique(imported.field.name, taken), doubt ? [doubt] : []);
  });
  for (const wanted of ["insert", "fields"]) {
    for (const [index, { key, name, value, guesses, whole }] of changes.entries()) {
      if (key !== wanted) continue;
      const remarks = remarksOf(part, index + 1, part.fields[index] as ImportedField, guesses);
      if (whole) writeField(draft, [...path, key, index + 1], part, whole, lists, guesses);
      else if (value) draft.setRow([...path, key, name ?? index + 1], withNumbers(value), remarks);
      else draft.report(remarks);
    }
  }
}

function inserted(imported: ImportedField, name: string, guesses: string[]): Change {
  return { key: "insert", value: undefined, guesses, whole: { ...imported, field: { ...imported.field, name } } };
}

function changeOf(
  imported: ImportedField,
  index: number,
  pair: Pair,
  old: RawField,
  lists: ListChanges,
  isInBody: boolean,
): Change {
  // A field that moves loses its position anyway.
  const inherited = pair.old === index ? old : { ...old, position: undefined };
  const position = inherited.position || pair.isMoved ? imported.field.position : undefined;
  const now = { ...revised(old, imported, lists.nameFor(imported, old), isInBody), position };
  const patch = patchBetween(inherited, now);
  const isReshaped = Object.keys(patch ?? {}).some((key) => !/^(label|position|unused)$/.test(key));
  const guesses = [
    pair.isGuessed ? `taken for ${old.name}, which was "${old.label}"` : [],
    pair.isMoved ? `taken for ${old.name}, which was field ${pair.old + 1}` : [],
    isReshaped ? imported.doubts.guesses : imported.doubts.unread.map((cause) => `${cause}; the old spec stands`),
    isReshaped && old.note ? `the old spec notes: ${old.note}` : [],
  ].flat();
  return pair.isMoved
    ? { key: "insert", value: now, guesses }
    : { key: "fields", name: old.name, value: patch, guesses };
}
