// What the guide expects, in words, from a field's row of its table.

import type { Diagnostic, Field, Language, MessageParams, NumberFormat, Spec } from "gazflux/runtime";
import { frenchCount, frenchFigure, frenchPattern } from "../../runtime/french.js";
import { factsOf, patternParams, plural, type RecordType, type Section, sizeOf } from "../../runtime/internal.js";
import { fieldKinds } from "../field-kinds.js";
import { type Bilingual, FAULTS, inLanguage, MOVED } from "./words.js";

const MAX_LABELLED = 8;
const MAX_LISTED = 80;
/** For these, a field's format is beside the point. */
const NOT_ABOUT_FORMAT = [
  "rule",
  "record-count",
  "total",
  "mismatch",
  "numbering",
  "field-count",
  "version",
  "name-mismatch",
  "missing-footer",
  "column-names",
];

export function describeExpected(
  { code, section, id, params }: Diagnostic,
  field: Field | undefined,
  table: Section | undefined,
  spec: Spec | null,
  language: Language,
): string | undefined {
  const rows =
    section === "body" && !spec?.recordTypes
      ? spec?.widths
      : ((table as RecordType | undefined)?.widths ?? [undefined]);
  // Where a count varies, each fault says what its own line should have.
  const widths = table && !factsOf(table).isElastic ? rows?.map((width) => sizeOf(table, undefined, width)) : undefined;
  let words = FAULTS[code][1];
  if (id === "rule/pattern") words = ofPattern(params);
  else if (id?.endsWith("/moved")) words = MOVED[1];
  else if (code === "field-count" && widths) words = ofWidths(widths);
  else if (field && code === "out-of-range") words = ofBounds(field);
  else if (id === "unknown-code/constant") words = [String(params?.expected), String(params?.expected)];
  else if (field && !NOT_ABOUT_FORMAT.includes(code)) words = ofField(field, code === "too-long");
  return words && inLanguage(words, language);
}

/** As in "35, 40 or 61 fields". */
function ofWidths(widths: readonly number[]): Bilingual {
  const widest = widths.at(-1) ?? 0;
  const either = (locale: string, last: string): string =>
    new Intl.ListFormat(locale, { type: "disjunction" }).format([...widths.slice(0, -1).map(String), last]);
  return [either("en-GB", plural(widest, "field")), either("fr", frenchCount(widest, "champ"))];
}

function ofBounds({ min, max }: Field): Bilingual {
  const [least, most] = [min, max].map((bound) => frenchFigure(bound ?? ""));
  if (min === undefined) return [`at most ${max}`, `${most} au plus`];
  return max === undefined
    ? [`at least ${min}`, `${least} au moins`]
    : [`from ${min} to ${max}`, `de ${least} à ${most}`];
}

function ofField({ kind, size, numeric, codes, pattern, format, length }: Field, isAboutLength: boolean): Bilingual {
  if (codes && !(kind === "openCode" && isAboutLength)) {
    const count = codes.codes.length;
    if (count > MAX_LISTED) return [`one of its ${count} codes`, `l’un de ses ${count} codes`];
    const listed = codes.codes
      .map((code) => (count > MAX_LABELLED ? code : `${code} (${codes.labelOf(code)})`))
      .join(", ");
    return count === 1 ? [listed, listed] : [`one of these codes: ${listed}`, `l’un de ces codes : ${listed}`];
  }
  if (pattern && !isAboutLength) return ofPattern(patternParams(pattern, ""));
  if (numeric) return ofNumber(numeric, length);
  if (kind === "time") return [`a time as ${format}`, `une heure au format ${format}`];
  if (fieldKinds[kind].family === "date")
    return [`a real date, as ${format}`, `une date existante, au format ${format}`];
  return size === undefined
    ? ["a text", "un texte"]
    : [`a text of at most ${plural(size, "character")}`, `un texte de ${frenchCount(size, "caractère")} au plus`];
}

function ofNumber(
  { digits, decimals, characters, signed, implied, overpunch, trailingSign, free }: NumberFormat,
  length: string | undefined,
): Bilingual {
  const [en, fr] = signed ? ["", ""] : [", with no sign", ", sans signe"];
  if (free) return [`a number${en}`, `un nombre${fr}`];
  if (trailingSign)
    return [`a number as ${length}, and then its sign`, `un nombre au format ${length}, suivi de son signe`];
  if (implied || overpunch) return [`a number as ${length}`, `un nombre au format ${length}`];
  if (!decimals)
    return [
      `a whole number of at most ${plural(digits, "digit")}${en}`,
      `un nombre entier de ${frenchCount(digits, "chiffre")} au plus${fr}`,
    ];
  if (characters)
    return [
      `a number of at most ${characters} characters and ${plural(decimals, "decimal")}${en}`,
      `un nombre de ${characters} caractères et ${frenchCount(decimals, "décimale")} au plus${fr}`,
    ];
  const mask = `${"9".repeat(digits)}.${"9".repeat(decimals)}`;
  return [`a number as ${mask}${en}`, `un nombre au format ${mask}${fr}`];
}

function ofPattern(params: MessageParams["pattern/mismatch"]): Bilingual {
  return [params.expected, frenchPattern(params)];
}
