import type { Finding } from "../diagnostics/finding.js";
import type { Cause } from "../diagnostics/messages.js";
import { byteOrderMarkOf } from "../input/byte-order-mark.js";
import { describeBinary } from "../input/foreign-content.js";
import { blankBytes, MAX_LINE_BYTES } from "../input/line-buffer.js";
import { isZip } from "../input/list-flux-files.js";
import { isSkipped } from "../input/skipped-lines.js";
import { type LineCodec, openCodec } from "../read/codec.js";
import type { Layout } from "../tables/layout.js";
import type { ByteSink } from "../text/byte-sink.js";
import { decodeLine } from "../text/decode-line.js";
import type { WrittenLine } from "./writing-codec.js";

/** Checks a line that was just written, with the reader's own tests, for faults that no single value shows. */
export abstract class ReadBack {
  protected readonly layout: Layout;
  protected readonly codec: LineCodec;
  protected readonly sink: ByteSink;
  /** False for a record that is written alone, to which the checks of a file's first line do not apply. */
  protected readonly inFile: boolean;
  /** The file is not in its spec's encoding, and the warning for that has not been given yet. */
  private isOtherEncoding: boolean;
  private readonly blank: Uint8Array;

  constructor(layout: Layout, sink: ByteSink, inFile: boolean) {
    this.layout = layout;
    this.codec = openCodec(layout);
    this.blank = blankBytes(this.codec.blankCharacters);
    this.sink = sink;
    this.inFile = inFile;
    this.isOtherEncoding = inFile && (layout.dialect.encoding ?? sink.encoding) !== sink.encoding;
  }

  /** `isSuspect` if a text in it starts with a character that can change how the line is read. */
  check(line: WrittenLine, isSuspect: boolean): Finding | undefined {
    const isTooLong = this.sink.length - line.start > MAX_LINE_BYTES;
    const cause: Cause | undefined = isTooLong ? { id: "unwritable/long-line" } : this.misreading(line, isSuspect);
    if (cause) return cause;
    if (this.layout.dialect.skip && this.wouldBeSkipped(line)) return { id: "unwritable/as-skipped" };
    if (!this.isOtherEncoding || this.sink.since(line.start).every((byte) => byte < 0x80)) return undefined;
    this.isOtherEncoding = false;
    const params = { written: this.sink.encoding, declared: this.layout.dialect.encoding as string };
    return { id: "encoding/not-declared", params, warning: true };
  }

  protected abstract misreading(line: WrittenLine, isSuspect: boolean): Cause | undefined;

  private wouldBeSkipped({ start }: WrittenLine): boolean {
    const [first = ""] = decodeLine(this.sink.since(start), this.sink.encoding).text.split(/[\r\n]/, 1);
    return isSkipped(this.layout.dialect, first);
  }

  /** What would go wrong before the line is even split. */
  protected misreadingOfBytes({ start, number }: WrittenLine): Cause | undefined {
    const { sink } = this;
    const bytes = sink.since(start);
    if (bytes.every((byte) => this.blank[byte])) return { id: "unwritable/blank" };
    if (sink.couldPassForUtf8 && !this.layout.dialect.encoding && hasUtf8Line(bytes))
      return { id: "unwritable/as-utf-8", params: { encoding: sink.encoding } };
    if (!this.inFile || number > 1) return undefined;
    if (byteOrderMarkOf(bytes)) return { id: "unwritable/as-byte-order-mark" };
    return isZip(bytes) || describeBinary(bytes) ? { id: "unwritable/as-signature" } : undefined;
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
