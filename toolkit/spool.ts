import { randomUUID } from "node:crypto";
import { closeSync, openSync, readSync, unlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { describeSystemError } from "./system-error.js";

const HELD_BYTES = 1 << 20;
const CHUNK_SIZE = 1 << 16;

/** Data that is set aside, to be read back later. What passes a mebibyte goes to a private temporary file. */
export class Spool {
  private held = Buffer.allocUnsafe(1 << 10);
  private heldSize = 0;
  private file: number | undefined;
  private fileSize = 0;

  /** In bytes. */
  get size(): number {
    return this.fileSize + this.heldSize;
  }

  add(data: string | Uint8Array): void {
    const most = typeof data === "string" ? 3 * data.length : data.length;
    if (this.heldSize > 0 && this.heldSize + most > HELD_BYTES) this.spill();
    const needed = this.heldSize + most;
    if (needed > this.held.length)
      this.held = Buffer.concat([this.held.subarray(0, this.heldSize)], Math.max(2 * this.held.length, needed));
    if (typeof data !== "string") this.held.set(data, this.heldSize);
    this.heldSize += typeof data === "string" ? this.held.write(data, this.heldSize) : data.length;
  }

  /** The bytes between two values that `size` had. */
  *chunks(start = 0, end: number = this.size): Generator<Uint8Array> {
    for (let offset = start; offset < end; ) {
      const bytes = this.read(offset, Math.min(CHUNK_SIZE, end - offset));
      offset += bytes.length;
      yield bytes;
    }
  }

  /** The same, in one piece. */
  bytes(start: number, end: number): Buffer {
    const first = this.read(start, end - start);
    return first.length === end - start ? first : Buffer.concat([first, ...this.chunks(start + first.length, end)]);
  }

  *texts(start?: number, end?: number): Generator<string> {
    const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
    for (const bytes of this.chunks(start, end)) yield decoder.decode(bytes, { stream: true });
  }

  /** For text whose lines each end with `\n`. */
  *lines(start?: number, end?: number): Generator<string> {
    let rest = "";
    for (const text of this.texts(start, end)) {
      const lines = text.split("\n");
      lines[0] = rest + lines[0];
      rest = lines.pop() as string;
      yield* lines;
    }
  }

  close(): void {
    if (this.file !== undefined) closeSync(this.file);
    this.file = undefined;
  }

  private read(offset: number, length: number): Buffer {
    const start = offset - this.fileSize;
    if (start >= 0) return this.held.subarray(start, start + length);
    const bytes = Buffer.allocUnsafe(length);
    return bytes.subarray(0, readSync(this.file as number, bytes, 0, length, offset));
  }

  private spill(): void {
    try {
      if (this.file === undefined) {
        const path = join(tmpdir(), `gazflux-${randomUUID()}`);
        this.file = openSync(path, "wx+", 0o600);
        // With no name, it is gone as soon as it is closed, however the process ends.
        unlinkSync(path);
      }
      writeFileSync(this.file, this.held.subarray(0, this.heldSize));
    } catch (error) {
      throw new Error(
        `a temporary file cannot be written in ${tmpdir()}: ${describeSystemError(error)}; set TMPDIR to a folder with room`,
      );
    }
    this.fileSize += this.heldSize;
    this.heldSize = 0;
  }
}
