import { upperFirst } from "../../names.js";
import type { FoundList } from "../fields/code-lists.js";
import type { ImportedField } from "../fields/fields.js";
import { unique } from "../naming.js";
import { plain } from "../plain.js";
import type { Draft } from "./draft.js";

/** The code lists that a spec declares. Fields with the same codes and labels share one. */
export class NewLists {
  private readonly bySignature = new Map<string, { name: string; list: FoundList }>();
  private readonly taken: Set<string>;

  /** `inherited` are the names of the lists that the spec has already. */
  constructor(inherited: readonly string[] = []) {
    this.taken = new Set(inherited.map((name) => name.toLowerCase()));
  }

  nameFor({ list, listName, field }: ImportedField): string | undefined {
    if (!list) return undefined;
    // Labels that differ only in their ending, as by gender, are the same.
    const signature = `${list.open} ${[...list.values].map(([code, label]) => `${code} ${plain(label).slice(0, 5)}`)}`;
    const known = this.bySignature.get(signature) ?? {
      name: unique(listName ?? (list.trueCode ? "TrueFalse" : upperFirst(field.name)), this.taken),
      list,
    };
    this.bySignature.set(signature, known);
    return known.name;
  }

  write(draft: Draft): void {
    for (const { name, list } of this.bySignature.values())
      draft.set(["codes", name], { open: list.open || undefined, trueCode: list.trueCode, values: list.values });
  }
}
