// The words that files use for no value, for true and false, and in the labels of identifiers and dates.

import { wordsOf } from "./names.js";

export function meansNoValue(text: string): boolean {
  return /^(n\/?[acd]|n\.[acd]\.?|nan|null|none|nil|\\N|-{1,3}|\?|\.)$/i.test(text);
}

/** True, then false. */
export const BOOLEANS: readonly (readonly [string, string])[] = [
  ["true", "false"],
  ["vrai", "faux"],
  ["yes", "no"],
  ["oui", "non"],
  ["y", "n"],
  ["o", "n"],
  ["t", "f"],
  ["1", "0"],
];

const IDENTIFIER =
  /^(.*code|cod|cd|cp|id|ident\w*|key|cle|no|num|numero|ref|reference|sire[nt]|insee|zip|postal|pce|pdl|prm|ean|gtin|isbn|iban|nir|tel|telephone|phone|fax|mobile|matricule|account|compte|serial|version|dep|dept|departement)s?$/;
const DATE = /^(date\w*|dt|day|jour|journee|month|mois|period|periode|time|timestamp|horodat\w*)$/;

interface Named {
  name: string;
  label: string;
}

function wordsIn({ name, label }: Named): string[] {
  const text = `${label} ${name}`.replace(/\bn°|#/gi, " no ").replace(/(?<=\p{Ll})(?=\p{Lu})/gu, " ");
  return wordsOf(text).map((word) => word.toLowerCase());
}

/** "Number of meters" is a quantity, and "Meter number" is not. */
export function namesAnIdentifier(field: Named): boolean {
  if (/^(n(um(ber)?|o|b|bre|ombre)?)\.? (of|de|d')\b/i.test(field.label) && !/^num\b/i.test(field.label)) return false;
  return wordsIn(field).some((word) => IDENTIFIER.test(word) || word === "number");
}

export function namesADate(field: Named): boolean {
  return wordsIn(field).some((word) => DATE.test(word));
}
