// The words that head a guide's columns, in French and in English.

import { squashed } from "./plain.js";
import { typeOfWord } from "./type-words.js";

export const columnNames = [
  "number",
  "label",
  "name",
  "type",
  "picture",
  "length",
  "decimals",
  "position",
  "from",
  "to",
  "unit",
  "format",
  "mandatory",
  "value",
  "example",
  "comment",
] as const;

export type Column = (typeof columnNames)[number];

/** `code` and `meaning` head a list of codes. */
type HeadingMeaning = Column | "code" | "meaning";

/** What a column is taken for. */
export type Role = HeadingMeaning | "ignore";

const FIELD =
  "(?:de|du|dela|des|of)?(?:field|fld|champs?|zone|rubrique|donnees?|(?:data)?element|item|data|colonne|column|col)";
const PLACE = "(?:pos(?:itions?|n)?|col(?:umn|onne)?s?|bytes?|char(?:acter)?s?|octets?)";
const NUMBER =
  "(?:n|no|nr|num|numero|number|rang|ordre|ndordre|numerodordre|seq|sequence|id|ref|reference|index|lettre|letter)";

/** The first that matches gives what the column may be, likeliest first. Its cells then decide. */
const HEADINGS: readonly [string, ...HeadingMeaning[]][] = [
  [`(${FIELD})?${NUMBER}(${FIELD})?$`, "number", "label"],
  [`${FIELD}$`, "number", "position", "label"],
  [`(${PLACE}(de)?)?(deb|debut|depart|start|starting|begin|beginning|from|first)(s|at|${PLACE})?$|de$|offset`, "from"],
  [`(${PLACE}(de)?)?(fin|end|ending|to|thru|last)(s|at|${PLACE})?$|a$`, "to"],
  [`(${FIELD}|record|${PLACE})?(pos(?![st])|${PLACE}$|location|emplacement)|fromto|startend|debutfin|dea$`, "position"],
  [
    `(${FIELD}|max|maximum)?(long|l[gn]|l$|len$|length|taille|size|width|largeur)|(n|no|nb|nbre?|nombre|number)(de|d|of)?(car|char|oct|byte)`,
    "length",
  ],
  [
    `(${FIELD})?(obl|requ|req$|reqd|mand|man$|facult|opt$|option(al|nel)|(not|non|canbe|maybe|allows?|is)?null|(canbe|maybe|allows?)?(blanks?|empty)(allowed|ok)?$|(peutetre)?vide(possible|autorise)?$|presence|inclusion|card|occurr)`,
    "mandatory",
  ],
  ["(o[fnc]{1,2}|[mr][mroc]{1,3}|om|yn|ouinon)$|statut|status|usage$|use$|caractere$", "mandatory", "comment"],
  [`(cobol|${FIELD})?(pic$|picture)|cobol|masque|mask`, "picture"],
  [`(${FIELD})?(type|typ$)|classe?$`, "type"],
  ["dom(aine?)?$", "type", "value", "code"],
  ["nat(ure|$)|attribut(e|es|s)?$", "type", "label", "comment"],
  [`(${FIELD})?(format|fmt)`, "format"],
  ["dec$|decimal|nbdec|scale", "decimals"],
  ["unit", "unit"],
  [`(${FIELD})?(nom|name|title|titre)|intitule|balise|variable`, "label", "comment"],
  [`(${FIELD})?(libelle|label|designation)`, "label", "comment", "meaning"],
  [`(${FIELD}|general${FIELD})?(desc|definition|signification|meaning)`, "comment", "label", "meaning"],
  [`(${FIELD})?(conten[uti]|conteudo)`, "value", "label"],
  ["(liste?(de|des|of)?|allowed|valid|possible|permitted|default)?(valeur|value)|constant", "value", "code"],
  ["codes?", "code", "value"],
  ["exemple|example|sample|ex$", "example"],
  [
    "comment|remar|observ|obs$|precision|notes?$|regle|rule|specification|detail|explica|explan|control|valid|(entry)?information|instruction",
    "comment",
    "label",
  ],
];

const patterns = HEADINGS.map(([source, ...meanings]) => ({ pattern: new RegExp(`^(?:${source})`), meanings }));

const MAX_HEADING_LENGTH = 45;

export function meaningsOf(heading: string): readonly HeadingMeaning[] {
  if (heading.length > MAX_HEADING_LENGTH || /^[^(]*: ./.test(heading)) return [];
  const key = squashed(heading.replaceAll("#", "no").replace(/(?<=\p{L}{3} ?)[([][^)\]]*[)\]]|[\d*]+$/gu, ""));
  return patterns.find(({ pattern }) => pattern.test(key))?.meanings ?? [];
}

/** The same, or else what its last words mean: "Claim Field Name" is a "Field Name". Too loose to tell a heading by. */
export function meaningsOfColumn(heading: string): readonly HeadingMeaning[] {
  const words = heading.split(/[\s/]+/);
  const ends = words.length > 4 ? [] : words.slice(1).map((_, index) => words.slice(index + 1).join(" "));
  return [heading, ...ends.filter(({ length }) => length > 3)].map(meaningsOf).find(({ length }) => length > 0) ?? [];
}

/** As a number, a position or a picture does, and no heading. */
export function startsWithFigure(text: string): boolean {
  return /^S?X? ?\(?\d/.test(text);
}

/** Short words, known or not. */
export function mayBeHeading(text: string): boolean {
  return text.length <= MAX_HEADING_LENGTH && /[\p{L}#]/u.test(text) && !startsWithFigure(text.toUpperCase());
}

/** A figure or a type, as a row has and a heading does not. */
export function isValue(text: string): boolean {
  return (
    startsWithFigure(text.toUpperCase()) ||
    /^(non utilis|(AN?|N|C) ?[( ]\d+\b)/i.test(text) ||
    (text.length > 1 && text !== "A/N" && typeOfWord(text) !== undefined && meaningsOf(text).length === 0)
  );
}

/** Whether these cells are known to head a table, of fields or of codes. A field named "Type" has a value beside it. */
export function isHeading(texts: readonly string[]): boolean {
  const filled = texts.filter(Boolean);
  if (filled.some(isValue) || /^vide$/i.test(filled.at(-1) ?? "")) return false;
  const known = filled.map(meaningsOf).filter((meanings) => meanings.length > 0);
  const kinds = new Set(known.map(([first]) => first));
  const isOfFields = (["type", "picture", "length", "position", "from", "format", "mandatory"] as const).some((kind) =>
    kinds.has(kind),
  );
  return (
    (isOfFields && kinds.size >= 2 && (known.length >= 4 || known.length > filled.length / 2)) || headsCodes(filled)
  );
}

export function headsCodes(filled: readonly string[]): boolean {
  const [first = ""] = filled;
  const labels = filled.findLastIndex((text) => meaningsOf(text).includes("meaning"));
  const isCodeColumn = (text: string): boolean =>
    meaningsOf(text).some((meaning) => meaning === "code" || meaning === "number");
  // Any word may head the codes, as "Raison" does, provided that it is no code itself.
  const isWord = /^\p{Lu}\p{Ll}[\p{L}' ]{1,30}$/u.test(first) && labels > 0 && filled.length <= 3;
  return (
    labels >= 0 &&
    filled.length <= 5 &&
    (isWord || filled.some((text, index) => index !== labels && text.length > 1 && isCodeColumn(text)))
  );
}
