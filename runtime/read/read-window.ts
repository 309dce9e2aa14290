import { WINDOW_SIZE, windowBytes } from "../fast-path/window.js";
import type { LineBuffer } from "../input/line-buffer.js";
import { CR, LF } from "../text/ascii.js";
import type { RecordSink } from "./codec.js";

/** The part of a line buffer that was copied into the window, as positions in that buffer. */
export interface WindowSpan {
  start: number;
  /** The end of its last whole line. */
  end: number;
}

/**
 * Reads the lines that fit the window. `readCanonical` stops before a line that needs care, and the sink takes that one.
 * All readers share the window, so nothing here waits.
 */
export function readWindow(buffer: LineBuffer, sink: RecordSink, readCanonical: (span: WindowSpan) => void): boolean {
  const start = buffer.position;
  const size = Math.max(0, Math.min(buffer.terminatedEnd - start, WINDOW_SIZE));
  windowBytes.set(buffer.bytes.subarray(start, start + size));
  windowBytes[size] = LF;
  // The window's last line may be cut, and is left for the next one.
  let end = start + size;
  while (end > start && buffer.bytes[end - 1] !== LF && buffer.bytes[end - 1] !== CR) end--;
  const span = { start, end };
  do {
    readCanonical(span);
    if (buffer.position >= end && end > start) break;
    if (buffer.position >= buffer.end || !sink.readCarefully()) return false;
  } while (buffer.position < end);
  return true;
}
