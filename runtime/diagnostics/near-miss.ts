// When fields move, a person's name can land in any field. So a value may be shown only if it could be that field's own.

import type { Field } from "../tables/field.js";
import { USUAL_FORMATS } from "../tables/field-kind.js";
import type { DateFormat, NumberFormat } from "../tables/formats.js";
import { type Layout, recordTypesOf } from "../tables/layout.js";
import { ANY_MONTH_NAME } from "../tables/month-names.js";
import { isScientificNotation } from "../text/characters.js";
import type { ValueShape } from "./diagnostic.js";

/** A value this short says nothing of anyone. Two letters can be a name. */
const TOO_SHORT = /^(.|\P{L}.|.\P{L})?$/su;
/** Many such names are one letter from a code, as REY is from RES. */
const SHORT_WORD = /^\p{L}{2,4}$/u;
/** A pattern can take very long on a long value. */
const TOO_LONG = 64;
/** Its whole digits, perhaps in threes. Then a decimal mark or one wrong character, and more digits. */
const NUMBER = /^(?=[\d.,])(\d{1,3}(?:[\s.,']\d{3})+|\d*)(?:[^\d\s]\d*)?[-+]?$/;
const MONTH_NAME = /* @__PURE__ */ new RegExp(ANY_MONTH_NAME, "i");
const PUNCTUATED_DATE = /^\d{1,4}([-/.:])\d\d?(\1\d{1,4})?([ T][\d:.,+Z-]+)?$/;

export function hasPersonalFields(layout: Layout): boolean {
  const isPersonal = ({ personal, fields }: Field): boolean => personal === true || !!fields?.some(isPersonal);
  return recordTypesOf(layout).some(({ fields }) => fields.some(isPersonal));
}

/** Whether a value is right for its field, or nearly. Free text is only if the spec says that it is not personal. */
export function isNearMiss(field: Field, value: string): boolean {
  const text = value.replace(/^[\s"]+|(?<![\s"\0])[\s"\0]+$/g, "");
  const { kind, codes, numeric, pattern, dated, identifier, personal, examples, size = TOO_LONG } = field;
  if (TOO_SHORT.test(text) || isScientificNotation(text) || field.missing?.includes(text)) return true;
  const isFreeText = kind === "text" && !pattern && field.value === undefined;
  if (isFreeText && !identifier) return personal === false && (!examples || isLikeExample(text, examples));
  if (text.length > TOO_LONG) return false;
  if (field.value !== undefined && isNearCode(text, [String(field.value)])) return true;
  if (codes) return isNearCode(text, codes.codes);
  if (numeric) return isNearNumber(text.replace(numeric.marks?.symbol ?? "", "").trim(), numeric);
  if (pattern) return (SHORT_WORD.test(text) ? [text] : editsOf(text)).some((edited) => pattern.regex.test(edited));
  if (kind === "text") return isFreeText && text.length <= size + 1 && isLikeIdentifier(text);
  const usual: Partial<Record<string, DateFormat>> = USUAL_FORMATS;
  const layouts = [dated ?? usual[kind], ...(dated?.others ?? [])];
  const inDigits = layouts.some((layout) => layout?.monthName) ? text.replace(MONTH_NAME, "00") : text;
  return layouts.some((layout) => isNearDate(inDigits, layout?.template ?? ""));
}

export function shapeOf(value: string): ValueShape {
  const characters = [...value.normalize()];
  const letters = characters.filter((character) => /\p{L}/u.test(character)).length;
  const digits = countDigits(value);
  return { letters, digits, others: characters.length - letters - digits };
}

function countDigits(text: string): number {
  return text.replace(/\D/g, "").length;
}

function isNearCode(text: string, codes: readonly string[]): boolean {
  const isNumber = countDigits(text) === text.length;
  const isNear = SHORT_WORD.test(text) ? isSwapOf : isOneEditFrom;
  return codes.some(
    (code) =>
      isNear(text, code) || code.toUpperCase() === text.toUpperCase() || (isNumber && countDigits(code) >= text.length),
  );
}

/** It is one of them. Or it has digits, and the same shape as one: `G40` is like `G65`. */
function isLikeExample(text: string, examples: readonly string[]): boolean {
  const maskOf = (value: string): string => value.replace(/\d/g, "9").replace(/[A-Z]/g, "A");
  return examples.some((example) => example === text || (/\d/.test(text) && maskOf(example) === maskOf(text)));
}

/** It may have one digit too many, unless that is a zero in front, as in a phone number. */
function isNearNumber(text: string, { digits, decimals = 0, implied, signed }: NumberFormat): boolean {
  const [, grouped] = NUMBER.exec(text.replace(signed ? /^[-+]/ : /^-/, "")) ?? [];
  if (grouped === undefined) return false;
  // In 11.407, the last three digits may be decimals.
  const whole = decimals >= 3 && !implied ? grouped.replace(/[.,]\d{3}$/, "") : grouped;
  return countDigits(whole) <= digits + (implied ? decimals : 0) + (whole.startsWith("0") ? 0 : 1);
}

function isNearDate(text: string, template: string): boolean {
  const shape = text.replace(/\d/g, "0");
  // One digit less than a month would be a postcode.
  return PUNCTUATED_DATE.test(text) || shape === template || (template.length >= 8 && isOneEditFrom(shape, template));
}

/** Mostly digits, or digits among a few capitals. */
function isLikeIdentifier(text: string): boolean {
  const digits = countDigits(text);
  const hasFewCapitals = digits > 0 && text.length - digits <= 4 && !/[a-z]/.test(text);
  return /^[\w/-]+$/.test(text) && (2 * digits >= text.length || hasFewCapitals);
}

/** Equal, but for one character that is added, lost or changed, or two that are swapped. */
function isOneEditFrom(a: string, b: string): boolean {
  const [restA, restB] = afterCommonStart(a, b);
  return isSwapOf(a, b) || restA.slice(1) === restB || restA === restB.slice(1) || restA.slice(1) === restB.slice(1);
}

function isSwapOf(a: string, b: string): boolean {
  const [restA, restB] = afterCommonStart(a, b);
  return restA[0] === restB[1] && restA[1] === restB[0] && restA.slice(2) === restB.slice(2);
}

function afterCommonStart(a: string, b: string): [string, string] {
  let at = 0;
  while (at < a.length && a[at] === b[at]) at++;
  return [a.slice(at), b.slice(at)];
}

/** The text, and what it would be with one character more, less or changed. */
function editsOf(text: string): string[] {
  const edits = isLikeIdentifier(text) ? [text, text.toUpperCase()] : [text];
  for (let at = 0; at <= text.length; at++)
    for (const added of ["", "0", "A"])
      edits.push(text.slice(0, at) + added + text.slice(at), text.slice(0, at) + added + text.slice(at + 1));
  return edits;
}
