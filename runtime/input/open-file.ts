// Bytes that can be read at any offset.

import { CHUNK_SIZE, type Chunks } from "./chunks.js";

/** A file that is open for reading. */
export interface OpenFile {
  /** Null for a pipe, which is read in order whatever the offset. */
  size: number | null;
  /** When it was last changed, in any unit. If it is given, a file that is read twice is checked to be the same. */
  modified?: number | undefined;
  /** Returns no bytes at the end of the file. `spare`, which has that length, may be used to hold them. */
  read(offset: number, length: number, spare?: Uint8Array): Promise<Uint8Array>;
  close(): Promise<void>;
}

export type SeekableFile = OpenFile & { size: number };

/** The bytes could not be read whole, through no fault of the content. Reading the file again may succeed. */
export class SourceError extends Error {
  override readonly name = "SourceError";
  /** The message, without the path. */
  readonly reason: string;

  constructor(reason: string, path?: string) {
    super(path === undefined ? reason : `${path}: ${reason}`);
    this.reason = reason;
  }
}

/** Small, since it may only serve to learn that the file is a ZIP. */
const FIRST_CHUNK_SIZE = 1 << 12;
const MOST_HELD = 1 << 20;

export function bytesAsFile(bytes: Uint8Array): SeekableFile {
  return {
    size: bytes.length,
    read: async (offset, length) => bytes.subarray(offset, offset + length),
    close: async () => {},
  };
}

export function blobAsFile(blob: Blob): SeekableFile {
  const read = async (offset: number, length: number): Promise<Uint8Array> =>
    new Uint8Array(await blob.slice(offset, offset + length).arrayBuffer());
  return { size: blob.size, read, close: async () => {} };
}

/** A ZIP takes a dozen reads, and each waits for a thread. So a small file is read once, whole. */
export function heldIfSmall(file: OpenFile): OpenFile {
  const { size, modified } = file;
  if (size === null || size > MOST_HELD) return file;
  let whole: Promise<Uint8Array> | undefined;
  async function read(offset: number, length: number): Promise<Uint8Array> {
    whole ??= file.read(0, size as number);
    const bytes = await whole;
    return bytes.length === size ? bytes.subarray(offset, offset + length) : file.read(offset, length);
  }
  return { size, modified, read, close: () => file.close() };
}

/** Reads a file in chunks, into two buffers in turn. */
export async function* readChunks(file: OpenFile, start = 0, end = file.size ?? Number.POSITIVE_INFINITY): Chunks {
  const spares: Uint8Array[] = [];
  let chunk = await file.read(start, Math.min(FIRST_CHUNK_SIZE, end - start));
  let offset = start;
  for (let turn = 0; chunk.length > 0; turn = 1 - turn) {
    offset += chunk.length;
    const read = (): Promise<Uint8Array> => {
      const length = Math.min(CHUNK_SIZE, end - offset);
      const spare = spares[turn] ?? new Uint8Array(length);
      spares[turn] = spare;
      return file.read(offset, length, spare.subarray(0, length));
    };
    // The disk reads the next chunk while this one is decoded. A pipe is not read ahead, as a pending read would keep
    // it from closing.
    const ahead = file.size !== null && offset > start + FIRST_CHUNK_SIZE && offset < end ? read() : undefined;
    // Its error is thrown below, unless the reader leaves first.
    ahead?.catch(() => {});
    yield chunk;
    if (offset >= end) return;
    chunk = await (ahead ?? read());
  }
  if (offset < Math.min(end, file.size ?? 0))
    throw new SourceError(`the file ended after ${offset} of its ${file.size} bytes, while it was being read`);
}
