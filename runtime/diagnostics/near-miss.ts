// When fields move, a person's name can land in any field. So a value may be shown only if it could be that field's own.

import type { Field } from "../spec/field.js";
import type { NumberFormat } from "../spec/formats.js";
import { type Layout, recordTypesOf } from "../spec/layout.js";
import { USUAL_FORMATS } from "../values/date-formats.js";
import { isScientificNotation } from "../values/text.js";
import type { ValueShape } from "./diagnostic.js";

/** A value this short says nothing of anyone. */
const TOO_SHORT = 2;
/** A pattern can take very long on a long value. */
const TOO_LONG = 64;
/** Its whole digits, perhaps in threes. Then a decimal mark or one wrong character, and more digits. */
const NUMBER = /^(?=[\d.,])(\d{1,3}(?:[\s.,']\d{3})+|\d*)(?:[^\d\s]\d*)?[-+]?$/;
const PUNCTUATED_DATE = /^\d{1,4}([-/.:])\d\d?(\1\d{1,4})?([ T][\d:.,+Z-]+)?$/;

export function hasPersonalFields(layout: Layout): boolean {
  const isPersonal = ({ personal, fields }: Field): boolean => personal === true || !!fields?.some(isPersonal);
  return recordTypesOf(layout).some(({ fields }) => fields.some(isPersonal));
}

/** Whether a value is right for its field, or nearly. Free text never is, as it could be anything. */
export function isNearMiss(field: Field, value: string): boolean {
  const text = value.replace(/^[\s"]+|(?<![\s"\0])[\s"\0]+$/g, "");
  if (text.length > TOO_LONG) return false;
  if (text.length <= TOO_SHORT || isScientificNotation(text) || field.missing?.includes(text)) return true;
  const { kind, codes, numeric, pattern, dated, size = TOO_LONG } = field;
  if (field.value !== undefined && isOneEditFrom(text, String(field.value))) return true;
  if (codes) return isNearCode(text, codes.codes);
  if (numeric) return isNearNumber(text, numeric);
  if (pattern) return editsOf(text).some((edited) => pattern.regex.test(edited));
  if (kind === "text") return field.identifier === true && text.length <= size + 1 && isLikeIdentifier(text);
  const usual: Partial<Record<string, { template: string }>> = USUAL_FORMATS;
  return isNearDate(text, (dated ?? usual[kind])?.template ?? "");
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
  return codes.some(
    (code) =>
      isOneEditFrom(text, code) ||
      code.toUpperCase() === text.toUpperCase() ||
      (isNumber && countDigits(code) >= text.length),
  );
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
  let at = 0;
  while (at < a.length && a[at] === b[at]) at++;
  const [restA, restB] = [a.slice(at), b.slice(at)];
  const isSwap = restA[0] === restB[1] && restA[1] === restB[0] && restA.slice(2) === restB.slice(2);
  return isSwap || restA.slice(1) === restB || restA === restB.slice(1) || restA.slice(1) === restB.slice(1);
}

/** The text, and what it would be with one character more, less or changed. */
function editsOf(text: string): string[] {
  const edits = isLikeIdentifier(text) ? [text, text.toUpperCase()] : [text];
  for (let at = 0; at <= text.length; at++)
    for (const added of ["", "0", "A"])
      edits.push(text.slice(0, at) + added + text.slice(at), text.slice(0, at) + added + text.slice(at + 1));
  return edits;
}
