// Sources as bytes, with no flux read from them. A chunk is valid until the next one is asked for.

import type { Source } from "gazflux/runtime";
import { listFluxFiles, openSource } from "../../runtime/internal.js";

/** A source's own bytes, zipped or not. */
export async function* readBytes(source: Source): AsyncGenerator<Uint8Array, void> {
  const opened = await openSource(source);
  try {
    yield* opened.chunks;
  } finally {
    await opened.close();
  }
}

/** A plain source, or each entry of a ZIP that may hold a flux. Reading a damaged one throws. */
export async function* unpackEach(
  source: Source,
): AsyncGenerator<{ entry: string | null; chunks: AsyncIterable<Uint8Array> }, void> {
  const opened = await openSource(source);
  try {
    yield* (await listFluxFiles(opened, {})).files;
  } finally {
    await opened.close();
  }
}
