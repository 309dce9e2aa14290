// Sources as bytes, with no flux read from them. A chunk is valid until the next one is asked for.

import { listFluxFiles } from "./list-flux-files.js";
import { type OpenSource, openSource, type Source } from "./source.js";
import { type AbortOptions, stoppable } from "./stopping.js";
import { releaseUnread } from "./streams.js";

/** A source's own bytes, zipped or not. */
export function readBytes(source: Source, options: AbortOptions = {}): AsyncGenerator<Uint8Array, void> {
  return itemsIn(source, options, async ({ chunks }) => chunks);
}

/** A plain source, or each entry of a ZIP that may hold a flux. Reading a damaged one throws. */
export function unpackEach(
  source: Source,
  options: AbortOptions = {},
): AsyncGenerator<{ entry: string | null; chunks: AsyncIterable<Uint8Array> }, void> {
  return itemsIn(source, options, async (opened) => (await listFluxFiles(opened, {})).files);
}

function itemsIn<Item>(
  source: Source,
  options: AbortOptions,
  list: (opened: OpenSource) => Promise<Iterable<Item> | AsyncIterable<Item>>,
): AsyncGenerator<Item, void> {
  async function* items(signal: AbortSignal): AsyncGenerator<Item, void> {
    const opened = await openSource(source, signal);
    try {
      yield* await list(opened);
    } finally {
      await opened.close();
    }
  }
  return stoppable(options.signal, items, () => releaseUnread([source]));
}
