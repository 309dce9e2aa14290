import { Fatal } from "../diagnostics/finding.js";
import { type Chunks, prepend, startsWith } from "./chunks.js";

/**
 * `bytes`: the encoding is still to be found. `marked`: a byte order mark says UTF-8. `text`: we made UTF-8 from a
 * string or from UTF-16.
 */
export type ByteOrigin = "bytes" | "marked" | "text";

const MARKS = { "\xef\xbb\xbf": "utf-8", "\xff\xfe": "utf-16le", "\xfe\xff": "utf-16be" };

/** The encoding that a file's first bytes announce, if they do. */
export function byteOrderMarkOf(start: Uint8Array): string | undefined {
  return Object.entries(MARKS).find(([mark]) => startsWith(start, mark))?.[1];
}

/** Drops a byte order mark, and turns UTF-16 into UTF-8. */
export function applyByteOrderMark(start: Uint8Array, rest: Chunks): { chunks: Chunks; origin: ByteOrigin } {
  const encoding = byteOrderMarkOf(start);
  if (encoding === "utf-8") return { chunks: prepend(start.subarray(3), rest), origin: "marked" };
  if (encoding) return { chunks: transcode(encoding, prepend(start, rest)), origin: "text" };
  return { chunks: prepend(start, rest), origin: "bytes" };
}

async function* transcode(encoding: string, chunks: Chunks): Chunks {
  const decoder = new TextDecoder(encoding);
  const encoder = new TextEncoder();
  let size = 0;
  for await (const chunk of chunks) {
    size += chunk.length;
    yield encoder.encode(decoder.decode(chunk, { stream: true }));
  }
  if (size % 2 === 1) throw new Fatal({ id: "missing-footer/half-character" });
  yield encoder.encode(decoder.decode());
}
