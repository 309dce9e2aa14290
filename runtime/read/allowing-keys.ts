// Which key of the spec would let a refused value or line be read. It only goes into the message.

import { codeOf, type Finding, isFault } from "../diagnostics/finding.js";
import { type SpecKey, withParams } from "../diagnostics/messages.js";
import type { Dialect, Layout } from "../tables/layout.js";
import { trimSpaces } from "../text/characters.js";
import type { SplitLine } from "./codec.js";

/** Longer than any number with its marks. */
const MOST_CHARACTERS = 48;
const GROUPED = /^[+-]?\d{1,3}([.,'’_])\d{3}(?:\1\d{3})*(?:(?!\1)[.,]\d+)?-?$/;
const WITH_SYMBOL =
  /^[+-]?(?:(?:[\p{L}\p{Sc}]{0,2}\p{Sc}|[A-Z]{3})\s?[+-]?\d[\d.,'\s]*|\d[\d.,'\s]*(?:[\p{Sc}%]|\s[\p{L}\p{Sc}°][\p{L}/³]{0,4}|[A-Z]{3})-?)$/u;
const QUOTES = "'~`";
const COMMENT = /^\s*(?:[#*%!]|\/\/|--)/;

export function keyForValue(finding: Finding, { decimal, thousands, quote, fixedWidth }: Dialect): SpecKey | undefined {
  const { id, field, value = "" } = finding;
  if (!field || !isFault(finding)) return undefined;
  const text = trimSpaces(value);
  if (!fixedWidth && !quote && text.length > 1 && QUOTES.includes(text[0] as string) && text.at(-1) === text[0])
    return "quote";
  if (codeOf(finding) === "pattern" && fixedWidth && !field.align && value.startsWith(" ")) return "align";
  if (!id.startsWith("invalid-number/") || text.length > MOST_CHARACTERS || field.numeric?.overpunch) return undefined;
  if (!field.numeric?.marks?.symbol && WITH_SYMBOL.test(text)) return "symbol";
  const mark = thousands || field.numeric?.implied ? undefined : GROUPED.exec(text)?.[1];
  const mayBeDecimal = mark === decimal && !["invalid-number/ambiguous", "invalid-number/not-a-number"].includes(id);
  return mark && !mayBeDecimal ? "thousands" : undefined;
}

/** Adds a key to the first fault of a line, if the line as a whole calls for one. */
export function withKeyForLine(findings: Finding[], line: SplitLine, dialect: Dialect): Finding[] {
  const first = findings.findIndex(isFault);
  const key = first < 0 ? undefined : keyForLine(findings[first] as Finding, line, dialect);
  return key ? findings.with(first, withParams(findings[first] as Finding, { key })) : findings;
}

function keyForLine(fault: Finding, { text, cells }: SplitLine, { quote, fixedWidth }: Dialect): SpecKey | undefined {
  const code = codeOf(fault);
  if (COMMENT.test(text) || code === "unknown-record") return "skip";
  if (fixedWidth || fault.id !== "field-count/record") return undefined;
  if (2 * cells.length <= Math.min(...fault.params.widths)) return "skip";
  const isSplitInQuotes = [...QUOTES].some((mark) => {
    const open = cells.findIndex((cell) => cell.startsWith(mark) && !cell.endsWith(mark));
    return open >= 0 && cells.slice(open + 1).some((cell) => cell.endsWith(mark));
  });
  return isSplitInQuotes && !quote ? "quote" : undefined;
}

/** What follows a footer is a notice, unless it is as wide as a file's first line. */
export function keyAfterFooter({ cells }: SplitLine, { serviceHeader, body, dialect }: Layout): SpecKey | undefined {
  return dialect.fixedWidth || cells.length < (serviceHeader ?? body).fields.length ? "skip" : undefined;
}
