import { Fatal } from "../diagnostics.js";
import { type Chunks, prepend, startsWith } from "./source.js";

/** Drops a byte order mark, and turns UTF-16 into UTF-8. `marked` says that the file declared itself Unicode. */
export function applyByteOrderMark(start: Uint8Array, rest: Chunks): { chunks: Chunks; marked: boolean } {
  if (startsWith(start, "\xef\xbb\xbf")) return { chunks: prepend(start.subarray(3), rest), marked: true };
  if (startsWith(start, "\xff\xfe")) return { chunks: transcode("utf-16le", prepend(start, rest)), marked: true };
  if (startsWith(start, "\xfe\xff")) return { chunks: transcode("utf-16be", prepend(start, rest)), marked: true };
  return { chunks: prepend(start, rest), marked: false };
}

async function* transcode(encoding: string, chunks: Chunks): Chunks {
  const decoder = new TextDecoder(encoding);
  const encoder = new TextEncoder();
  let size = 0;
  for await (const chunk of chunks) {
    size += chunk.length;
    yield encoder.encode(decoder.decode(chunk, { stream: true }));
  }
  if (size % 2 === 1)
    throw new Fatal(
      "missing-footer",
      "the file ends in the middle of a UTF-16 character: probably a download cut short",
    );
  yield encoder.encode(decoder.decode());
}
