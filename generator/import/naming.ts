// Names for fields and record types, from their labels and titles.

import { camelCase, isUsableFieldName, upperFirst, wordsOf } from "../names.js";
import { plain } from "./plain.js";

const SMALL_WORD = /^(de|du|des|d|l|la|le|les|a|au|aux|en|et|ou|un|une|par|pour|sur|lors|s|of|the)$/i;
const MAX_WORDS = 6;

/** The starts of its words, less the small ones. */
export function stemsOf(label: string): string[] {
  return [
    ...new Set(
      plain(label)
        .split(" ")
        .filter((word) => word && !SMALL_WORD.test(word))
        .map((word) => word.replace(/e?[sx]?$/, "").slice(0, 5)),
    ),
  ];
}

export function nameFromLabel(label: string): string {
  // A label of one word may be a name already, as JournalCode is.
  const all = wordsOf(/\s/.test(label) ? label : label.replace(/(?<=\p{Ll}{2})(?=\p{Lu})/gu, " "));
  const words = all.filter((word, index) => !SMALL_WORD.test(word) || index === all.length - 1).slice(0, MAX_WORDS);
  const name = camelCase(words).slice(0, 50);
  return isUsableFieldName(name) ? name : `champ${upperFirst(name)}`;
}

const RECORD_WORD = /^(records?|enregistrements?|enreg|lignes?|lines?|segment|article)$/i;
const TITLE_WORD =
  /^(table(au)?|figure|layout|format|structure|description|dessin|definition|type|code|section|sheet|feuil(le)?|n|\d+)$/i;
const MAX_TITLE_WORDS = 12;

/** From the nearest title that speaks of a record, else from the nearest line that is no sentence. */
export function nameRecordType(titles: readonly string[], tag: string | undefined): string {
  const short = titles
    .slice(-6)
    .filter((title) => wordsOf(title).length <= MAX_TITLE_WORDS && !/\p{L}\.$/u.test(title));
  const names = short.map((title) => {
    const words = wordsOf(title.replace(/^([A-Z]|[IVX]+)[.)] |(?<=\p{L}.*)\([^)]*\d[^)]*\)/gu, "")).filter(
      (word) => word !== tag,
    );
    const own = words.filter((word) => !RECORD_WORD.test(word) && !TITLE_WORD.test(word.replace(/(?<=\D)\d+$/, "")));
    const isOfRecord =
      words.some((word) => RECORD_WORD.test(word)) && !/\b(longueur|length|caract|charact)/i.test(title);
    return { name: own.some((word) => !SMALL_WORD.test(word)) && nameFromLabel(own.join(" ")), isOfRecord };
  });
  const found = names.findLast(({ name, isOfRecord }) => name && isOfRecord) ?? names.findLast(({ name }) => name);
  return found?.name || `record${wordsOf(tag ?? "").join("")}`;
}

/** Names that differ only by case are one, as files and as SQL columns. */
export function unique(name: string, taken: Set<string>): string {
  let candidate = name;
  for (let suffix = 2; taken.has(candidate.toLowerCase()); suffix++) candidate = `${name}${suffix}`;
  taken.add(candidate.toLowerCase());
  return candidate;
}
