import type { RawField } from "../load/schema.js";
import { squashed } from "./plain.js";

export type FieldType = NonNullable<RawField["type"]>;

const TYPE_WORDS: readonly [RegExp, FieldType][] = [
  [
    /^(an?|ans|c|t|alpha.*|texte?|chaine.*|str(ing)?|n?(var)?char(acters?)?|caracteres?|blanks?|blancs?|spaces?)$/,
    "AN",
  ],
  [/^x$/, "X"],
  [
    /^(n|num|numer.*|number|entiers?|nombres?|dec(imal)?|int(eger)?|(big|small)int|real|reel|float|digits?|chiffres?|amt|amount|montant)$/,
    "N",
  ],
  [/^(d|date|dt|datetime|dateheure|timestamp|horodat.*)$/, "D"],
  [/^(h|heure|time)$/, "H"],
  [/^(e|enum.*)$/, "E"],
];

export function typeOfWord(word: string): FieldType | undefined {
  return TYPE_WORDS.find(([spelling]) => spelling.test(squashed(word)))?.[1];
}
