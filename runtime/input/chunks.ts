/** A chunk is valid only until the next one is asked for, since a source may reuse its buffer. */
export type Chunks = AsyncIterableIterator<Uint8Array>;

/** `Uint8Array<ArrayBuffer>`, in words that TypeScript knew before 5.7. */
export type Bytes = ReturnType<Uint8Array["slice"]>;

export const CHUNK_SIZE: number = 1 << 18;

export function concatenate(chunks: readonly Uint8Array[]): Bytes {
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
