import { MAX_LINE_BYTES } from "../input/line-buffer.js";
import { type Framing, type SplitLine, splitCells, splitContinuation } from "../input/split-cells.js";
import type { WidthRule } from "./body-width.js";

/** Where quoting is not declared: follows a line that ends inside a quote, to see whether the next ones complete it. */
export class OpenQuote {
  /** The most lines, so far, that make one whole record. */
  joined: (SplitLine & { text: string; lineCount: number }) | undefined;
  private readonly texts: string[];
  private size: number;
  /** Counted line by line: splitting the joined text again at each step would take quadratic time. */
  private cellsBefore: number;
  private readonly framing: Framing;
  private readonly width: WidthRule;

  constructor(text: string, openCell: number, framing: Framing, width: WidthRule) {
    this.texts = [text];
    this.size = text.length;
    this.cellsBefore = openCell;
    this.framing = framing;
    this.width = width;
  }

  /** Takes the next line. False once no further one could be part of the record. */
  add(line: string): boolean {
    const { texts, width, framing } = this;
    this.size += line.length + 1;
    if (this.size > MAX_LINE_BYTES) return false;
    texts.push(line);
    const { cells, quoted, openCell } = splitContinuation(line, framing);
    if (openCell === 0) return true;
    if (!quoted?.[0]) return false;
    if (this.cellsBefore + cells.length >= (width.legal[0] ?? 0)) {
      const text = texts.join("\n");
      const split = splitCells(text, framing);
      if (width.fit(split.cells) !== undefined) this.joined = { ...split, text, lineCount: texts.length };
    }
    this.cellsBefore += openCell ?? Number.POSITIVE_INFINITY;
    return this.cellsBefore < width.widest;
  }
}
