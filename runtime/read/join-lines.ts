import { type Line, type LineBuffer, MAX_LINE_BYTES } from "../input/line-buffer.js";
import { closingQuote, type SplitLine, splitCells } from "../input/split-cells.js";
import type { WidthRule } from "./body-width.js";

export interface JoinedLines {
  lines: Line[];
  text: string;
  cells: string[];
}

/**
 * Joins a short line that ends inside a quote to the next ones, if that gives a whole record.
 * "wait" means that the answer depends on lines that are not buffered yet.
 */
export function joinQuotedLines(
  buffer: LineBuffer,
  first: Line,
  split: SplitLine,
  width: WidthRule,
  separator: string,
): JoinedLines | "wait" | undefined {
  if (split.openCell === undefined || split.cells.length >= width.widest) return undefined;
  const lines = [first];
  // Counted line by line: splitting the joined text again at each step would take quadratic time.
  let cellsBefore = split.openCell;
  for (let line = buffer.peek(first); line; line = buffer.peek(line)) {
    if (line.tooLong || line.span > MAX_LINE_BYTES) return undefined;
    lines.push(line);
    const close = closingQuote(line.text, 0);
    // A whole record is never taken for the middle of a text.
    if (close < 0 && width.fit(line.text.split(separator)) !== undefined && width.widest > 1) return undefined;
    if (close < 0) continue;
    if (close + 1 < line.text.length && line.text[close + 1] !== separator) return undefined;
    const rest = splitCells(line.text.slice(close + 1), separator);
    if (rest.openCell !== undefined && cellsBefore + rest.cells.length < width.widest) {
      cellsBefore += rest.openCell;
      continue;
    }
    const text = lines.map((joined) => joined.text).join("\n");
    const { cells } = splitCells(text, separator);
    // A line that is whole at a narrower width gives way only to a wider record.
    return (width.fit(cells) ?? 0) > (width.fit(split.cells) ?? 0) ? { lines, text, cells } : undefined;
  }
  return buffer.exhausted ? undefined : "wait";
}
