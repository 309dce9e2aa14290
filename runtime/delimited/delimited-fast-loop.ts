import { delimitedCellAt } from "../fast-path/find-cells.js";
import { windowBytes } from "../fast-path/window.js";
import type { LineBuffer } from "../input/line-buffer.js";
import type { RecordSink } from "../read/codec.js";
import type { WindowSpan } from "../read/read-window.js";
import type { Enclosing } from "../structure/enclosing.js";
import { isDefaultType } from "../structure/selectors.js";
import type { TypeFinder } from "../structure/tags.js";
import type { Dialect, Layout, RecordType, Section } from "../tables/layout.js";
import { factsOf } from "../tables/slots.js";
import { QUOTE } from "../text/ascii.js";
import { DelimitedCursor } from "./delimited-cursor.js";
import { doubtfulEndMark, type EndMark } from "./footer.js";
import type { RepeatedLabels } from "./repeated-labels.js";
import { hasOpenRepeat } from "./trailing-separator.js";

/** Runs the cursor over the canonical lines of a delimited body. */
export class DelimitedFastLoop {
  private readonly body: Section;
  private readonly tags: TypeFinder | undefined;
  /** How many of its rows each line lacks, when the body has one record type. */
  private readonly absentRows: number;
  private readonly cursor: DelimitedCursor;
  private readonly separator: number;
  private readonly hasTrailingSeparator: boolean;
  private readonly avoidsQuotes: boolean;
  private readonly endMark: EndMark | undefined;
  /** Set if a line of labels could pass for a record. */
  private readonly labels: RepeatedLabels | undefined;
  private readonly lacksTrailingSeparator: boolean;

  constructor(
    layout: Layout,
    dialect: Dialect,
    width: number,
    tags: TypeFinder | undefined,
    enclosing: Enclosing,
    labels: RepeatedLabels | undefined,
  ) {
    this.body = layout.body;
    this.tags = tags;
    this.absentRows = tags ? 0 : factsOf(layout.body).rows.length - width;
    this.cursor = new DelimitedCursor(dialect, enclosing);
    this.separator = dialect.separator.charCodeAt(0);
    this.hasTrailingSeparator = dialect.trailingSeparator === true;
    this.avoidsQuotes = dialect.quoting === "rfc4180";
    this.endMark = doubtfulEndMark(layout);
    this.labels = labels?.couldBeRecord ? labels : undefined;
    this.lacksTrailingSeparator = layout.dialect.trailingSeparator === true && !this.hasTrailingSeparator;
  }

  /** Stops at the end of the window, or before a line that needs care. */
  read(buffer: LineBuffer, { start: windowStart, end: windowEnd }: WindowSpan, sink: RecordSink): void {
    const { cursor, tags, endMark, labels, absentRows, hasTrailingSeparator, lacksTrailingSeparator, avoidsQuotes } =
      this;
    const { bytes } = buffer;
    // A line that starts with a quote usually has many quotes, so the cursor does not try it.
    for (let start = buffer.position; start < windowEnd && bytes[start] !== QUOTE; buffer.position = start) {
      const lineStart = start - windowStart;
      const type = tags === undefined ? this.body : tags.ofBytes(windowBytes, lineStart, windowEnd - windowStart);
      if (type === undefined || (tags !== undefined && !sink.acceptsType(type))) return;
      cursor.startLine(lineStart);
      // The line is blank.
      if (cursor.skipEnd()) return;
      const record = type.read(cursor);
      const end = windowStart + cursor.position;
      if (hasTrailingSeparator && !cursor.skipTrailingSeparator()) return;
      if (!cursor.succeeded(absentRows) && !this.isNarrow(type)) return;
      if (endMark !== undefined && isDefaultType(type) && this.hasMark(lineStart, endMark)) return;
      if (labels?.mayStartWith(delimitedCellAt(lineStart, 0, this.separator))) return;
      if (lacksTrailingSeparator && bytes[end - 1] === this.separator && hasOpenRepeat(type)) return;
      if (avoidsQuotes && bytes.subarray(start, end).includes(QUOTE)) return;
      if (cursor.encoding !== "ascii" && !sink.acceptsEncoding(cursor.encoding)) return;
      if (!sink.deliver(type, record, buffer.lineNumber)) return;
      buffer.lineNumber++;
      start = buffer.afterLineEnd(end);
    }
  }

  /** Whether the line that was just read has one of its type's own `widths`. */
  private isNarrow({ widths = [] }: Section & Partial<RecordType>): boolean {
    return widths.some((width) => this.cursor.succeeded((widths.at(-1) as number) - width));
  }

  private hasMark(lineStart: number, { index, text }: EndMark): boolean {
    return delimitedCellAt(lineStart, index, this.separator).toUpperCase() === text.toUpperCase();
  }
}
