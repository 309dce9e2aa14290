// How a guide's prose says that its lines are written.

import type { MergedSpec } from "../../load/schema.js";
import type { FieldTable, Guide } from "../guide.js";
import { plain } from "../plain.js";
import { hasPositions, sumOfLengths } from "./measure.js";

export type RawDialect = NonNullable<MergedSpec["dialect"]>;

const SEPARATORS: readonly [RegExp, string][] = [
  [/point[- ]?virgule|semi-?colon|["'«“‘(] ?; ?["'»”’)]/i, ";"],
  [/\bpipes?\b|barre verticale|vertical bar|\|/i, "|"],
  [/\btab(s|ulations?)?\b/i, "\t"],
  [/\bvirgules?\b|\bcommas?\b|["'«“‘(] ?, ?["'»”’)]/i, ","],
];
const FIXED =
  /\b(fixed (width|length)|(longueur|largeur|format|taille) fixe|(every|each|all) records? (is|are) \d+ (characters|bytes)|enregistrements? de \d+ (caracteres|octets))\b/;

/** Only what it says: the default is not filled in. `bodies` are the tables of its records. */
export function findDialect(
  { prose, statedWidths }: Guide,
  bodies: readonly FieldTable[],
): { dialect: RawDialect; guess?: string } {
  const sentences = prose.flatMap((cells) => cells.join(" ").split(/(?<=\p{L}|»)\. |\n/u));
  const ofDecimals = (sentence: string): boolean => /decimal/.test(plain(sentence));
  const hasComma = sentences.some(
    (sentence) =>
      ofDecimals(sentence) &&
      /s[ée]parat|mark/i.test(sentence) &&
      /(?<!point[- ]?)virgule|comma|["'«“‘] ?, ?["'»”’]/i.test(sentence) &&
      !/\b(sans|no|pas|without|point)\b/i.test(sentence),
  );
  const decimal = hasComma ? ({ decimal: "," } as const) : {};
  if (bodies.some(hasPositions)) return { dialect: { fixedWidth: true, ...decimal } };
  const separator = sentences
    .filter((sentence) => /\b(separ|delimit)/.test(plain(sentence)) && !ofDecimals(sentence))
    .map((sentence) => SEPARATORS.find(([name]) => name.test(sentence))?.[1])
    .find(Boolean);
  if (separator) return { dialect: { separator, ...(separator !== "," && decimal) } };
  const fillsRecord = bodies.some(({ rows }) => statedWidths.includes(sumOfLengths(rows) ?? 0));
  if (!fillsRecord && !sentences.some((sentence) => FIXED.test(plain(sentence)))) return { dialect: decimal };
  return {
    dialect: { fixedWidth: true, ...decimal },
    guess: "the guide gives no positions, but speaks of a fixed length",
  };
}
