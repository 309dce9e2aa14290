import { CR, LF } from "../ascii.js";
import type { RecordSink } from "../codec.js";
import type { LineBuffer } from "../input/line-buffer.js";
import { WINDOW_SIZE, windowBytes } from "./window.js";

/** Runs a cursor over a body's lines. All readers share its window, so nothing here waits, and nothing else touches it. */
export abstract class WindowRun {
  /** Reads the lines that fit the window, and hands the sink those that are not canonical. */
  read(buffer: LineBuffer, sink: RecordSink): boolean {
    const base = buffer.position;
    const size = Math.max(0, Math.min(buffer.terminatedEnd - base, WINDOW_SIZE));
    windowBytes.set(buffer.bytes.subarray(base, base + size));
    windowBytes[size] = LF;
    // The window's last line may be cut, and is left for the next one.
    let whole = base + size;
    while (whole > base && buffer.bytes[whole - 1] !== LF && buffer.bytes[whole - 1] !== CR) whole--;
    do {
      this.readCanonical(buffer, base, whole, sink);
      if (buffer.position >= whole && whole > base) break;
      if (buffer.position >= buffer.end || !sink.readCarefully()) return false;
    } while (buffer.position < whole);
    return true;
  }

  /** Stops at `whole`, or before a line that needs care. The window starts at `base`. */
  protected abstract readCanonical(buffer: LineBuffer, base: number, whole: number, sink: RecordSink): void;
}
