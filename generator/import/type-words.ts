import type { RawField } from "../load/schema.js";
import { squashed } from "./plain.js";

export type FieldType = NonNullable<RawField["type"]>;

const TYPE_WORDS: readonly [RegExp, FieldType][] = [
  [
    /^(an?|ans|c|t|alpha.*|texte?|chaine.*|str(ing)?|n?(var)?char(acters?)?|caracteres?|blanks?|blancs?|spaces?)$/,
    "AN",
  ],
  [/^x$/, "X"],
  [/^(n|num|numer.*|number|nombres?|dec|digits?|chiffres?|amt|amount|montant)$/, "N"],
  [/^(d|date|dt|datetime|dateheure|timestamp|horodat.*)$/, "D"],
  [/^(h|heure|time)$/, "H"],
  [/^(e|enum.*)$/, "E"],
];

export type Holding = "integers" | "reals" | "booleans";

const HOLDINGS: readonly [RegExp, Holding][] = [
  [
    /^((nombre|numerique)?entiers?(positif|relatif|naturel|signe|long)?|(big|small)?int(eger)?|wholenumber)$/,
    "integers",
  ],
  [
    /^((nombre|numerique)?(reel|decimal|flottant|avirgule)s?(positif|signe)?|(real|decimal)(number)?|float|double)$/,
    "reals",
  ],
  [/^(bool|booleen(ne)?|boolean|logique|logical)$/, "booleans"],
];

export function holdingOfWord(word: string): Holding | undefined {
  return HOLDINGS.find(([spelling]) => spelling.test(squashed(word)))?.[1];
}

export function typeOfWord(word: string): FieldType | undefined {
  const holding = holdingOfWord(word);
  if (holding) return holding === "booleans" ? "AN" : "N";
  return TYPE_WORDS.find(([spelling]) => spelling.test(squashed(word)))?.[1];
}
