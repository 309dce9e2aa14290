// A row is a line split into cells, or several lines where a quoted cell holds line breaks.

import { fieldInRole } from "../catalog.js";
import type { Finding } from "../diagnostics.js";
import { type Line, type LineBuffer, MAX_LINE_BYTES } from "../input/line-buffer.js";
import { type SplitLine, splitCells, splitContinuation } from "../input/split-cells.js";
import type { Dialect } from "../layout.js";
import type { Spec } from "../spec.js";
import type { WidthRule } from "./body-width.js";
import { filledWidth } from "./cells.js";
import { OpenQuote } from "./open-quote.js";
import { isFooter } from "./read-footer.js";

/** How many non-blank lines are searched for a file's start, or looked at to settle its form. */
export const SEARCHED_LINES = 20;

export interface Row {
  /** The first. */
  line: Line;
  lines: Line[];
  text: string;
  split: SplitLine;
  /** Why its cells cannot be trusted. */
  fault?: Finding | undefined;
  /** Its quote is not closed within reach, so nobody can tell where the next row starts. */
  endless?: boolean;
}

/** What a record is, to judge whether lines make one. */
export interface RecordShape {
  spec: Spec;
  width: WidthRule;
}

/**
 * The row that starts at this line, which is not taken. "wait" means that it depends on lines not buffered yet.
 * Where quoting is not declared, only a record can have several lines, and so only with a `shape`.
 */
export function rowAt(buffer: LineBuffer, line: Line, dialect: Dialect, shape?: RecordShape): Row | "wait" {
  const row = { line, lines: [line], text: line.text, split: splitCells(line.text, dialect) };
  if (dialect.quoting === "rfc4180") return joinByRfc4180(buffer, row, dialect);
  return shape && row.split.openCell !== undefined ? joinIfWhole(buffer, row, dialect, shape) : row;
}

export async function awaitRow(buffer: LineBuffer, line: Line, dialect: Dialect, shape?: RecordShape): Promise<Row> {
  for (;;) {
    const row = rowAt(buffer, line, dialect, shape);
    if (row !== "wait") return row;
    await buffer.fillMore();
  }
}

/** The next few rows that are not blank, from the reading position or after a line, up to the footer. None is taken. */
export async function* rowsAhead(
  buffer: LineBuffer,
  dialect: Dialect,
  shape: RecordShape,
  after?: Line,
): AsyncGenerator<Row> {
  let last = after;
  for (let count = 0; count < 2 * SEARCHED_LINES; count++) {
    const line = await buffer.peekAhead(last);
    if (!line || line.tooLong) return;
    const row = await awaitRow(buffer, line, dialect, shape);
    if (isFooter(shape.spec, row.split.cells, dialect)) return;
    if (!isBlank(row.split, dialect)) yield row;
    last = lastLine(row);
  }
}

export function lastLine({ lines }: Row): Line {
  return lines.at(-1) as Line;
}

export function isBlank({ cells, quoted }: SplitLine, { quoting }: Dialect): boolean {
  return filledWidth(cells) === 0 && !(quoting && cells.some((cell, index) => cell && quoted?.[index]));
}

function joinIfWhole(buffer: LineBuffer, row: Row, dialect: Dialect, { spec, width }: RecordShape): Row | "wait" {
  const quote = new OpenQuote(row.text, row.split.openCell as number, dialect, width);
  const lines = [row.line];
  let firstWhole = Number.POSITIVE_INFINITY;
  for (let open = true; open; ) {
    const line = buffer.peek(lines.at(-1));
    if (!line && !buffer.exhausted) return "wait";
    if (!line || line.tooLong) break;
    const { cells } = splitCells(line.text, dialect);
    if (isFooter(spec, cells, dialect, width.widths)) break;
    if (filledWidth(cells) > 0 && width.fit(cells) !== undefined) {
      // If it was part of a text after all, the footer's count will show it.
      if (fieldInRole(spec.footer, "count")) break;
      firstWhole = Math.min(firstWhole, lines.length);
    }
    lines.push(line);
    open = quote.add(line.text);
  }
  if (!quote.joined) return row;
  const { text, lineCount, ...split } = quote.joined;
  const joined = { line: row.line, lines: lines.slice(0, lineCount), text, split };
  if (firstWhole >= lineCount) return joined;
  const cause = `${span(joined)} are one record if a quote joins them, and several if it does not; say which with dialect.quoting (rfc4180 or none)`;
  return { ...joined, fault: { code: "quote", cause, value: text } };
}

function joinByRfc4180(buffer: LineBuffer, first: Row, dialect: Dialect): Row | "wait" {
  const { lines } = first;
  let { text } = first;
  for (let open = first.split.openCell !== undefined; open; ) {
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
  const row = lines.length > 1 ? { ...first, text, split: splitCells(text, dialect) } : first;
  const fault = quoteFault(row.split, dialect);
  return {
    ...row,
    fault: fault && lines.length > 1 ? { ...fault, cause: `${fault.cause}; ${span(row)} are withheld` } : fault,
  };
}

export function quoteFault({ cells, openCell, strayCell }: SplitLine, { quoting }: Dialect): Finding | undefined {
  const index = strayCell ?? openCell;
  if (quoting !== "rfc4180" || index === undefined) return undefined;
  const how =
    strayCell === undefined ? "is never closed" : "neither encloses the whole value nor is doubled inside quotes";
  return { code: "quote", cause: `a quote in column ${index + 1} ${how}`, value: cells[index] };
}

function span(row: Row): string {
  return `lines ${row.line.number} to ${lastLine(row).number}`;
}
