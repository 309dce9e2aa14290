// For a spec that declares `quoting: rfc4180`.

import type { Finding } from "../diagnostics/finding.js";
import { type Line, type LineBuffer, MAX_LINE_BYTES } from "../input/line-buffer.js";
import type { Row } from "../read/codec.js";
import { spanOf } from "../read/look-ahead.js";
import { type Dialect, quoteOf } from "../tables/layout.js";
import { type DelimitedLine, splitCells, splitContinuation } from "./split-cells.js";

const NEEDS_QUOTES = /[\r\n]|^\ufeff/;

/** Takes in the next lines while a quote is open. */
export function joinQuotedLines(buffer: LineBuffer, first: Row & DelimitedLine, dialect: Dialect): Row | "wait" {
  const { lines } = first;
  let { text } = first;
  for (let open = first.openCell !== undefined; open; ) {
    const previous = lines.at(-1) as Line;
    const line = buffer.peek(previous);
    if (!line && !buffer.exhausted) return "wait";
    if (!line) break;
    text += previous.ending + line.text;
    if (line.tooLong || text.length > MAX_LINE_BYTES) {
      return { ...first, lines: [first.line], fault: { id: "quote/endless" }, endless: true };
    }
    lines.push(line);
    open = splitContinuation(line.text, dialect).openCell !== undefined;
  }
  if (lines.length === 1) return first;
  const row = { line: first.line, lines, ...splitCells(text, dialect) };
  return { ...row, fault: quoteFault(row, spanOf(row)) };
}

/** `lines` are the first and the last of a row that has several. */
export function quoteFault(
  { cells, openCell, strayCell }: DelimitedLine,
  lines?: [number, number],
): Finding | undefined {
  const index = strayCell ?? openCell;
  if (index === undefined) return undefined;
  const id = strayCell === undefined ? "quote/unclosed" : "quote/stray";
  return { id, params: { column: index + 1, lines }, value: cells[index] };
}

/** Undefined for a text that needs no quotes. */
export function inQuotes(text: string, dialect: Dialect, isSpaced: boolean): string | undefined {
  const quote = quoteOf(dialect);
  const needsQuotes = isSpaced || text.includes(dialect.separator) || text.includes(quote) || NEEDS_QUOTES.test(text);
  return needsQuotes ? quote + text.split(quote).join(quote + quote) + quote : undefined;
}
