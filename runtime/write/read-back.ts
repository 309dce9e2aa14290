import type { LineCodec, WrittenLine } from "../codec.js";
import type { Finding } from "../diagnostics.js";
import { byteOrderMarkOf } from "../input/byte-order-mark.js";
import { decodeLine } from "../input/decode-line.js";
import { isZip } from "../input/flux-files.js";
import { describeBinary } from "../input/foreign-content.js";
import { blankBytes, MAX_LINE_BYTES } from "../input/line-buffer.js";
import type { Layout } from "../layout.js";
import { openCodec } from "../read/framings.js";
import type { ByteSink } from "./byte-sink.js";

export const BLANK = "a line with no value would be skipped as blank when read";
export const AS_FOOTER = "the record would be taken for the footer when read";

/** Finds the faults that no single value shows, by putting the reader's own questions to a line that was just written. */
export abstract class ReadBack {
  protected readonly layout: Layout;
  protected readonly codec: LineCodec;
  protected readonly sink: ByteSink;
  /** False for a record that is written alone, and so is the first of nothing. */
  protected readonly inFile: boolean;
  /** Reading with the spec's encoding would change any accent, and that is still to be said. */
  private isOtherEncoding: boolean;

  constructor(layout: Layout, sink: ByteSink, inFile: boolean) {
    this.layout = layout;
    this.codec = openCodec(layout);
    this.sink = sink;
    this.inFile = inFile;
    this.isOtherEncoding = inFile && (layout.dialect.encoding ?? sink.encoding) !== sink.encoding;
  }

  /** `isSuspect` if a text in it starts with a character that can change how the line is read. */
  check(line: WrittenLine, isSuspect: boolean): Finding | undefined {
    const isTooLong = this.sink.length - line.start > MAX_LINE_BYTES;
    const cause = isTooLong ? "the line would be longer than 64 KiB" : this.misreading(line, isSuspect);
    if (cause) return { code: "unwritable", cause };
    if (!this.isOtherEncoding || this.sink.since(line.start).every((byte) => byte < 0x80)) return undefined;
    this.isOtherEncoding = false;
    const both = `written in ${this.sink.encoding}, but the spec says ${this.layout.dialect.encoding}`;
    return { code: "encoding", cause: `${both}; name the encoding when the file is read`, warning: true };
  }

  protected abstract misreading(line: WrittenLine, isSuspect: boolean): string | undefined;

  /** What would go wrong before the line is even split. */
  protected misreadingOfBytes({ start, number }: WrittenLine): string | undefined {
    const { sink } = this;
    const bytes = sink.since(start);
    const blank = blankBytes(this.codec.filler);
    if (bytes.every((byte) => blank[byte])) return BLANK;
    if (sink.couldPassForUtf8 && !this.layout.dialect.encoding && hasUtf8Line(bytes))
      return `in ${sink.encoding} this line's accents would be taken for UTF-8 when read`;
    if (!this.inFile || number > 1) return undefined;
    if (byteOrderMarkOf(bytes)) return mistakenStart("a byte order mark");
    return isZip(bytes) || describeBinary(bytes) ? mistakenStart("the signature of another kind of file") : undefined;
  }
}

export function mistakenStart(mistake: string): string {
  return `at the start of a file, this would be taken for ${mistake}`;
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
