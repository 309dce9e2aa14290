import { CellCountRule, cellCountsOf, type LineAbove } from "../delimited/cell-count-rule.js";
import { isPaddedTitle } from "../delimited/cells.js";
import { doubtfulEndMark } from "../delimited/footer.js";
import { isColumnNames } from "../delimited/labels.js";
import { OpenQuote } from "../delimited/open-quote.js";
import { RepeatedLabels } from "../delimited/repeated-labels.js";
import { splitCells } from "../delimited/split-cells.js";
import type { Cause } from "../diagnostics/messages.js";
import { SEARCHED_LINES } from "../read/look-ahead.js";
import { isSepLine } from "../read/titles.js";
import { fieldInRole } from "../tables/layout.js";
import { columnsOf, headingsOf } from "../tables/slots.js";
import { decodeLine } from "../text/decode-line.js";
import { ReadBack } from "./read-back.js";
import type { WrittenLine } from "./writing-codec.js";

/** Checks that separators and quotes will not make a written line read back as something else. */
export class DelimitedReadBack extends ReadBack {
  private readonly couldPassForFooter = doubtfulEndMark(this.layout) !== undefined;
  private readonly labels =
    this.inFile && this.layout.dialect.columnNames
      ? new RepeatedLabels(
          this.layout,
          columnsOf(this.layout.body).map((field) => headingsOf(field)[0] ?? ""),
        )
      : undefined;
  private readonly trailing = this.layout.dialect.trailingSeparator ? this.layout.dialect.separator : "";
  private hasRecords = false;
  /** The lines so far would be skipped as titles, if column names came next. */
  private isUnderTitles = false;
  private above: LineAbove | null = null;
  private openQuotes: { line: number; quote: OpenQuote }[] = [];

  protected misreading(line: WrittenLine, isSuspect: boolean): Cause | undefined {
    const cause = this.misreadingOfCells(line, isSuspect);
    if (line.section === "body") this.hasRecords = true;
    else this.above = { cellCount: line.cellCount, surplus: 0 };
    return cause;
  }

  private misreadingOfCells(line: WrittenLine, isSuspect: boolean): Cause | undefined {
    const { layout, sink, trailing } = this;
    if (sink.length - line.start < line.cellCount + trailing.length) return { id: "unwritable/blank" };
    const isAtTop = this.inFile && (!this.hasRecords || this.isUnderTitles);
    const isPlain = !isSuspect && !sink.couldPassForUtf8 && !this.couldPassForFooter && !this.labels?.couldBeRecord;
    if (isPlain && !isAtTop && this.openQuotes.length === 0) return undefined;
    const ofBytes = this.misreadingOfBytes(line);
    if (ofBytes) return ofBytes;
    const { dialect } = layout;
    const { text } = decodeLine(sink.since(line.start), sink.encoding);
    const split = splitCells(text, dialect);
    const { cells, openCell } = split;
    if (!dialect.quoting && cells.join(dialect.separator) + trailing !== text) return { id: "unwritable/as-one-field" };
    if (isAtTop && line.number === 1 && isSepLine(text)) return { id: "unwritable/as-sep-line" };
    if (line.section !== "body") return undefined;
    if (this.codec.identify(split) === "footer") return { id: "unwritable/as-footer" };
    const mayBeFirstLabels = isAtTop && !dialect.columnNames && !layout.recordTypes;
    if (mayBeFirstLabels ? isColumnNames(layout, cells) : this.labels?.matches(cells))
      return { id: "unwritable/as-labels" };
    this.isUnderTitles = isAtTop && !this.above && line.number < SEARCHED_LINES && isPaddedTitle(cells);
    return this.followQuotes(line, text, openCell);
  }

  /**
   * Refuses a line whose quote closes one that an earlier line opened. The reader would withhold both, unless a footer
   * counts the records.
   */
  private followQuotes(
    { number, cellCount }: WrittenLine,
    text: string,
    openCell: number | undefined,
  ): Cause | undefined {
    const { layout } = this;
    const open = this.openQuotes.filter(({ quote }) => quote.add(text));
    const joined = this.openQuotes.find(({ quote }) => quote.joined);
    this.openQuotes = joined ? [] : open;
    if (joined) return { id: "unwritable/as-one-record", params: { linesAbove: number - joined.line } };
    if (openCell !== undefined && !fieldInRole(layout.footer, "count")) {
      const rule = new CellCountRule(this.hasRecords ? [cellCount] : cellCountsOf(layout), this.above);
      this.openQuotes.push({ line: number, quote: new OpenQuote(text, openCell, layout.dialect, rule) });
    }
    return undefined;
  }
}
