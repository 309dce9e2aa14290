// How a guide's lines are written: as its sample shows or, with none, as its prose seems to say.

import type { MergedSpec } from "../../load/schema.js";
import { type FieldTable, type Guide, quoted } from "../guide.js";
import { plain } from "../plain.js";
import type { SampleShape } from "../sample-shape.js";
import { hasPositions, sumOfLengths } from "./measure.js";

export type RawDialect = NonNullable<MergedSpec["dialect"]>;

const SEPARATORS: readonly [RegExp, string][] = [
  [/point[- ]?virgule|semi-?colon|["'«“‘(] ?; ?["'»”’)]/i, ";"],
  [/\bpipes?\b|barre verticale|vertical bar|\|/i, "|"],
  [/\btab(s|ulations?)?\b/i, "\t"],
  [/\bcarets?\b|["'«“‘(] ?\^ ?["'»”’)]/i, "^"],
  [/\bvirgules?\b|\bcommas?\b|["'«“‘(] ?, ?["'»”’)]/i, ","],
];
const OF_FIELDS = /\b(champs?|fields?|colonnes?|columns?|zones?|rubriques?|csv|fichiers?|files?)\b/;

/** Only what is shown or said: the default is not filled in. `bodies` are the tables of its records. */
export function findDialect(
  { prose, statedWidths }: Guide,
  bodies: readonly FieldTable[],
  sample?: SampleShape,
): { dialect: RawDialect; guess?: string } {
  if (bodies.some(hasPositions)) return { dialect: { fixedWidth: true } };
  const lengths = bodies.map(({ rows }) => sumOfLengths(rows) ?? 0);
  const { separator: shown, cellCounts = [], length = Number.NaN } = sample ?? {};
  const isSplit = bodies.some(({ rows }) => cellCounts.includes(rows.length));
  if (lengths.includes(length) && !isSplit) return { dialect: { fixedWidth: true } };
  if (shown) return { dialect: { separator: shown } };

  const statements = prose
    .flatMap((cells) => cells.join(" ").split(/(?<=\p{L}|»|\))\. |\n/u))
    .filter((sentence) => /\b(separ|delimit)/.test(plain(sentence)) && !/decimal/.test(plain(sentence)))
    .flatMap((sentence) => {
      const separator = SEPARATORS.find(([name]) => name.test(sentence))?.[1];
      return separator ? { sentence, separator } : [];
    });
  const said = statements.find(({ sentence }) => OF_FIELDS.test(plain(sentence))) ?? statements[0];
  if (said)
    return { dialect: { separator: said.separator }, guess: `the separator is taken from ${quoted(said.sentence)}` };
  if (!lengths.some((sum) => statedWidths.includes(sum))) return { dialect: {} };
  return { dialect: { fixedWidth: true }, guess: "the guide gives no positions, but speaks of a fixed length" };
}
