// For a spec that declares `quoting: rfc4180`.

import type { Row } from "../codec.js";
import type { Finding } from "../diagnostics.js";
import { type Line, type LineBuffer, MAX_LINE_BYTES } from "../input/line-buffer.js";
import type { Dialect } from "../layout.js";
import { describeSpan } from "../read/rows.js";
import { type DelimitedSplit, splitCells, splitContinuation } from "./split-cells.js";

const NEEDS_QUOTES = /["\r\n]|^\ufeff/;

/** Takes in the next lines while a quote is open. */
export function joinQuotedLines(buffer: LineBuffer, first: Row & DelimitedSplit, dialect: Dialect): Row | "wait" {
  const { lines } = first;
  let { text } = first;
  for (let open = first.openCell !== undefined; open; ) {
    const previous = lines.at(-1) as Line;
    const line = buffer.peek(previous);
    if (!line && !buffer.exhausted) return "wait";
    if (!line) break;
    text += previous.ending + line.text;
    if (line.tooLong || text.length > MAX_LINE_BYTES) {
      const cause = "a quote that opens on this line is not closed within 64 KiB, and the rest was not read";
      return { ...first, lines: [first.line], fault: { code: "quote", cause }, endless: true };
    }
    lines.push(line);
    open = splitContinuation(line.text, dialect).openCell !== undefined;
  }
  if (lines.length === 1) return first;
  const row = { line: first.line, lines, ...splitCells(text, dialect) };
  const fault = quoteFault(row);
  return { ...row, fault: fault && { ...fault, cause: `${fault.cause}; ${describeSpan(row)} are withheld` } };
}

export function quoteFault({ cells, openCell, strayCell }: DelimitedSplit): Finding | undefined {
  const index = strayCell ?? openCell;
  if (index === undefined) return undefined;
  const how =
    strayCell === undefined ? "is never closed" : "neither encloses the whole value nor is doubled inside quotes";
  return { code: "quote", cause: `a quote in column ${index + 1} ${how}`, value: cells[index] };
}

/** Undefined for a text that needs no quotes. */
export function inQuotes(text: string, separator: string, isSpaced: boolean): string | undefined {
  const needsQuotes = isSpaced || text.includes(separator) || NEEDS_QUOTES.test(text);
  return needsQuotes ? `"${text.replaceAll('"', '""')}"` : undefined;
}
