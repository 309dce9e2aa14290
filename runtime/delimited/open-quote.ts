import { type LineBuffer, MAX_LINE_BYTES } from "../input/line-buffer.js";
import type { LineCodec, Row } from "../read/codec.js";
import { spanOf } from "../read/look-ahead.js";
import { fieldInRole, type Layout } from "../tables/layout.js";
import type { CellCountRule } from "./cell-count-rule.js";
import { filledCount } from "./cells.js";
import { type DelimitedLine, type SplitSettings, splitCells, splitContinuation } from "./split-cells.js";

/**
 * Follows a line that ends inside a quote, to see whether the next lines complete it. Used when the spec declares no
 * quoting.
 */
export class OpenQuote {
  /** The longest run of lines, so far, that makes one whole record. */
  joined: (DelimitedLine & { lineCount: number }) | undefined;
  readonly #texts: string[];
  #size: number;
  /** Counted line by line: splitting the joined text again at each step would take quadratic time. */
  #cellsBefore: number;
  readonly #separation: SplitSettings;
  readonly #rule: CellCountRule;

  constructor(text: string, openCell: number, separation: SplitSettings, rule: CellCountRule) {
    this.#texts = [text];
    this.#size = text.length;
    this.#cellsBefore = openCell;
    this.#separation = separation;
    this.#rule = rule;
  }

  /** Takes the next line. False once no further one could be part of the record. */
  add(line: string): boolean {
    const texts = this.#texts;
    const rule = this.#rule;
    const separation = this.#separation;
    this.#size += line.length + 1;
    if (this.#size > MAX_LINE_BYTES) return false;
    texts.push(line);
    const { cells, quoted, openCell } = splitContinuation(line, separation);
    if (openCell === 0) return true;
    if (!quoted?.[0]) return false;
    if (this.#cellsBefore + cells.length >= (rule.legal[0] ?? 0)) {
      const split = splitCells(texts.join("\n"), separation);
      if (rule.countOf(split.cells) !== undefined) this.joined = { ...split, lineCount: texts.length };
    }
    this.#cellsBefore += openCell ?? Number.POSITIVE_INFINITY;
    return this.#cellsBefore < rule.widest;
  }
}

/** Joins a row that ends inside a quote to the next lines, if that makes a whole record. */
export function joinIfWhole(
  buffer: LineBuffer,
  row: Row & DelimitedLine,
  layout: Layout,
  codec: LineCodec,
  rule: CellCountRule,
): Row | "wait" {
  const quote = new OpenQuote(row.text, row.openCell as number, codec.dialect, rule);
  const lines = [row.line];
  let firstWhole = Number.POSITIVE_INFINITY;
  for (let open = true; open; ) {
    const line = buffer.peek(lines.at(-1));
    if (!line && !buffer.exhausted) return "wait";
    if (!line || line.tooLong) break;
    const split = codec.split(line.text);
    const { cells } = split;
    if (codec.identify(split) === "footer") break;
    if (filledCount(cells) > 0 && rule.countOf(cells) !== undefined) {
      // This line is a whole record by itself. If it was really part of the quoted text, the footer's count will show
      // it.
      if (fieldInRole(layout.footer, "count")) break;
      firstWhole = Math.min(firstWhole, lines.length);
    }
    lines.push(line);
    open = quote.add(line.text);
  }
  if (!quote.joined) return row;
  const { lineCount, ...split } = quote.joined;
  const joined = { line: row.line, lines: lines.slice(0, lineCount), ...split };
  if (firstWhole >= lineCount) return joined;
  return { ...joined, fault: { id: "quote/two-readings", params: { lines: spanOf(joined) }, value: joined.text } };
}
