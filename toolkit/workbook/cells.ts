// A value as a cell's XML. Every text is an inline string, which no spreadsheet takes for a formula.

import type { Field } from "gazflux/runtime";
import { flagCode, MS_PER_DAY, shortest, withThousands } from "../../runtime/internal.js";
import { dayNumberOf, microsecondsOf, timeOf } from "../days.js";
import { fieldKinds } from "../field-kinds.js";
import type { Styles } from "./styles.js";

/** The XML that follows `<c r="A1"`, for a value that is not null. */
export type CellWriter = (value: unknown) => string;

/** A spreadsheet keeps no more. */
const MAX_DIGITS = 15;
const MAX_TEXT = 32_767;
/** Spreadsheets agree on the numbers of days from March 1900 on. */
const FIRST_DAY = "1900-03";
const DAYS_BEFORE_1970 = 25_569;

const NEEDS_CARE = /[&<>"\p{Cc}\p{Cs}\ufffe\uffff]|_x[\dA-Fa-f]{4}_/u;
const ENTITIES: Record<string, string> = {
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  '"': "&quot;",
  "\n": "&#10;",
  "\t": "&#9;",
};

/**
 * A character that XML cannot hold is written as in `_x0001_`. A text that already looks like that has its `_` escaped
 * too.
 */
export function escaped(text: string): string {
  if (!NEEDS_CARE.test(text)) return text;
  return text.replace(
    /[&<>"\p{Cs}\ufffe\uffff]|(?![\x7f-\x9f])\p{Cc}|_(?=x[\dA-Fa-f]{4}_)/gu,
    (character) => ENTITIES[character] ?? `_x${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}_`,
  );
}

export function textWriter(style: number, label: string): CellWriter {
  const start = ` s="${style}" t="inlineStr"><is><t>`;
  const startWithSpaces = start.replace("<t>", '<t xml:space="preserve">');
  return (value) => {
    const text = String(value);
    if (text.length > MAX_TEXT)
      throw new RangeError(
        `${label}: ${withThousands(text.length)} characters, but a spreadsheet's cell holds ${withThousands(MAX_TEXT)}; decode to another format`,
      );
    return `${text.trim() === text ? start : startWithSpaces}${escaped(text)}</t></is></c>`;
  };
}

export function cellWriter(field: Field, styles: Styles): CellWriter {
  const { kind, numeric, codes } = field;
  const { family, cellFormat } = fieldKinds[kind];
  const text = textWriter(styles.text, field.label);
  const figure = (style: number, value: number | string): string => ` s="${style}"><v>${value}</v></c>`;
  if (family === "flag") return (value) => text(flagCode(value as boolean, codes));
  const hasAnyDecimals = numeric?.free || field.impliedDecimals !== undefined;
  if (numeric && (field.identifier || field.personal) && !numeric.decimals && !hasAnyDecimals && !field.sign)
    return (value) => text(String(value).padStart(numeric.padded || field.room ? numeric.digits : 0, "0"));
  if (numeric) {
    const places = "0".repeat(Math.min(numeric.decimals ?? 0, 30));
    const style = styles.of(hasAnyDecimals ? "General" : `0${places && "."}${places}`);
    return (value) => {
      const digits = String(value);
      const isTooLong =
        digits.length > MAX_DIGITS &&
        (kind === "exact" ? shortest(digits) : digits).replace(/^[-0.]*|\.|e.*/g, "").length > MAX_DIGITS;
      return isTooLong ? text(digits) : figure(style, digits);
    };
  }
  const format = cellFormat?.(field);
  if (!format) return text;
  const style = styles.of(format);
  const daysOf =
    kind === "date" ? dayNumberOf : (iso: string): number => (timeOf(iso) + microsecondsOf(iso) / 1000) / MS_PER_DAY;
  if (kind === "time") return (value) => figure(style, daysOf(`1970-01-01T${value}`));
  return (value) => (String(value) < FIRST_DAY ? text(value) : figure(style, daysOf(String(value)) + DAYS_BEFORE_1970));
}
