// From a date's layout, as a guide prints it, to what the runtime reads it with.

import { isDeepStrictEqual } from "node:util";
import type { DateKind } from "../../runtime/tables/field-kind.js";
import type { DateFormat } from "../../runtime/tables/formats.js";

export interface CompiledDate {
  kind: DateKind;
  format: string;
  /** Undefined for the layout that the kind has by default. */
  dated?: DateFormat;
}

type Part = "year" | "month" | "day" | "hour" | "minute" | "second";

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
const PARTS: readonly Part[] = ["year", "month", "day", "hour", "minute", "second"];
const TOKENS: Readonly<Record<string, Part | "dayOfYear">> = {
  AAAA: "year",
  YYYY: "year",
  AA: "year",
  YY: "year",
  MM: "month",
  JJJ: "dayOfYear",
  DDD: "dayOfYear",
  QQQ: "dayOfYear",
  JJ: "day",
  DD: "day",
  HH: "hour",
  mm: "minute",
  SS: "second",
  ss: "second",
};
const TOKEN_OR_OTHER = new RegExp(`${Object.keys(TOKENS).join("|")}|.`, "gsu");
const LITERALS = "/-.:T ";

/** A string says why the layout has no meaning. */
export function compileDateFormat(written: string, firstYear = DEFAULT_FIRST_YEAR): CompiledDate | string {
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
  const isUsual = Object.keys(usualFormats).some((name) => isDeepStrictEqual(placeParts(name, firstYear), dated));
  return { kind: kindOf(parts), format, ...(!isUsual && { dated }) };
}

function placeParts(format: string, firstYear: number): DateFormat | string {
  const dated: DateFormat = { template: "" };
  let previous: string | undefined;
  for (const token of format.match(TOKEN_OR_OTHER) ?? []) {
    const part = token === "MM" && previous === "hour" ? "minute" : TOKENS[token];
    if (!part && !LITERALS.includes(token))
      return `"${token}" has no meaning there; use ${Object.keys(TOKENS).join(", ")} and the literals / - . : T and space, or ${TIMESTAMP_FORMAT} alone`;
    if (part && part in dated) return `it has the ${part} twice; keep one`;
    if (part) dated[part] = dated.template.length;
    if (part === "year" && token.length === 2) dated.firstYear = firstYear;
    dated.template += part ? "0".repeat(token.length) : token;
    previous = part ?? previous;
  }
  return format.trim() === format ? dated : "a space at either end would be lost; remove it";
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
