import { plural } from "../characters.js";
import type { LineCodec, WrittenLine } from "../codec.js";
import type { Finding } from "../diagnostics.js";
import { byteOrderMarkOf } from "../input/byte-order-mark.js";
import { decodeLine } from "../input/decode-line.js";
import { isZip } from "../input/flux-files.js";
import { describeBinary } from "../input/foreign-content.js";
import { blankBytes, MAX_LINE_BYTES } from "../input/line-buffer.js";
import { fieldInRole, type Layout } from "../layout.js";
import { SEARCHED_LINES } from "../read/rows.js";
import { isSepLine } from "../read/titles.js";
import type { ByteSink } from "../write/byte-sink.js";
import { isPaddedTitle } from "./cells.js";
import { endMarkInRecord, isFooter } from "./footer.js";
import { isColumnNames } from "./labels.js";
import { OpenQuote } from "./open-quote.js";
import { splitCells } from "./split-cells.js";
import { type LineAbove, WidthRule } from "./width-rule.js";

const BLANK = "a line with no value would be skipped as blank when read";

/** Finds the faults that no single value shows, by putting the reader's own questions to a line that was just written. */
export class ReadBack {
  private readonly layout: Layout;
  private readonly codec: LineCodec;
  private readonly sink: ByteSink;
  private readonly couldPassForFooter: boolean;
  /** False for a record that is written alone, and so is the first of nothing. */
  private readonly inFile: boolean;
  private hasRecords = false;
  /** The lines so far would be skipped as titles, if column names came next. */
  private isUnderTitles = false;
  private above: LineAbove | null = null;
  private openQuotes: { line: number; quote: OpenQuote }[] = [];
  /** Reading with the spec's encoding would change any accent, and that is still to be said. */
  private isOtherEncoding: boolean;

  constructor(layout: Layout, codec: LineCodec, sink: ByteSink, inFile: boolean) {
    this.layout = layout;
    this.codec = codec;
    this.sink = sink;
    this.inFile = inFile;
    this.couldPassForFooter = endMarkInRecord(layout) !== undefined;
    this.isOtherEncoding = inFile && (layout.dialect.encoding ?? sink.encoding) !== sink.encoding;
  }

  /** `isSuspect` if a text in it starts with a character that can change how the line is read. */
  check(line: WrittenLine, isSuspect: boolean): Finding | undefined {
    const cause = this.misreading(line, isSuspect);
    if (line.section === "body") this.hasRecords = true;
    else this.above = { width: line.width, surplus: 0 };
    if (cause) return { code: "unwritable", cause };
    if (!this.isOtherEncoding || this.sink.since(line.start).every((byte) => byte < 0x80)) return undefined;
    this.isOtherEncoding = false;
    const both = `written in ${this.sink.encoding}, but the spec says ${this.layout.dialect.encoding}`;
    return { code: "encoding", cause: `${both}; name the encoding when the file is read`, warning: true };
  }

  private misreading(line: WrittenLine, isSuspect: boolean): string | undefined {
    const { layout, sink } = this;
    const length = sink.length - line.start;
    if (length < line.width) return BLANK;
    if (length > MAX_LINE_BYTES) return "the line would be longer than 64 KiB";
    const isAtTop = this.inFile && (!this.hasRecords || this.isUnderTitles);
    const isPlain = !isSuspect && !sink.couldPassForUtf8 && !this.couldPassForFooter;
    if (isPlain && !isAtTop && this.openQuotes.length === 0) return undefined;

    const { dialect } = layout;
    const bytes = sink.since(line.start);
    const blank = blankBytes(this.codec.filler);
    if (bytes.every((byte) => blank[byte])) return BLANK;
    if (sink.couldPassForUtf8 && !dialect.encoding && hasUtf8Line(bytes))
      return `in ${sink.encoding} this line's accents would be taken for UTF-8 when read`;
    const { text } = decodeLine(bytes, sink.encoding);
    const { cells, openCell } = splitCells(text, dialect);
    if (!dialect.quoting && cells.join(dialect.separator) !== text)
      return "a text that starts with a quote and a later one that ends with one would be read as one field";
    const mistake = isAtTop && line.number === 1 && mistakenStart(bytes, text);
    if (mistake) return `at the start of a file, this would be taken for ${mistake}`;
    if (line.section !== "body") return undefined;
    if (isFooter(layout, cells, this.codec, layout.widths)) return "the record would be taken for the footer when read";
    if (isAtTop && !dialect.columnNames && isColumnNames(layout, cells))
      return "at the top of a file, a record that holds the fields' labels would be skipped as column names";
    this.isUnderTitles = isAtTop && !this.above && line.number < SEARCHED_LINES && isPaddedTitle(cells);
    return this.followQuotes(line, text, openCell);
  }

  /** Unless a footer counts them, whole lines that a quote could join are withheld by the reader. */
  private followQuotes({ number, width }: WrittenLine, text: string, openCell: number | undefined): string | undefined {
    const { layout } = this;
    const open = this.openQuotes.filter(({ quote }) => quote.add(text));
    const joined = this.openQuotes.find(({ quote }) => quote.joined);
    this.openQuotes = joined ? [] : open;
    if (joined)
      return `its quote closes one that opens ${plural(number - joined.line, "line")} above, so they could be read as one; declare dialect.quoting`;
    if (openCell !== undefined && !fieldInRole(layout.footer, "count")) {
      const rule = new WidthRule(this.hasRecords ? [width] : layout.widths, this.above);
      this.openQuotes.push({ line: number, quote: new OpenQuote(text, openCell, layout.dialect, rule) });
    }
    return undefined;
  }
}

/** The reader settles the encoding line by line, even inside quotes. */
function hasUtf8Line(bytes: Uint8Array): boolean {
  for (let start = 0, end = 0; end <= bytes.length; end++) {
    if (end < bytes.length && bytes[end] !== 0x0a && bytes[end] !== 0x0d) continue;
    if (decodeLine(bytes.subarray(start, end)).encoding === "utf-8") return true;
    start = end + 1;
  }
  return false;
}

function mistakenStart(bytes: Uint8Array, text: string): string | undefined {
  if (byteOrderMarkOf(bytes)) return "a byte order mark";
  if (isZip(bytes) || describeBinary(bytes)) return "the signature of another kind of file";
  return isSepLine(text) ? 'the "sep=" line of a spreadsheet' : undefined;
}
