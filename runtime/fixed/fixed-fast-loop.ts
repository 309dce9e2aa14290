import { asciiString } from "../fast-path/bytes-to-text.js";
import type { WindowSpan } from "../fast-path/read-window.js";
import { windowBytes, windowView } from "../fast-path/window.js";
import type { LineBuffer } from "../input/line-buffer.js";
import type { RecordSink } from "../read/codec.js";
import { type Dialect, fieldInRole, type Layout, recordTypesOf, type Section } from "../spec/layout.js";
import type { Tags } from "../structure/tags.js";
import { CR, LF, SPACE } from "../text/ascii.js";
import type { LineEncoding } from "../text/decode-line.js";
import { lengthOf } from "./cut-cells.js";
import { endOfContent, FixedCursor } from "./fixed-cursor.js";

const bytes = windowBytes;
const view = windowView;

interface LineWidths {
  length: number;
  widths: Int32Array;
}

/** Runs the cursor over the canonical lines of a fixed-width body. */
export class FixedFastLoop {
  private readonly body: Section;
  private readonly tags: Tags | undefined;
  private readonly widthsByType: ReadonlyMap<Section, LineWidths>;
  private readonly cursor: FixedCursor;
  private readonly endMark: { start: number; end: number; text: string } | undefined;
  /** The current line's encoding, and its length in characters. `narrowLine` sets them. */
  private encoding: LineEncoding = "ascii";
  private length = 0;

  constructor(layout: Layout, dialect: Dialect, tags: Tags | undefined) {
    this.body = layout.body;
    this.tags = tags;
    this.widthsByType = new Map(
      recordTypesOf(layout).map((type) => [
        type,
        { length: lengthOf(type), widths: Int32Array.from(type.fields, ({ width = 0 }) => width) },
      ]),
    );
    this.cursor = new FixedCursor(dialect.decimal);
    const { position = 1, width = 0, codes } = fieldInRole(layout.footer, "endMark") ?? {};
    const text = codes?.codes[0]?.toUpperCase();
    this.endMark = text === undefined ? undefined : { start: position - 1, end: position - 1 + width, text };
  }

  /** Stops at the end of the window, or before a line that needs care. */
  read(buffer: LineBuffer, { start: windowStart, end: windowEnd }: WindowSpan, sink: RecordSink): void {
    const { cursor, tags } = this;
    while (buffer.position < windowEnd) {
      const start = buffer.position - windowStart;
      const type = tags ? tags.ofBytes(bytes, start) : this.body;
      if (type === undefined || !sink.acceptsType(type)) return;
      const expected = this.widthsByType.get(type) as LineWidths;
      const end = this.narrowLine(start);
      if ((bytes[end] !== CR && bytes[end] !== LF) || this.length !== expected.length) return;
      if (bytes[start] === SPACE && endOfContent(start, start + expected.length) === start) return;
      if (this.endMark !== undefined && this.hasEndMark(start)) return;
      cursor.startLine(start, expected.widths);
      const record = type.read(cursor);
      if (!cursor.succeeded() || (this.encoding !== "ascii" && !sink.acceptsEncoding(this.encoding))) return;
      sink.deliver(type, record, buffer.lineNumber++);
      buffer.position = buffer.afterLineEnd(windowStart + end);
    }
  }

  /**
   * Rewrites each letter from À to ÿ as one byte, in place. Returns where it stopped: at the line end, or at any other
   * non-ASCII character.
   */
  private narrowLine(start: number): number {
    let from = endOfAscii(start);
    let to = from;
    this.encoding = "ascii";
    while ((bytes[from] as number) >= 0xc0) {
      const next = bytes[from + 1] as number;
      const encoding = next >= 0x80 && next < 0xc0 ? "utf-8" : "single-byte";
      if ((encoding === "utf-8" && bytes[from] !== 0xc3) || (this.encoding !== "ascii" && this.encoding !== encoding))
        break;
      this.encoding = encoding;
      bytes[to++] = encoding === "utf-8" ? next + 0x40 : (bytes[from] as number);
      from += encoding === "utf-8" ? 2 : 1;
      for (const end = endOfAscii(from); from < end; ) bytes[to++] = bytes[from++] as number;
    }
    this.length = to - start;
    return from;
  }

  private hasEndMark(lineStart: number): boolean {
    const { start, end, text } = this.endMark as NonNullable<FixedFastLoop["endMark"]>;
    const size = Math.min(end, this.length) - start;
    return (
      size > 0 &&
      asciiString(lineStart + start, size)
        .trim()
        .toUpperCase() === text
    );
  }
}

/** The first control character or byte beyond ASCII. It tests four bytes at a time, each in its top bit. */
function endOfAscii(start: number): number {
  for (let offset = start; ; offset += 4) {
    const word = view.getInt32(offset, true);
    const stops = (word | (word + 0x01010101) | (word - 0x20202020)) & 0x80808080;
    if (stops !== 0) return offset + ((31 - Math.clz32(stops & -stops)) >> 3);
  }
}
