// From a date's layout, as a guide prints it, to what the runtime reads it with.

import { isDeepStrictEqual } from "node:util";
import { USUAL_FORMATS } from "../../runtime/internal.js";
import type { DateKind } from "../../runtime/tables/field-kind.js";
import type { DateFormat } from "../../runtime/tables/formats.js";

export interface CompiledDate {
  kind: DateKind;
  format: string;
  /** Undefined for the layout that the kind has by default. */
  dated?: DateFormat;
}

type Part = "year" | "month" | "day" | "hour" | "minute" | "second" | "fraction";

/** In the order that a length with no format picks them. */
export const usualFormats: Readonly<Record<string, DateKind>> = {
  AAAAMMJJ: "date",
  AAAAMMJJHHMM: "dateTime",
  MMAAAA: "month",
  AAAA: "year",
  HHmm: "time",
};

export const TIMESTAMP_FORMAT = "ISO8601";
const DEFAULT_FIRST_YEAR = 1970;
const PARTS: readonly Part[] = ["year", "month", "day", "hour", "minute", "second", "fraction"];
/** Where one starts as another does, the longer comes first. */
const TOKENS: Readonly<Record<string, Part | "dayOfYear">> = {
  AAAA: "year",
  YYYY: "year",
  AA: "year",
  YY: "year",
  MMM: "month",
  MM: "month",
  M: "month",
  JJJ: "dayOfYear",
  DDD: "dayOfYear",
  QQQ: "dayOfYear",
  JJ: "day",
  DD: "day",
  J: "day",
  D: "day",
  HH: "hour",
  H: "hour",
  mm: "minute",
  SS: "second",
  ss: "second",
};
const MOST_PLACES = 6;
const TOKEN_OR_OTHER = new RegExp(`${Object.keys(TOKENS).join("|")}|f+|.`, "gsu");
const LITERALS = "/-.:,_T ";
/** The fast path copies a date into a small area. */
const MOST_CHARACTERS = 64;

export interface DateOptions {
  firstYear?: number | undefined;
  endOfDay?: boolean | undefined;
}

/** A string says why these layouts have no meaning, alone or together. */
export function compileDateFormats(written: readonly string[], options: DateOptions): CompiledDate | string {
  const layouts: Required<CompiledDate>[] = [];
  for (const one of written) {
    const layout = compileLayout(one, options);
    if (typeof layout === "string") return `"${one}" is not a layout: ${layout}`;
    const clash = layouts.map((earlier) => clashOf(earlier, layout)).find(Boolean);
    if (clash) return clash;
    layouts.push(layout);
  }
  const [{ kind, dated }, ...others] = layouts as [Required<CompiledDate>, ...Required<CompiledDate>[]];
  if (others.length > 0) dated.others = others.map((other) => other.dated);
  if (others.some((other) => other.dated.strict)) dated.strict = true;
  const isUsual = Object.values(USUAL_FORMATS).some((usual) => isDeepStrictEqual(usual, dated));
  return { kind, format: layouts.map(({ format }) => format).join(" or "), ...(!isUsual && { dated }) };
}

function compileLayout(
  written: string,
  { firstYear = DEFAULT_FIRST_YEAR, endOfDay }: DateOptions,
): Required<CompiledDate> | string {
  const format = Object.keys(usualFormats).find((name) => name.toUpperCase() === written.toUpperCase()) ?? written;
  const dated = placeParts(format, firstYear);
  if (typeof dated === "string") return dated;
  const isInYear = "dayOfYear" in dated;
  if (isInYear && ("month" in dated || "day" in dated))
    return "the day of the year already gives the month and the day; keep one or the other";
  const parts = PARTS.filter((part) => part in dated || (isInYear && (part === "month" || part === "day")));
  const gap = gapIn(parts);
  if (gap) return gap;
  const { year = 0, month, day } = dated;
  if (month !== undefined && day !== undefined && (year < Math.min(month, day) ? day < month : month < day))
    dated.strict = true;
  if (endOfDay && "hour" in dated) dated.endOfDay = true;
  return { kind: kindOf(parts), format, dated };
}

