import { QUOTE } from "../ascii.js";
import type { Feature, LineCodec, RecordSink } from "../codec.js";
import type { Values } from "../document.js";
import type { LineBuffer } from "../input/line-buffer.js";
import type { Layout } from "../layout.js";
import type { Tags } from "../structure/tags.js";
import { FastLines } from "./fast-lines.js";
import type { WidthRule } from "./width-rule.js";

/** Reads canonical lines that have a tag or a trailing separator. The loop is apart so that the usual one stays as fast. */
export class VariedLines extends FastLines {
  private readonly codec: LineCodec;
  private readonly tags: Tags | undefined;

  constructor(layout: Layout, codec: LineCodec, features: Feature, widths: WidthRule, tags?: Tags) {
    super(layout, codec.dialect, features, widths, !codec.columns);
    this.codec = codec;
    this.tags = tags;
  }

  protected override readCanonical(buffer: LineBuffer, base: number, whole: number, sink: RecordSink): void {
    const { cursor, tags, widths, avoidsQuotes } = this;
    // The first line that fits has settled the trailing separator too.
    if (widths.fixed === undefined || !this.isUsable) return;
    const { separator, trailingSeparator } = this.codec.dialect;
    const endMark = tags ? undefined : this.endMark;
    const { bytes } = buffer;
    for (let start = buffer.position; start < whole && bytes[start] !== QUOTE; buffer.position = start) {
      const type = tags ? tags.ofBytes(bytes, start) : this.type;
      if (type === undefined || sink.expects?.(type) === false) return;
      const width = tags ? type.fields.length : widths.fixed;
      cursor.startLine(start - base);
      const record = type.read(cursor);
      const end = base + cursor.position;
      if (trailingSeparator && !(bytes[end - 1] === separator.charCodeAt(0) && cursor.skipEnd())) return;
      if (!cursor.succeeded(type.fields.length - width) || end - start < (trailingSeparator ? width + 1 : width))
        return;
      if (endMark && String((record as Values)[endMark.name]).toUpperCase() === endMark.text.toUpperCase()) return;
      if (avoidsQuotes && bytes.subarray(start, end).includes(QUOTE)) return;
      if (cursor.encoding !== "ascii" && !sink.admits(cursor.encoding)) return;
      sink.deliver(type, record, buffer.lineNumber++);
      start = buffer.afterLineEnd(end);
    }
  }
}
