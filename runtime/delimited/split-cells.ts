import type { SplitLine } from "../read/codec.js";
import { type Dialect, quoteOf } from "../tables/layout.js";
import { isSpace } from "../text/characters.js";

export type SplitSettings = Pick<Dialect, "separator" | "quote" | "quoting" | "trailingSeparator">;

export interface DelimitedLine extends SplitLine {
  /** The cell whose opening quote is never closed. It was read as plain text. */
  openCell?: number | undefined;
  /** The first cell with a quote that RFC 4180 forbids. It too was read as plain text. */
  strayCell?: number | undefined;
}

/**
 * A cell is quoted only when it starts with a quote and its closing quote ends it. Any other quote is text.
 * Unless the quoting is declared, spaces may stand around the quotes: they stay in the cell, for its reader to report.
 */
export function splitCells(line: string, settings: SplitSettings): DelimitedLine {
  const { separator, quoting, trailingSeparator } = settings;
  const quote = quoteOf(settings);
  const text = trailingSeparator && line.endsWith(separator) ? line.slice(0, -1) : line;
  if (quoting === "none" || !text.includes(quote)) return { text: line, cells: text.split(separator) };
  const cells: string[] = [];
  const quoted: boolean[] = [];
  let openCell: number | undefined;
  let strayCell: number | undefined;
  const afterSpaces = (from: number): number => {
    let index = from;
    while (!quoting && isSpace(text.charCodeAt(index)) && text[index] !== separator) index++;
    return index;
  };
  for (let start = 0; start <= text.length; ) {
    const open = afterSpaces(start);
    if (text[open] === quote) {
      const close = closingQuote(text, quote, open + 1);
      const end = afterSpaces(close + 1);
      if (close < 0) {
        openCell ??= cells.length;
      } else if (end === text.length || text[end] === separator) {
        const inner = text.slice(open + 1, close);
        const value = inner.includes(quote) ? inner.split(quote + quote).join(quote) : inner;
        cells.push(text.slice(start, open) + value + text.slice(close + 1, end));
        quoted.push(true);
        start = end + 1;
        continue;
      }
    }
    const found = text.indexOf(separator, start);
    const cell = text.slice(start, found < 0 ? text.length : found);
    if (openCell === undefined && cell.includes(quote)) strayCell ??= cells.length;
    cells.push(cell);
    quoted.push(false);
    start += cell.length + 1;
  }
  return { text: line, cells, quoted, openCell, strayCell };
}

/** Splits a line that starts inside a quote. Its first cell is the end of the quoted one. */
export function splitContinuation(text: string, separation: SplitSettings): DelimitedLine {
  return splitCells(quoteOf(separation) + text, separation);
}

/** The first quote from `start` that is not doubled, or -1. */
function closingQuote(text: string, quote: string, start: number): number {
  let at = text.indexOf(quote, start);
  while (at >= 0 && text[at + 1] === quote) at = text.indexOf(quote, at + 2);
  return at;
}
