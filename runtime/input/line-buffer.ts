import { Fatal } from "../diagnostics/finding.js";
import { CR, CTRL_Z, LF } from "../text/ascii.js";
import { decodeLine, type LineEncoding } from "../text/decode-line.js";
import type { Encoding } from "../text/encodings.js";
import type { Chunks } from "./chunks.js";
import type { SkippedLines } from "./skipped-lines.js";

export const MAX_LINE_BYTES = 64 * 1024;

/** Room for a last line end, and for the two bytes that `afterLineEnd` looks ahead. */
const SLACK = 16;

export interface Line {
  number: number;
  text: string;
  encoding: LineEncoding;
  /** The line end as the file has it. */
  ending: string;
  /** The distance from the reading position to the start of the following line. It stays valid after `fill`. */
  span: number;
  /** The file stops in this line, with no line end. */
  unterminated: boolean;
  tooLong: boolean;
}

/** Buffers a stream of bytes, and gives it line by line. */
export class LineBuffer {
  bytes: Uint8Array = new Uint8Array(1 << 12);
  /** Where the next line starts. */
  position = 0;
  /** The number of that line. */
  lineNumber = 1;
  /** Where the last whole line ends. */
  end = 0;
  /** As `end`, but not counting a last line that has no line end in the file. */
  terminatedEnd = 0;
  /** Nothing comes after `end`. */
  exhausted = false;
  /** The encoding that the caller or the spec declares, if any. */
  encoding: Encoding | undefined;
  readonly skipped: SkippedLines;
  #filled = 0;
  readonly #chunks: Chunks;

  constructor(chunks: Chunks, skipped: SkippedLines) {
    this.skipped = skipped;
    this.#chunks = chunks;
  }

  /** Reads until there is one more line and `least` bytes of lines in all, or the stream ends. False if it had already ended. */
  async fill(least = 0): Promise<boolean> {
    if (this.exhausted) return false;
    this.bytes.copyWithin(0, this.position, this.#filled);
    this.#filled -= this.position;
    this.end -= this.position;
    this.position = 0;
    const known = this.end;
    while (this.end === known || this.end < least) {
      // An endless line ends the input here; whoever takes it is told that it is too long.
      const next = this.#filled - this.end > MAX_LINE_BYTES + 2 ? undefined : await this.#chunks.next();
      if (!next || next.done) {
        this.#finish();
        return true;
      }
      this.#append(next.value);
    }
    this.terminatedEnd = this.end;
    return true;
  }

  /**
   * As `fill`, but it doubles the buffered lines. A caller that goes through them all after each call then takes linear
   * time.
   */
  fillMore(): Promise<boolean> {
    return this.fill(2 * (this.end - this.position));
  }

  /** The next line, or the one after `previous`, without taking it. Undefined if it is not buffered yet. */
  peek(previous?: Line): Line | undefined {
    const { bytes } = this;
    const start = this.position + (previous?.span ?? 0);
    if (start >= this.end) return undefined;
    let stop = start;
    while (bytes[stop] !== LF && bytes[stop] !== CR) stop++;
    const tooLong = stop - start > MAX_LINE_BYTES;
    const { text, encoding } = decodeLine(bytes.subarray(start, tooLong ? start : stop), this.encoding);
    const number = previous ? previous.number + 1 : this.lineNumber;
    const next = this.afterLineEnd(stop);
    return {
      number,
      text,
      encoding,
      ending: bytes[next - 1] === CR ? "\r" : "\r\r\n".slice(stop - next),
      span: next - this.position,
      unterminated: stop >= this.terminatedEnd,
      tooLong,
    };
  }

  /** As `peek`, but waits for the line. Undefined at the end of the input. */
  async peekAhead(previous?: Line): Promise<Line | undefined> {
    let line = this.peek(previous);
    while (!line && (await this.fill())) line = this.peek(previous);
    return line;
  }

  /** Moves past this line and all those before it. */
  take(line: Line): void {
    if (line.tooLong) throw new Fatal({ id: "limit/line" }, line.number);
    this.position += line.span;
    this.lineNumber = line.number + 1;
  }

  /**
   * Moves past the lines that the spec skips, and those made only of these bytes. The latter are not decoded, as a file
   * may hold millions.
   */
  skipLinesOf(blank: Uint8Array): void {
    const { bytes, end } = this;
    while (this.position < end) {
      let stop = this.position;
      while (blank[bytes[stop] as number] === 1) stop++;
      if ((bytes[stop] === LF || bytes[stop] === CR) && stop - this.position <= MAX_LINE_BYTES) {
        this.position = this.afterLineEnd(stop);
        this.lineNumber++;
      } else if (!this.#takeSkipped()) return;
    }
  }

  #takeSkipped(): boolean {
    const line = this.skipped.starts?.[this.bytes[this.position] as number] === 1 ? this.peek() : undefined;
    if (!line || line.tooLong || !this.skipped.matches(line.text)) return false;
    this.skipped.add(line);
    this.take(line);
    return true;
  }

  /** Skips any number of such lines, and returns the next line without taking it. */
  async peekAfterLinesOf(blank: Uint8Array): Promise<Line | undefined> {
    do this.skipLinesOf(blank);
    while (this.position === this.end && (await this.fill()));
    return this.peek();
  }

  /** A line end is LF, CRLF, CR, or the CR CR LF that a text-mode transfer makes of CRLF. */
  afterLineEnd(stop: number): number {
    const { bytes } = this;
    if (bytes[stop] === LF) return stop + 1;
    if (bytes[stop + 1] === LF) return stop + 2;
    return bytes[stop + 1] === CR && bytes[stop + 2] === LF ? stop + 3 : stop + 1;
  }

  #append(chunk: Uint8Array): void {
    const needed = this.#filled + chunk.length + SLACK;
    if (needed > this.bytes.length) {
      const larger = new Uint8Array(2 * needed);
      larger.set(this.bytes.subarray(0, this.#filled));
      this.bytes = larger;
    }
    const { bytes } = this;
    const searched = Math.max(this.end, this.#filled - 2);
    bytes.set(chunk, this.#filled);
    this.#filled += chunk.length;
    // The last two CRs may be the start of a longer line end.
    let last = this.#filled - 1;
    for (let undecided = 0; undecided < 2 && last >= searched && bytes[last] === CR; undecided++) last--;
    while (last >= searched && bytes[last] !== LF && bytes[last] !== CR) last--;
    if (last >= searched) this.end = last + 1;
  }

  #finish(): void {
    const { bytes } = this;
    while (this.#filled > this.end && bytes[this.#filled - 1] === CTRL_Z) this.#filled--;
    this.terminatedEnd = this.#filled;
    const last = bytes[this.#filled - 1];
    if (this.#filled > 0 && last !== LF && last !== CR) {
      while (this.terminatedEnd > 0 && bytes[this.terminatedEnd - 1] !== LF && bytes[this.terminatedEnd - 1] !== CR)
        this.terminatedEnd--;
      bytes[this.#filled++] = LF;
    }
    bytes.fill(0, this.#filled, this.#filled + 2);
    this.end = this.#filled;
    this.exhausted = true;
  }
}

/** A table of the bytes that blank lines are made of: spaces, and these characters. */
export function blankBytes(blank: string): Uint8Array {
  const table = new Uint8Array(256);
  for (const character of `${blank} \t\x1a`) table[character.charCodeAt(0)] = 1;
  return table;
}
