import type { WindowSpan } from "../fast-path/read-window.js";
import type { LineBuffer } from "../input/line-buffer.js";
import type { RecordSink } from "../read/codec.js";
import type { Values } from "../spec/document.js";
import type { Dialect, Layout, Section } from "../spec/layout.js";
import type { Tags } from "../structure/tags.js";
import { QUOTE } from "../text/ascii.js";
import { DelimitedCursor } from "./delimited-cursor.js";
import { endMarkInRecord } from "./footer.js";

/** Runs the cursor over the canonical lines of a delimited body. */
export class DelimitedFastLoop {
  private readonly body: Section;
  private readonly tags: Tags | undefined;
  /** The number of fields in each line, when the body has one record type. */
  private readonly width: number;
  private readonly cursor: DelimitedCursor;
  private readonly hasTrailingSeparator: boolean;
  private readonly avoidsQuotes: boolean;
  private readonly endMark: { name: string; text: string } | undefined;

  constructor(layout: Layout, dialect: Dialect, width: number, tags: Tags | undefined) {
    this.body = layout.body;
    this.tags = tags;
    this.width = width;
    this.cursor = new DelimitedCursor(dialect);
    this.hasTrailingSeparator = dialect.trailingSeparator === true;
    this.avoidsQuotes = dialect.quoting === "rfc4180";
    this.endMark = tags ? undefined : endMarkInRecord(layout);
  }

  /** Stops at the end of the window, or before a line that needs care. */
  read(buffer: LineBuffer, { start: windowStart, end: windowEnd }: WindowSpan, sink: RecordSink): void {
    const { cursor, tags, endMark, hasTrailingSeparator, avoidsQuotes } = this;
    const { bytes } = buffer;
    // A line that starts with a quote usually has many quotes, so the cursor does not try it.
    for (let start = buffer.position; start < windowEnd && bytes[start] !== QUOTE; buffer.position = start) {
      const type = tags === undefined ? this.body : tags.ofBytes(bytes, start);
      if (type === undefined || (tags !== undefined && !sink.acceptsType(type))) return;
      const width = tags === undefined ? this.width : type.fields.length;
      cursor.startLine(start - windowStart);
      const record = type.read(cursor);
      const end = windowStart + cursor.position;
      if (hasTrailingSeparator && !cursor.skipTrailingSeparator()) return;
      // A line that has no more bytes than separators is blank.
      const separators = hasTrailingSeparator ? width : width - 1;
      if (!cursor.succeeded(type.fields.length - width) || end - start <= separators) return;
      if (endMark && String((record as Values)[endMark.name]).toUpperCase() === endMark.text.toUpperCase()) return;
      if (avoidsQuotes && bytes.subarray(start, end).includes(QUOTE)) return;
      if (cursor.encoding !== "ascii" && !sink.acceptsEncoding(cursor.encoding)) return;
      sink.deliver(type, record, buffer.lineNumber++);
      start = buffer.afterLineEnd(end);
    }
  }
}
