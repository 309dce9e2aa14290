// What a guide changes in the old spec's code lists.

import type { MergedSpec, RawField } from "../../load/schema.js";
import type { FoundList } from "../fields/code-lists.js";
import type { ImportedField } from "../fields/fields.js";
import { stemsOf } from "../naming.js";
import type { Draft } from "../write/draft.js";
import { NewLists } from "../write/new-lists.js";

type RawLists = NonNullable<MergedSpec["codes"]>;

function codesOf(codes: Iterable<string>): string {
  return [...codes].sort().join();
}

export class ListChanges {
  private readonly inherited: RawLists;
  private readonly fresh: NewLists;
  /** The inherited lists that are patched, since all their fields agree. */
  private readonly patched = new Map<string, ImportedField>();

  /** `uses` are the old fields that are kept, each with its row in the guide if it has one. */
  constructor(
    inherited: RawLists,

    uses: readonly (readonly [RawField, ImportedField | undefined])[],
  ) {
    this.inherited = inherited;
    this.fresh = new NewLists(Object.keys(inherited));
    for (const name of Object.keys(inherited)) {
      const users = uses.filter(([{ codes }]) => codes === name).map(([, imported]) => imported);
      const [first] = users;
      const agrees = (user: ImportedField | undefined): boolean =>
        user?.list !== undefined && codesOf(user.list.values.keys()) === codesOf(first?.list?.values.keys() ?? []);
      if (first && users.every(agrees) && inherited[name]?.trueCode === undefined) this.patched.set(name, first);
    }
  }

  /** The name of the field's list from now on. */
  nameFor(imported: ImportedField, old?: RawField): string | undefined {
    const { list } = imported;
    if (!list) return old?.codes;
    const has = (name: string): boolean =>
      codesOf(Object.keys(this.inherited[name]?.values ?? {})) === codesOf(list.values.keys());
    if (old?.codes && (this.patched.has(old.codes) || has(old.codes))) return old.codes;
    const same = Object.keys(this.inherited).find(
      (name) => has(name) && !this.patched.has(name) && this.relabelled(name, list).length === 0,
    );
    return same ?? this.fresh.nameFor(imported);
  }

  write(draft: Draft): void {
    for (const [
      name,
      {
        list,
        row,
        doubts: { guesses },
      },
    ] of this.patched) {
      const { values = {}, open, note } = this.inherited[name] ?? {};
      const found = list as FoundList;
      const added = [...found.values].filter(([code]) => !Object.hasOwn(values, code));
      const gone = found.open || open ? [] : Object.keys(values).filter((code) => !found.values.has(code));
      const relabelled = this.relabelled(name, found);
      const changes = new Map<string, string | null>([
        ...added,
        ...relabelled,
        ...gone.map((code) => [code, null] as const),
      ]);
      const doubts = [
        ...(added.length > 0 ? guesses : []),
        ...(gone.length > 0
          ? [`the guide no longer lists ${gone.join(", ")}${note ? `, but the old spec notes: ${note}` : ""}`]
          : []),
        ...relabelled.map(([code]) => `${code} was "${values[code]}", and may now mean something else`),
      ];
      if (changes.size > 0)
        draft.setRow(["codes", name, "values"], changes, {
          subject: `codes ${name}`,
          place: row.place,
          guesses: doubts,
        });
    }
    this.fresh.write(draft);
  }

  /** Specs shorten and reword labels, so only one that shares no word is new. Yes and no are worded for each field. */
  private relabelled(name: string, list: FoundList): [string, string][] {
    const { values = {} } = this.inherited[name] ?? {};
    if (codesOf(Object.keys(values)) === "N,O") return [];
    return [...list.values].filter(([code, label]) => {
      const old = Object.hasOwn(values, code) ? stemsOf(values[code] ?? "") : undefined;
      return old !== undefined && label !== code && !stemsOf(label).some((stem) => old.includes(stem));
    });
  }
}
