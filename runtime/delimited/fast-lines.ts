import type { RecordSink } from "../codec.js";
import type { Values } from "../document.js";
import type { Field } from "../field.js";
import type { Parsers } from "../fields/parser.js";
import type { LineBuffer } from "../input/line-buffer.js";
import type { Dialect, Layout, Section } from "../layout.js";
import { Cursor } from "./cursor.js";
import { footerLookalike } from "./footer.js";
import type { WidthRule } from "./width-rule.js";

const LF = 0x0a;
const CR = 0x0d;
const QUOTE = 0x22;

/** Runs the cursor over a body's lines. All readers share its window, so nothing here waits, and nothing else touches it. */
export class FastLines {
  readonly #type: Section;
  readonly #widths: WidthRule;
  readonly #cursor: Cursor;
  readonly #isUsable: boolean;
  readonly #avoidsQuotes: boolean;
  readonly #lookalike: { name: string; text: string } | undefined;

  constructor(layout: Layout, dialect: Dialect, parsers: Parsers, widths: WidthRule, columnsInPlace: boolean) {
    this.#type = layout.body;
    this.#widths = widths;
    this.#cursor = new Cursor(dialect, parsers);
    // The cursor would read a code through a separator that it holds.
    const holdsSeparator = ({ codes }: Field): unknown => codes?.codes.some((code) => code.includes(dialect.separator));
    this.#isUsable = columnsInPlace && !layout.body.fields.some(holdsSeparator);
    this.#avoidsQuotes = dialect.quoting === "rfc4180";
    this.#lookalike = footerLookalike(layout);
  }

  /** Reads the lines that fit the window, and hands the sink those that are not canonical. */
  read(buffer: LineBuffer, sink: RecordSink): boolean {
    const base = buffer.position;
    const size = this.#cursor.load(buffer.bytes.subarray(base, Math.max(base, buffer.terminatedEnd)));
    // The window's last line may be cut, and is left for the next one.
    let whole = base + size;
    while (whole > base && buffer.bytes[whole - 1] !== LF && buffer.bytes[whole - 1] !== CR) whole--;
    do {
      if (buffer.position >= buffer.end) return false;
      const isRead = buffer.position < whole && this.#isUsable && this.#readLine(buffer, base, sink);
      if (!isRead && !sink.readCarefully()) return false;
    } while (buffer.position < whole);
    return true;
  }

  #readLine(buffer: LineBuffer, base: number, sink: RecordSink): boolean {
    const cursor = this.#cursor;
    const type = this.#type;
    const lookalike = this.#lookalike;
    const width = this.#widths.fixed;
    const start = buffer.position - base;
    // A line that starts with a quote usually has many.
    if (width === undefined || buffer.bytes[buffer.position] === QUOTE) return false;
    cursor.startLine(start);
    const record = type.read(cursor);
    // A line shorter than its width holds only separators.
    if (!cursor.succeeded(type.fields.length - width) || cursor.lineEnd - start < width) return false;
    if (lookalike && String((record as Values)[lookalike.name]).toUpperCase() === lookalike.text.toUpperCase())
      return false;
    const end = base + cursor.lineEnd;
    if (this.#avoidsQuotes && buffer.bytes.subarray(buffer.position, end).includes(QUOTE)) return false;
    if (!sink.admits(cursor.encoding)) return false;
    buffer.position = buffer.afterLineEnd(end);
    sink.deliver(type, record, buffer.lineNumber++);
    return true;
  }
}
