// The fast path's loop, for either framing.

import { asciiString } from "../fast-path/bytes-to-text.js";
import { WINDOW_SIZE, windowBytes } from "../fast-path/window.js";
import type { Line, LineBuffer } from "../input/line-buffer.js";
import type { Normalization } from "../kinds/field-notes.js";
import type { Section } from "../tables/layout.js";
import type { Slot } from "../tables/slots.js";
import { CR, LF } from "../text/ascii.js";
import type { LineEncoding } from "../text/decode-line.js";

/** Reads records straight from the window's bytes. It gives up on any line that could have a fault. */
export interface FastReader {
  /** Reads the line that starts here. Undefined if it needs care. */
  read(start: number): object | undefined;
  /** The type of the last line that was read, its encoding, and where its line end is. */
  readonly type: Section;
  readonly encoding: LineEncoding;
  readonly end: number;
  /** The last record was delivered, so what its line showed now counts. */
  confirm(): void;
}

/** The fast path words no warning. It can only add to the count of one that the careful reader has given. */
export interface SeenWarnings {
  /** Undefined if the warning has to be worded. */
  counterOf(id: Normalization, field?: Slot): { count: number } | undefined;
  /** Whether a date such as 03/04/2024 tells nothing new of the file's order of day and month. */
  readonly takesEitherOrder: boolean;
}

export const NONE_SEEN: SeenWarnings = { counterOf: () => undefined, takesEitherOrder: false };

/** Receives a body's lines. */
export interface RecordSink {
  fastReader(): FastReader | undefined;
  /** False if the record is not taken, as when it disagrees with another line. The careful reader then says why. */
  deliver(type: Section, record: object, line: number, encoding: LineEncoding): boolean;
  /** Reads the next line with the careful reader. False stops the loop. */
  readCarefully(): boolean;
}

/**
 * Reads the lines that fit the window. False if it ran out of lines, or the sink stopped it. All readers share the
 * window, so nothing here waits.
 */
export function readWindow(buffer: LineBuffer, sink: RecordSink): boolean {
  const start = buffer.position;
  const size = Math.max(0, Math.min(buffer.terminatedEnd - start, WINDOW_SIZE));
  windowBytes.set(buffer.bytes.subarray(start, start + size));
  windowBytes[size] = LF;
  // The window's last line may be cut, and is left for the next one.
  let end = start + size;
  while (end > start && buffer.bytes[end - 1] !== LF && buffer.bytes[end - 1] !== CR) end--;
  do {
    const reader = sink.fastReader();
    if (reader) readRun(reader, buffer, start, end, sink);
    if (buffer.position >= end && end > start) break;
    if (buffer.position >= buffer.end || !sink.readCarefully()) return false;
  } while (buffer.position < end);
  return true;
}

/** Stops at `end`, or before a line that needs care. The window starts at `start` in the buffer. */
function readRun(reader: FastReader, buffer: LineBuffer, start: number, end: number, sink: RecordSink): void {
  const { starts } = buffer.skipped;
  while (buffer.position < end) {
    if (
      starts !== undefined &&
      starts[windowBytes[buffer.position - start] as number] === 1 &&
      isSkippedAt(buffer, start)
    )
      return;
    const record = reader.read(buffer.position - start);
    if (record === undefined || !sink.deliver(reader.type, record, buffer.lineNumber, reader.encoding)) return;
    reader.confirm();
    buffer.lineNumber++;
    buffer.position = buffer.afterLineEnd(start + reader.end);
  }
}

/** For the buffer's next line, which is in the window. */
function isSkippedAt(buffer: LineBuffer, windowStart: number): boolean {
  const start = buffer.position - windowStart;
  let end = start;
  let bits = 0;
  for (; windowBytes[end] !== LF && windowBytes[end] !== CR; end++) bits |= windowBytes[end] as number;
  return buffer.skipped.matches(bits < 0x80 ? asciiString(start, end - start) : (buffer.peek() as Line).text);
}

const encoder = /* @__PURE__ */ new TextEncoder();
const windowText = /* @__PURE__ */ windowBytes.subarray(0, WINDOW_SIZE);

/** Reads one line's text. Undefined if it needs care. */
export function readText(reader: FastReader, text: string): object | undefined {
  const { read, written } = encoder.encodeInto(text, windowText);
  windowBytes[written] = LF;
  const record = read === text.length ? reader.read(0) : undefined;
  return reader.end === written ? record : undefined;
}
