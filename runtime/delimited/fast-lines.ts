import { QUOTE } from "../ascii.js";
import type { Feature, RecordSink } from "../codec.js";
import type { Values } from "../document.js";
import type { LineBuffer } from "../input/line-buffer.js";
import type { Dialect, Layout, Section } from "../layout.js";
import { WindowRun } from "../window/window-run.js";
import { Cursor } from "./cursor.js";
import type { DeclaredCursor } from "./declared-cursor.js";
import { endMarkInRecord } from "./footer.js";
import type { WidthRule } from "./width-rule.js";

/** Reads the canonical lines of a body that is one table. */
export class FastLines extends WindowRun {
  declare protected readonly type: Section;
  declare protected readonly widths: WidthRule;
  declare protected readonly cursor: DeclaredCursor;
  declare protected readonly isUsable: boolean;
  declare protected readonly avoidsQuotes: boolean;
  declare protected readonly endMark: { name: string; text: string } | undefined;

  constructor(layout: Layout, dialect: Dialect, features: Feature, widths: WidthRule, columnsInPlace: boolean) {
    super();
    this.type = layout.body;
    this.widths = widths;
    // A spec calls only the methods that its features have asked for.
    this.cursor = new (features.Cursor ?? Cursor)(dialect) as DeclaredCursor;
    this.isUsable = columnsInPlace;
    this.avoidsQuotes = dialect.quoting === "rfc4180";
    this.endMark = endMarkInRecord(layout);
  }

  protected readCanonical(buffer: LineBuffer, base: number, whole: number, sink: RecordSink): void {
    const width = this.widths.fixed;
    if (width === undefined || !this.isUsable) return;
    const { cursor, type, endMark, avoidsQuotes } = this;
    const absent = type.fields.length - width;
    const { bytes } = buffer;
    // A line that starts with a quote usually has many.
    for (let start = buffer.position; start < whole && bytes[start] !== QUOTE; buffer.position = start) {
      cursor.startLine(start - base);
      const record = type.read(cursor);
      const end = base + cursor.position;
      // A line shorter than its width holds only separators.
      if (!cursor.succeeded(absent) || end - start < width) return;
      if (endMark && String((record as Values)[endMark.name]).toUpperCase() === endMark.text.toUpperCase()) return;
      if (avoidsQuotes && bytes.subarray(start, end).includes(QUOTE)) return;
      if (cursor.encoding !== "ascii" && !sink.admits(cursor.encoding)) return;
      sink.deliver(type, record, buffer.lineNumber++);
      start = buffer.afterLineEnd(end);
    }
  }
}
