// A part of the workbook, compressed as it is written. A ZIP takes its entries one at a time, and sheets fill together.

import type { Store } from "../sources.js";

const GZIP_HEAD = 10;
const GZIP_TAIL = 8;
const encoder = new TextEncoder();

export class PackedPart {
  /** Before compression. */
  size = 0;
  /** Known once it is closed. */
  crc32 = 0;
  private readonly store: Store;
  private readonly writer: WritableStreamDefaultWriter<BufferSource>;
  private readonly stored: Promise<void>;
  private writing: Promise<void> = Promise.resolve();

  constructor(store: Store) {
    this.store = store;
    // Gzip is deflate between a head and a tail, and the tail has the CRC that a ZIP needs.
    const { readable, writable } = new CompressionStream("gzip");
    this.writer = writable.getWriter();
    this.stored = this.keepDeflated(readable);
    // It is awaited when the part is written to or closed.
    this.stored.catch(() => {});
  }

  /** It waits only for the text before, so this one is compressed while the next is made. */
  async write(text: string): Promise<void> {
    const bytes = encoder.encode(text);
    this.size += bytes.length;
    await this.writing;
    this.writing = this.writer.write(bytes).catch((error: unknown) => this.stored.then(() => Promise.reject(error)));
    this.writing.catch(() => {});
  }

  async close(): Promise<void> {
    await this.writing;
    await Promise.all([this.stored, this.writer.close()]);
  }

  chunks(): Iterable<Uint8Array> {
    return this.store.chunks();
  }

  private async keepDeflated(readable: ReadableStream<Uint8Array>): Promise<void> {
    let skipped = 0;
    let tail = new Uint8Array();
    const write = (chunk: Uint8Array): void => {
      const bytes = new Uint8Array(tail.length + chunk.length);
      bytes.set(tail);
      bytes.set(chunk, tail.length);
      const start = Math.min(GZIP_HEAD - skipped, bytes.length);
      const end = Math.max(start, bytes.length - GZIP_TAIL);
      skipped += start;
      this.store.add(bytes.subarray(start, end));
      tail = bytes.slice(end);
    };
    await readable.pipeTo(new WritableStream({ write }));
    this.crc32 = new DataView(tail.buffer).getUint32(0, true);
  }
}
