// Files and folders as a list of files to read.

import { statSync } from "node:fs";
import { fromFile, fromFolder } from "gazflux/node";
import type { FileSource } from "gazflux/runtime";
import type { FluxScan } from "gazflux/tools";
import { pulled, releaseUnread, stoppable } from "../runtime/internal.js";

export interface FluxPath {
  path: string;
  /** Zero where it is not known. */
  size: number;
  inFolder: boolean;
}

/** A folder gives its files, and any other path itself. One that cannot be listed is kept, to fail when it is read. */
export function listFluxPaths(path: string): FluxPath[] {
  try {
    const stats = statSync(path);
    if (!stats.isDirectory()) return [{ path, size: stats.isFile() ? stats.size : 0, inFolder: false }];
    return fromFolder(path).map(({ name, size, inFolder }) => ({ path: name, size, inFolder }));
  } catch {
    return [{ path, size: 0, inFolder: false }];
  }
}

/** A file that lies in a folder under another extension, and holds no flux: a note, a log. */
export function isUnrelatedFile({ path, inFolder }: FluxPath, scan: FluxScan): boolean {
  return inFolder && scan.isStray(path);
}

/** For a progress bar. It counts no more than `size` bytes, if that is known, and `end` counts those that were not read. */
export function readCounter(
  size: number,
  onRead: ((bytes: number) => void) | undefined,
): { count(bytes: number): void; end(): void } {
  let unread = size;
  const count = (bytes: number): void => {
    onRead?.(size > 0 ? Math.min(bytes, unread) : bytes);
    unread = Math.max(0, unread - bytes);
  };
  return { count, end: () => count(unread) };
}

export function countingChunks(
  chunks: AsyncIterable<Uint8Array>,
  onRead: ((bytes: number) => void) | undefined,
): AsyncGenerator<Uint8Array, void> {
  async function* counted(signal: AbortSignal): AsyncGenerator<Uint8Array, void> {
    for await (const chunk of pulled(chunks, signal)) {
      onRead?.(chunk.length);
      yield chunk;
    }
  }
  return stoppable(undefined, counted, () => releaseUnread([chunks]));
}

export function countingReads(path: string, onRead: ((bytes: number) => void) | undefined): FileSource {
  const source = fromFile(path);
  if (!onRead) return source;
  return {
    name: source.name,
    async open() {
      const file = await source.open();
      return {
        ...file,
        async read(...request) {
          const bytes = await file.read(...request);
          onRead(bytes.length);
          return bytes;
        },
      };
    },
  };
}
