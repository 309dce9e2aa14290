// Names for fields and code lists. One thing has one name, so a label that a built-in spec has keeps its name.

import type { SectionName } from "../../runtime/field.js";
import { type FieldModel, type SpecModel, sectionOf } from "../model.js";
import { camelCase, isUsableFieldName, upperFirst, wordsOf } from "../names.js";
import type { FoundList } from "./code-lists.js";
import { plain } from "./rows.js";

const SMALL_WORD = /^(de|du|des|d|l|la|le|les|a|au|aux|en|et|ou|un|une|par|pour|sur|lors|s)$/i;
const MAX_WORDS = 6;

/** `known` has the most relevant spec first. */
export function knownField(known: readonly SpecModel[], section: SectionName, label: string): FieldModel | undefined {
  return known
    .flatMap((spec) => sectionOf(spec, section)?.fields ?? [])
    .find((field) => plain(field.label) === plain(label));
}

export function nameFromLabel(label: string): string {
  const all = wordsOf(label);
  const words = all.filter((word, index) => !SMALL_WORD.test(word) || index === all.length - 1).slice(0, MAX_WORDS);
  const name = camelCase(words).slice(0, 50);
  return isUsableFieldName(name) ? name : `champ${upperFirst(name)}`;
}

export function unique(name: string, taken: Set<string>): string {
  let candidate = name;
  for (let suffix = 2; taken.has(candidate); suffix++) candidate = `${name}${suffix}`;
  taken.add(candidate);
  return candidate;
}

/** The spec's code lists: fields with the same codes and labels share one. */
export class ListNames {
  readonly lists = new Map<string, FoundList>();
  private readonly taken = new Set<string>();

  nameOf(list: FoundList, fieldName: string, knownName: string | undefined): string {
    // Labels that differ only in their ending, as by gender, are the same.
    const signature = ({ values, open }: FoundList): string =>
      `${open} ${[...values].map(([code, label]) => `${code} ${plain(label).slice(0, 5)}`)}`;
    const sameList = [...this.lists].find(([, other]) => signature(other) === signature(list));
    if (sameList) return sameList[0];
    const name = unique(knownName ?? upperFirst(fieldName), this.taken);
    this.lists.set(name, list);
    return name;
  }
}
