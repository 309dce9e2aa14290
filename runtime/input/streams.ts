// A caller's stream: a Node stream, a web stream or any async iterable. It may stall, and is ours to release.

import { CHUNK_SIZE } from "./chunks.js";

type Stream<Item> = ReadableStream<Item> | AsyncIterable<Item>;

interface NodeStream {
  on(event: "error", listener: () => void): unknown;
  destroy(): unknown;
}

interface FileStream {
  readableHighWaterMark: number;
  read(size: number): unknown;
  unshift(chunk: unknown): void;
}

const DEFAULT_READ_SIZE = 1 << 16;

/** Those that `pulled` will release. */
const taken = new WeakSet<object>();

export function isStream(value: unknown): value is Stream<unknown> {
  return typeof value === "object" && value !== null && ("getReader" in value || Symbol.asyncIterator in value);
}

/** The stream's items. On abort, it does not wait for one that is on its way. */
export async function* pulled<Item>(stream: Stream<Item>, signal?: AbortSignal): AsyncGenerator<Item, void> {
  signal?.throwIfAborted();
  const iterator = iteratorOf(stream);
  taken.add(stream);
  let giveUp: ((reason: unknown) => void) | undefined;
  // One listener for all the items, of which there may be one per record.
  const onAbort = (): void => giveUp?.(signal?.reason);
  signal?.addEventListener("abort", onAbort);
  try {
    while (!signal?.aborted) {
      const { done, value } = await new Promise<IteratorResult<Item>>((resolve, reject) => {
        giveUp = reject;
        Promise.resolve(iterator.next()).then(resolve, reject);
      });
      giveUp = undefined;
      if (done) return;
      yield value;
    }
    throw signal.reason;
  } finally {
    signal?.removeEventListener("abort", onAbort);
    const returned = Promise.resolve(iterator.return?.());
    if (!giveUp) await returned;
    else {
      // The iterator will answer only once its item has come.
      returned.catch(() => {});
      destroy(stream);
    }
  }
}

/** Releases those of these values that are streams, and that nothing has started to read. */
export async function releaseUnread(values: readonly unknown[]): Promise<void> {
  for (const stream of values.filter(isStream)) {
    if (taken.has(stream) || ("locked" in stream && stream.locked)) continue;
    if (!destroy(stream)) await iteratorOf(stream).return?.();
  }
}

/** A web stream goes through a reader, as not every browser can iterate over one. */
function iteratorOf<Item>(stream: Stream<Item>): AsyncIterator<Item> {
  if (!("getReader" in stream)) return withLargeReads(stream)[Symbol.asyncIterator]();
  const reader = stream.getReader();
  return {
    next: () => reader.read() as Promise<IteratorResult<Item>>,
    async return() {
      // Cancelling a stream that failed only repeats its error.
      await reader.cancel().catch(() => {});
      return { done: true, value: undefined };
    },
  };
}

/**
 * By default, a file stream reads so little at a time that waiting for it takes a sixth of the time. Once it has been
 * asked for more, it reads that much.
 */
function withLargeReads<Items extends object>(stream: Items & Partial<FileStream>): Items {
  const hasDefaultSize = "path" in stream && stream.readableHighWaterMark === DEFAULT_READ_SIZE;
  const early = hasDefaultSize ? (stream.read?.(CHUNK_SIZE) ?? null) : null;
  if (early !== null) stream.unshift?.(early);
  return stream;
}

/** False if it is no Node stream. */
function destroy(stream: object & Partial<NodeStream>): boolean {
  // Nobody listens any more, and an error with no listener would end the process.
  stream.on?.("error", () => {});
  stream.destroy?.();
  return stream.destroy !== undefined;
}
