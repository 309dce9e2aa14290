// Turns every kind of source into one of two things: bytes that can be read at any offset, or a stream of chunks.

/** A file that is open for reading. */
export interface OpenFile {
  /** Null for a pipe, which is read in order whatever the offset. */
  size: number | null;
  /** Returns no bytes at the end of the file. `spare`, which has that length, may be used to hold them. */
  read(offset: number, length: number, spare?: Uint8Array): Promise<Uint8Array>;
  close(): Promise<void>;
}

/** A named file, opened each time that it is read. `fromFile` in `gazflux/node` makes one. */
export interface FileSource {
  name: string;
  open(): Promise<OpenFile>;
}

/** A flux, zipped or not. A string is the file's text, not its path. */
export type Source =
  | string
  | Uint8Array
  | ArrayBuffer
  | Blob
  | ReadableStream<Uint8Array>
  | AsyncIterable<Uint8Array | string>
  | FileSource;

export type Chunks = AsyncIterableIterator<Uint8Array>;
export type SeekableFile = OpenFile & { size: number };

export interface OpenSource {
  name: string | null;
  chunks: Chunks;
  file: SeekableFile | null;
  /** Whether the chunks so far were strings. */
  isText: boolean;
  close(): Promise<void>;
}

const CHUNK_SIZE = 1 << 18;
/** Small, since it may only serve to learn that the file is a ZIP. */
const FIRST_CHUNK_SIZE = 1 << 12;

export async function openSource(source: Source): Promise<OpenSource> {
  if (typeof source === "string") return fromStream(slices(source));
  if (ArrayBuffer.isView(source) || source instanceof ArrayBuffer)
    return fromOpenFile(null, bytesAsFile(asBytes(source)));
  if (source instanceof Blob) return fromOpenFile("name" in source ? String(source.name) : null, blobAsFile(source));
  if (typeof source === "object" && source !== null) {
    if ("getReader" in source) return fromWebStream(source);
    if (Symbol.asyncIterator in source) return fromStream(source);
    if ("open" in source) return fromOpenFile(source.name, await source.open());
  }
  throw new TypeError("a source is the file's text, a Uint8Array, a Blob, a stream, or the result of fromFile(path)");
}

function asBytes(data: Uint8Array | ArrayBuffer): Uint8Array {
  return ArrayBuffer.isView(data)
    ? new Uint8Array(data.buffer, data.byteOffset, data.byteLength)
    : new Uint8Array(data);
}

export function bytesAsFile(bytes: Uint8Array): SeekableFile {
  return {
    size: bytes.length,
    read: async (offset, length) => bytes.subarray(offset, offset + length),
    close: async () => {},
  };
}

function blobAsFile(blob: Blob): SeekableFile {
  const read = async (offset: number, length: number): Promise<Uint8Array> =>
    asBytes(await blob.slice(offset, offset + length).arrayBuffer());
  return { size: blob.size, read, close: async () => {} };
}

function fromOpenFile(name: string | null, file: OpenFile): OpenSource {
  return {
    name,
    chunks: readChunks(file),
    file: file.size === null ? null : (file as SeekableFile),
    isText: false,
    close: () => file.close(),
  };
}

/** Two buffers take turns, so a chunk is good only until the next is asked for. */
export async function* readChunks(file: OpenFile, start = 0, end = file.size ?? Number.POSITIVE_INFINITY): Chunks {
  const spares: Uint8Array[] = [];
  let chunk = await file.read(start, Math.min(FIRST_CHUNK_SIZE, end - start));
  for (let offset = start, turn = 0; chunk.length > 0; turn = 1 - turn) {
    offset += chunk.length;
    const read = (): Promise<Uint8Array> => {
      const length = Math.min(CHUNK_SIZE, end - offset);
      const spare = spares[turn] ?? new Uint8Array(length);
      spares[turn] = spare;
      return file.read(offset, length, spare.subarray(0, length));
    };
    // The disk reads the next chunk while this one is decoded. Not a pipe: a pending read would keep it from closing.
    const ahead = file.size !== null && offset > start + FIRST_CHUNK_SIZE && offset < end ? read() : undefined;
    // Its error is thrown below, unless the reader leaves first.
    ahead?.catch(() => {});
    yield chunk;
    if (offset >= end) return;
    chunk = await (ahead ?? read());
  }
}

/** Through a reader, as not every browser can iterate over a stream. */
export function fromWebStream(stream: ReadableStream<Uint8Array>): OpenSource {
  const reader = stream.getReader();
  const iterator: AsyncIterator<Uint8Array> = {
    next: () => reader.read() as Promise<IteratorResult<Uint8Array>>,
    async return() {
      // Cancelling a stream that failed only repeats its error.
      await reader.cancel().catch(() => {});
      return { done: true, value: undefined };
    },
  };
  return fromStream({ [Symbol.asyncIterator]: () => iterator });
}

function fromStream(stream: AsyncIterable<Uint8Array | string>): OpenSource {
  const chunks = asByteChunks(stream, (isText) => {
    source.isText = isText;
  });
  const source = {
    name: null,
    chunks,
    file: null,
    isText: false,
    close: async () => void (await chunks.return(undefined)),
  };
  return source;
}

async function* slices(text: string): AsyncIterable<string> {
  for (let start = 0; start < text.length; start += CHUNK_SIZE) yield text.slice(start, start + CHUNK_SIZE);
}

async function* asByteChunks(
  stream: AsyncIterable<Uint8Array | string>,
  onChunk: (isText: boolean) => void,
): AsyncGenerator<Uint8Array> {
  const encoder = new TextEncoder();
  let halfCharacter = "";
  for await (const chunk of stream) {
    onChunk(typeof chunk === "string");
    if (typeof chunk === "string") {
      const text = halfCharacter + chunk;
      halfCharacter = /[\ud800-\udbff]$/.test(text.slice(-1)) ? text.slice(-1) : "";
      yield encoder.encode(text.slice(0, text.length - halfCharacter.length));
    } else {
      for (let start = 0; start < chunk.length; start += CHUNK_SIZE) yield chunk.subarray(start, start + CHUNK_SIZE);
    }
  }
  if (halfCharacter) yield encoder.encode(halfCharacter);
}

export function concatenate(chunks: readonly Uint8Array[]): Uint8Array<ArrayBuffer> {
  const whole = new Uint8Array(chunks.reduce((size, chunk) => size + chunk.length, 0));
  let offset = 0;
  for (const chunk of chunks) {
    whole.set(chunk, offset);
    offset += chunk.length;
  }
  return whole;
}

/** Takes the first bytes off a stream: at least `size`, if it has them. */
export async function readStart(chunks: Chunks, size: number): Promise<Uint8Array> {
  let start: Uint8Array = new Uint8Array();
  while (start.length < size) {
    const { done, value } = await chunks.next();
    if (done) break;
    start = start.length === 0 && value.length >= size ? value : concatenate([start, value]);
  }
  return start;
}

export async function* prepend(start: Uint8Array, rest: Chunks): Chunks {
  yield start;
  yield* rest;
}

export function startsWith(bytes: Uint8Array, signature: string): boolean {
  return [...signature].every((character, index) => bytes[index] === character.charCodeAt(0));
}