function placeParts(format: string, firstYear: number): DateFormat | string {
  const dated: DateFormat = { template: "" };
  const tokens = format.match(TOKEN_OR_OTHER) ?? [];
  const hasDigits = (token = " "): boolean => token !== "MMM" && !LITERALS.includes(token);
  let previous: string | undefined;
  for (const [index, token] of tokens.entries()) {
    const isMinute = previous === "hour" && (token === "MM" || token === "M");
    const part = isMinute ? "minute" : token.startsWith("f") ? "fraction" : TOKENS[token];
    if (!part && !LITERALS.includes(token))
      return `"${token}" has no meaning there; use ${Object.keys(TOKENS).join(", ")}, f to ffffff and the literals / - . : , _ T and space, or ${TIMESTAMP_FORMAT} alone`;
    const at = dated.template.length;
    dated.template += !part
      ? token
      : "0".repeat(part === "fraction" || part === "year" || part === "dayOfYear" ? token.length : 2);
    if (!part) continue;
    if (part in dated) return `it has the ${part} twice; keep one`;
    dated[part] = at;
    previous = part;
    if (part === "year" && token.length === 2) dated.firstYear = firstYear;
    if (token === "MMM") dated.monthName = true;
    if (part === "fraction") dated.places = token.length;
    else if (token.length === 1) {
      if (hasDigits(tokens[index - 1]) || hasDigits(tokens[index + 1]))
        return `"${token}" has one digit or two, so it needs a literal on each side; add them, or write ${token}${token}`;
      dated.unpadded = [...(dated.unpadded ?? []), at];
    }
  }
  if ((dated.places ?? 0) > MOST_PLACES) return `a fraction has at most ${MOST_PLACES} digits; shorten it`;
  if (dated.template.length > MOST_CHARACTERS) return `it has over ${MOST_CHARACTERS} characters; shorten it`;
  return format.trim() === format ? dated : "a space at either end would be lost; remove it";
}

/** Says why two layouts cannot be those of one field. */
function clashOf(first: Required<CompiledDate>, second: Required<CompiledDate>): string | undefined {
  const both = `${first.format} and ${second.format}`;
  if ((first.kind === "time") !== (second.kind === "time"))
    return `of ${both}, one is a date and one a time alone; keep one`;
  const others = spellingsOf(second.dated);
  for (const [shape, meaning] of spellingsOf(first.dated))
    if (others.has(shape) && others.get(shape) !== meaning)
      return `${both} could read one text as two ${first.kind === "time" ? "times" : "dates"}, as both have the shape ${shape}; keep one`;
  return undefined;
}

/** For each shape that a text in this layout can have, such as `9/99/9999`: the part that each character belongs to. */
function spellingsOf(layout: DateFormat): Map<string, string> {
  const { template, unpadded = [], monthName, month } = layout;
  const starts = new Map([...PARTS, "dayOfYear" as const].map((part) => [layout[part], part]));
  let spellings: [shape: string, meaning: string][] = [["", ""]];
  let part: string | undefined;
  for (const [at, character] of [...template].entries()) {
    part = starts.get(at) ?? part;
    const name = monthName && part === "month" ? (at === month ? "MMM" : "") : "9";
    const longer = spellings.map(([shape, meaning]): [string, string] =>
      character === "0" ? [shape + name, `${meaning} ${part}`] : [shape + character, meaning],
    );
    spellings = unpadded.includes(at) ? [...longer, ...spellings] : longer;
  }
  return new Map(spellings);
}

/** Its parts must follow on from the year, or from the hour. */
function gapIn(parts: readonly Part[]): string | undefined {
  const [first] = parts;
  if (!first) return "it has no year, month, day or hour; write one such as JJMMAAAA";
  const start = PARTS.indexOf(first) < PARTS.indexOf("hour") ? "year" : "hour";
  const needed = PARTS.slice(PARTS.indexOf(start), PARTS.indexOf(parts.at(-1) as Part));
  const missing = needed.filter((part) => !parts.includes(part));
  if (missing.length === 0) return undefined;
  const hint = parts.includes("minute") && missing.includes("month") ? " (mm is minutes, and MM a month)" : "";
  return `it has no ${missing.join(" and no ")}${hint}; add what is missing, or read the field as a text`;
}

function kindOf(parts: readonly Part[]): DateKind {
  if (parts[0] === "hour") return "time";
  return (["year", "month", "date"] as const)[parts.length - 1] ?? "dateTime";
}
