// Turns every kind of source into one of two things: bytes that can be read at any offset, or a stream of chunks.

import { CHUNK_SIZE, type Chunks } from "./chunks.js";
import { blobAsFile, bytesAsFile, heldIfSmall, type OpenFile, readChunks, type SeekableFile } from "./open-file.js";
import { abortable } from "./stopping.js";
import { isStream, pulled } from "./streams.js";

/** A named file, opened each time that it is read. `fromFile` in `gazflux/node` makes one. */
export interface FileSource {
  name: string;
  open(): Promise<OpenFile>;
}

/** A file that `fromFolder` found. Unlike a file that was asked for by name, it may be no flux at all. */
export interface FolderSource extends FileSource {
  inFolder: true;
  /** In bytes. Zero if it is not known. */
  size: number;
}

type Binary = ArrayBufferView | ArrayBufferLike;
type Chunk = Binary | Blob | string;

/** A flux, zipped or not. A string is the file's text, not its path. */
export type Source = Chunk | ReadableStream<Chunk> | AsyncIterable<Chunk> | FileSource;

export interface OpenSource {
  name: string | null;
  chunks: Chunks;
  file: SeekableFile | null;
  /** Whether the chunks so far were strings. */
  isText: boolean;
  close(): Promise<void>;
}

/** On abort, a read that is under way rejects at once. */
export async function openSource(source: Source, signal: AbortSignal): Promise<OpenSource> {
  if (typeof source === "string") return fromStream(slices(source));
  if (isBinary(source)) return fromOpenFile(null, bytesAsFile(asBytes(source)));
  if (isBlob(source)) return fromOpenFile("name" in source ? String(source.name) : null, blobAsFile(source));
  if (isStream(source)) return fromStream(pulled(source, signal));
  if (typeof source === "object" && source !== null && "open" in source)
    return fromOpenFile(source.name, heldIfSmall(await openAbortably(source, signal)));
  throw new TypeError("a source is the file's text, its bytes, a Blob, a stream or fromFile(path)");
}

/** Tells one file from a list of them. A string and bytes can be iterated too. */
export function isOneFile(value: unknown): boolean {
  return typeof value !== "object" || value === null || isBinary(value) || isBlob(value) || "open" in value;
}

/** Whether it only names its bytes, and so can be kept for later at no cost. */
export function canBeOpenedAgain(source: Source): boolean {
  return typeof source === "object" && (isBlob(source) || (!isStream(source) && "open" in source));
}

/** `instanceof` would miss an object made in another realm, such as a test runner's sandbox. */
function typeOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice(8, -1);
}

function isBinary(value: unknown): value is Binary {
  return ArrayBuffer.isView(value) || typeOf(value).endsWith("ArrayBuffer");
}

function isBlob(value: unknown): value is Blob {
  return ["Blob", "File"].includes(typeOf(value));
}

function asBytes(data: Binary): Uint8Array {
  return ArrayBuffer.isView(data)
    ? new Uint8Array(data.buffer, data.byteOffset, data.byteLength)
    : new Uint8Array(data);
}

/** A pipe can keep both its opening and a read waiting for ever. It is then closed whenever they end. */
async function openAbortably(source: FileSource, signal: AbortSignal): Promise<OpenFile> {
  const opening = source.open();
  const closeLater = (): void => void opening.then((late) => late.close()).catch(() => {});
  const file = await abortable(opening, signal).catch((error: unknown) => {
    closeLater();
    throw error;
  });
  let reads = 0;
  return {
    size: file.size,
    modified: file.modified,
    async read(...request) {
      signal.throwIfAborted();
      reads++;
      const bytes = await abortable(file.read(...request), signal);
      reads--;
      return bytes;
    },
    close: async () => (reads > 0 && file.size === null ? closeLater() : file.close()),
  };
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

function fromStream(stream: AsyncIterable<Chunk>): OpenSource {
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
  stream: AsyncIterable<Chunk>,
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
    } else if (isBinary(chunk)) {
      const bytes = asBytes(chunk);
      for (let start = 0; start < bytes.length; start += CHUNK_SIZE) yield bytes.subarray(start, start + CHUNK_SIZE);
    } else if (isBlob(chunk)) {
      yield* readChunks(blobAsFile(chunk));
    } else {
      throw new TypeError(`a stream must give bytes or text, not ${typeOf(chunk)}`);
    }
  }
  if (halfCharacter) yield encoder.encode(halfCharacter);
}
