// The constant that a table's first field holds, by which its lines are known.

import { labelledCodes } from "../fields/code-lists.js";
import { findLayout } from "../fields/date-format.js";
import type { FieldTable } from "../guide.js";
import { notationOf } from "../notation.js";
import { plain } from "../plain.js";
import { rangeOf } from "../ranges.js";

const TAG = "([A-Z0-9][A-Z0-9_.*#-]{0,19}(?<![.-]))(?![\\p{L}\\d])";
const QUOTED = new RegExp(`(?<![\\p{L}\\d])["'«“‘„’] ?${TAG}[.,]? ?["'»”’]`, "gu");
const STATED =
  "[Aa]lways|ALWAYS|[Tt]oujours|[Cc]onstante?|CONSTANTE?|[Ff]ixed?|[Vv]aleur|[Vv]alue|VALUE|[Mm]ust (?:be|contain|equal)|[Dd]oit (?:être|valoir|contenir)|[Vv]aut|[Éée]gale? à|[Ee]quals?|[Ll]iteral|[Ee]nter|[Ss]et to|[Ff]orcée? à|=";
const PLAIN_STATEMENTS = [
  new RegExp(`(?:${STATED})(?: is| est| à| of)? ?[:=]? ?${TAG}`, "u"),
  new RegExp(`^${TAG}\\.?$`, "u"),
];
/** These patterns apply only to a field whose label says that it is the record's type. */
const HINTS = [
  new RegExp(`^${TAG} ?(?:[-–:=(]|pour |for )`, "u"),
  new RegExp(
    `(?:[Tt]ype|TYPE|[Cc]ode|CODE|[Rr]ecord|RECORD|[Ee]nregistrement|ENREGISTREMENT) ?[:(]? ?${TAG}\\)?(?! ?\\p{Lu}{3})`,
    "u",
  ),
];

const IN_BRACKETS = new RegExp(`\\(${TAG}\\)`, "u");
const NAMES_THE_TYPE = /\b(record|rec|enregistrement|enreg|enr|ligne|line|segment|article)\b|^(type|code|tag)$/;

export function findTag({ rows: [first], titles }: FieldTable): { tag: string; guess?: string } | undefined {
  const range = rangeOf(first);
  const { all, length, taken } = notationOf(first);
  const width = range?.to === undefined ? (length ?? all.size) : range.to - range.from + 1;
  const isDate = all.type === "D" || all.type === "H" || findLayout(first, width) !== undefined;
  const texts = [first.value, first.comment];
  if ((range && range.from > 1) || isDate || texts.some(labelledCodes)) return undefined;
  const isPadded = range && (all.type === "N" || all.letter === "9");
  const find = (sources: readonly string[], patterns: readonly RegExp[]): string | undefined => {
    const tag = sources
      .flatMap((text) => constantsIn(text, patterns))
      .find((found) => found.length <= (width ?? found.length));
    return tag && isPadded && /^\d+$/.test(tag) ? tag.padStart(width ?? 0, "0") : tag;
  };
  const stated = find(
    texts.filter((text) => !/\b(ex|exemple|example|e\.g)\b/i.test(text)),
    PLAIN_STATEMENTS,
  );
  if (stated || !NAMES_THE_TYPE.test(plain(first.label))) return stated ? { tag: stated } : undefined;
  const format = /^(X+|99+)$/.test(first.format) || taken.includes("format") ? "" : first.format;
  const hinted = find([...texts, format, first.label, first.example], [...PLAIN_STATEMENTS, ...HINTS]);
  if (hinted) return { tag: hinted };
  const titled = find(titles.slice(-3).reverse(), [...HINTS, IN_BRACKETS]);
  return titled ? { tag: titled, guess: `the tag ${titled} was taken from the table's title` } : undefined;
}

/** A text that quotes several is a list. */
function constantsIn(text: string, patterns: readonly RegExp[]): string[] {
  const quoted = [...new Set(Array.from(text.matchAll(QUOTED), ([, tag = ""]) => tag))];
  if (quoted.length > 0) return quoted.length === 1 ? quoted : [];
  return patterns
    .flatMap((pattern) => pattern.exec(text)?.[1] ?? [])
    .filter((word) => !/^(TYPE|CODE|ID|RECORD)$/.test(word));
}
