import { asciiString } from "../fast-path/bytes-to-text.js";
import { endOfContent } from "../fast-path/find-cells.js";
import { windowBytes, windowView } from "../fast-path/window.js";
import type { LineBuffer } from "../input/line-buffer.js";
import type { RecordSink } from "../read/codec.js";
import type { WindowSpan } from "../read/read-window.js";
import type { Enclosing } from "../structure/enclosing.js";
import type { TypeFinder } from "../structure/tags.js";
import { type Dialect, fieldInRole, type Layout, recordTypesOf, type Section } from "../tables/layout.js";
import { factsOf, membersOf, sizeOf } from "../tables/slots.js";
import { CR, LF, SPACE } from "../text/ascii.js";
import type { LineEncoding } from "../text/decode-line.js";
import { FixedCursor } from "./fixed-cursor.js";
import type { ShortLines } from "./short-lines.js";

const bytes = windowBytes;
const view = windowView;

interface LineWidths {
  /** Without its repeats. */
  length: number;
  widths: Int32Array;
}

/** Runs the cursor over the canonical lines of a fixed-width body. */
export class FixedFastLoop {
  private readonly body: Section;
  private readonly tags: TypeFinder | undefined;
  private readonly widthsByType: ReadonlyMap<Section, LineWidths>;
  private readonly cursor: FixedCursor;
  private readonly shortLines: ShortLines;
  private readonly endMark: { start: number; end: number; text: string } | undefined;
  /** The current line's encoding, and its length in characters. `narrowLine` sets them. */
  private encoding: LineEncoding = "ascii";
  private length = 0;

  constructor(
    layout: Layout,
    dialect: Dialect,
    tags: TypeFinder | undefined,
    enclosing: Enclosing,
    shortLines: ShortLines,
  ) {
    this.shortLines = shortLines;
    this.body = layout.body;
    this.tags = tags;
    this.widthsByType = new Map(recordTypesOf(layout).map((type) => [type, lineWidthsOf(type)]));
    this.cursor = new FixedCursor(dialect.decimal, enclosing);
    const { position = 1, width = 0, codes } = fieldInRole(layout.footer, "endMark") ?? {};
    const text = codes?.codes[0]?.toUpperCase();
    this.endMark = text === undefined ? undefined : { start: position - 1, end: position - 1 + width, text };
  }

  /** Stops at the end of the window, or before a line that needs care. */
  read(buffer: LineBuffer, { start: windowStart, end: windowEnd }: WindowSpan, sink: RecordSink): void {
    const { cursor, tags } = this;
    while (buffer.position < windowEnd) {
      const start = buffer.position - windowStart;
      const end = this.narrowLine(start);
      const { length } = this;
      if (bytes[end] !== CR && bytes[end] !== LF) return;
      const type = tags ? tags.ofBytes(bytes, start, start + length) : this.body;
      if (type === undefined || !sink.acceptsType(type)) return;
      const expected = this.widthsByType.get(type) as LineWidths;
      if (length < expected.length || length === 0) return;
      if (bytes[start] === SPACE && endOfContent(start, start + length) === start) return;
      if (this.endMark !== undefined && this.hasEndMark(start)) return;
      cursor.startLine(start, expected.widths, length - expected.length);
      const record = type.read(cursor);
      if (!cursor.succeeded() || (this.encoding !== "ascii" && !sink.acceptsEncoding(this.encoding))) return;
      if (!sink.deliver(type, record, buffer.lineNumber)) return;
      if (bytes[start + length - 1] === SPACE) this.shortLines.keepsSpaces = true;
      buffer.lineNumber++;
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

function lineWidthsOf(type: Section): LineWidths {
  const { rows, leastCounts } = factsOf(type);
  const widths = Int32Array.from(rows.flatMap(membersOf), ({ width = 0 }) => width);
  return {
    length: sizeOf(
      type,
      leastCounts.map(() => 0),
    ),
    widths,
  };
}

/** The first control character or byte beyond ASCII. It tests four bytes at a time, each in its top bit. */
function endOfAscii(start: number): number {
  for (let offset = start; ; offset += 4) {
    const word = view.getInt32(offset, true);
    const stops = (word | (word + 0x01010101) | (word - 0x20202020)) & 0x80808080;
    if (stops !== 0) return offset + ((31 - Math.clz32(stops & -stops)) >> 3);
  }
}
