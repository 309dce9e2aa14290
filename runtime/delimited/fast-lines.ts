import type { Feature, RecordSink } from "../codec.js";
import type { Values } from "../document.js";
import type { Field } from "../field.js";
import type { Parsers } from "../fields/parser.js";
import type { LineBuffer } from "../input/line-buffer.js";
import type { Dialect, Layout, Section } from "../layout.js";
import { Cursor } from "./cursor.js";
import type { DeclaredCursor } from "./declared-cursor.js";
import { endMarkInRecord } from "./footer.js";
import type { WidthRule } from "./width-rule.js";

const LF = 0x0a;
const CR = 0x0d;
const QUOTE = 0x22;

/** Runs the cursor over a body's lines. All readers share its window, so nothing here waits, and nothing else touches it. */
export class FastLines {
  readonly #type: Section;
  readonly #widths: WidthRule;
  readonly #cursor: DeclaredCursor;
  readonly #isUsable: boolean;
  readonly #avoidsQuotes: boolean;
  readonly #endMark: { name: string; text: string } | undefined;

  constructor(layout: Layout, dialect: Dialect, features: Feature, widths: WidthRule, columnsInPlace: boolean) {
    this.#type = layout.body;
    this.#widths = widths;
    // A spec calls only the methods that its features have asked for.
    this.#cursor = new (features.Cursor ?? Cursor)(dialect, features.parsers as Parsers) as DeclaredCursor;
    // The cursor would read a code through a separator that it holds.
    const holdsSeparator = ({ codes }: Field): unknown => codes?.codes.some((code) => code.includes(dialect.separator));
    this.#isUsable = columnsInPlace && !layout.body.fields.some(holdsSeparator);
    this.#avoidsQuotes = dialect.quoting === "rfc4180";
    this.#endMark = endMarkInRecord(layout);
  }

  /** Reads the lines that fit the window, and hands the sink those that are not canonical. */
  read(buffer: LineBuffer, sink: RecordSink): boolean {
    const base = buffer.position;
    const size = this.#cursor.load(buffer.bytes.subarray(base, Math.max(base, buffer.terminatedEnd)));
    // The window's last line may be cut, and is left for the next one.
    let whole = base + size;
    while (whole > base && buffer.bytes[whole - 1] !== LF && buffer.bytes[whole - 1] !== CR) whole--;
    do {
      if (this.#isUsable) this.#readCanonical(buffer, base, whole, sink);
      if (buffer.position >= whole && whole > base) break;
      if (buffer.position >= buffer.end || !sink.readCarefully()) return false;
    } while (buffer.position < whole);
    return true;
  }

  /** Stops at `whole`, or before a line that needs care. The window starts at `base`. */
  #readCanonical(buffer: LineBuffer, base: number, whole: number, sink: RecordSink): void {
    const width = this.#widths.fixed;
    if (width === undefined) return;
    const cursor = this.#cursor;
    const type = this.#type;
    const endMark = this.#endMark;
    const avoidsQuotes = this.#avoidsQuotes;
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
