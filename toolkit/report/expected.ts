// What the guide expects, in words, from a field's row of its table.

import type { Diagnostic, Field, NumberFormat, Pattern, Section, Spec } from "gazflux/runtime";
import { fieldKinds } from "../field-kinds.js";
import type { Language } from "../sources.js";
import { type Both, FAULTS, inLanguage } from "./words.js";

const MAX_LABELLED = 8;
const MAX_LISTED = 80;
/** For these, a field's format is beside the point. */
const NOT_ABOUT_FORMAT = [
  "rule",
  "record-count",
  "total",
  "version",
  "name-mismatch",
  "missing-footer",
  "column-names",
];

export function describeExpected(
  { code, section, message }: Diagnostic,
  field: Field | undefined,
  table: Section | undefined,
  spec: Spec | null,
  language: Language,
): string | undefined {
  const rule = table?.rules?.find(
    (one) => one.field === field?.name && one.kind === "pattern" && message.includes(one.pattern.expected),
  );
  const widths = section === "body" && !spec?.recordTypes ? spec?.widths : table && [table.fields.length];
  let words = FAULTS[code][1];
  if (code === "rule" && rule?.kind === "pattern") words = ofPattern(rule.pattern);
  else if (code === "field-count" && widths)
    words = [`${oneOf(widths, "en-GB")} fields`, `${oneOf(widths, "fr")} champs`];
  else if (field && !NOT_ABOUT_FORMAT.includes(code)) words = ofField(field, code === "too-long");
  return words && inLanguage(words, language);
}

function oneOf(counts: readonly number[], locale: string): string {
  return new Intl.ListFormat(locale, { type: "disjunction" }).format(counts.map(String));
}

function ofField({ kind, size, numeric, codes, pattern, format, length }: Field, isAboutLength: boolean): Both {
  if (codes && !(kind === "openCode" && isAboutLength)) {
    const count = codes.codes.length;
    if (count > MAX_LISTED) return [`one of its ${count} codes`, `l’un de ses ${count} codes`];
    const listed = codes.codes
      .map((code) => (count > MAX_LABELLED ? code : `${code} (${codes.labelOf(code)})`))
      .join(", ");
    return count === 1 ? [listed, listed] : [`one of these codes: ${listed}`, `l’un de ces codes : ${listed}`];
  }
  if (pattern && !isAboutLength) return ofPattern(pattern);
  if (numeric) return ofNumber(numeric, length);
  if (kind === "time") return [`a time as ${format}`, `une heure au format ${format}`];
  if (fieldKinds[kind].family === "date")
    return [`a real date, as ${format}`, `une date existante, au format ${format}`];
  return size === undefined
    ? ["a text", "un texte"]
    : [`a text of at most ${size} characters`, `un texte de ${size} caractères au plus`];
}

function ofNumber(
  { digits, decimals, characters, signed, implied, overpunch }: NumberFormat,
  length: string | undefined,
): Both {
  const [en, fr] = signed ? ["", ""] : [", with no sign", ", sans signe"];
  if (implied || overpunch) return [`a number as ${length}`, `un nombre au format ${length}`];
  if (!decimals)
    return [`a whole number of at most ${digits} digits${en}`, `un nombre entier de ${digits} chiffres au plus${fr}`];
  if (characters)
    return [
      `a number of at most ${characters} characters and ${decimals} decimals${en}`,
      `un nombre de ${characters} caractères et ${decimals} décimales au plus${fr}`,
    ];
  const mask = `${"9".repeat(digits)}.${"9".repeat(decimals)}`;
  return [`a number as ${mask}${en}`, `un nombre au format ${mask}${fr}`];
}

/** A spec words its patterns in one language. Plain ones, of letters and counts of digits, can be put in French. */
function ofPattern({ regex, expected }: Pattern): Both {
  const source = regex.source.replace(/^\^\(\?:(.*)\)\$$/, "$1");
  const forms = source.split("|").map((form) => /^([A-Za-z]*)\\d\{(\d+)\}$/.exec(form));
  if (forms.includes(null)) return [expected, `une valeur de la forme ${source}`];
  return [expected, forms.map((form) => `${form?.[1] && `${form[1]} suivi de `}${form?.[2]} chiffres`).join(", ou ")];
}
