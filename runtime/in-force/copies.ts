// Lets each flux of a run through once. A flux is compared only if an earlier one could be the same.

import type { Batch } from "../read/batch.js";
import type { Rescan, Scan } from "../read/scan.js";
import { toJson } from "../text/to-json.js";
import { ContentDigest, linesOf } from "./content-digest.js";
import { hasHeader } from "./flux-order.js";
import { addTo } from "./group-by.js";
import { compareFlux, goesByKey, keyPartsOf } from "./same-flux.js";
import { fluxOf } from "./versions.js";

interface Seen {
  file: string | null;
  digest(): Promise<string>;
}

/** It has neither key if the flux has failed, and its report then says why. */
export interface Admission {
  /** In place of `scan.batches()`, for a new flux. */
  batches?: AsyncIterable<Batch>;
  /** For a copy, which has been read to its end: the file that came first. */
  original?: string | null;
}

export class Copies {
  /** By their key or, where that does not decide, by their first line. */
  private readonly seen = new Map<string, Seen[]>();
  private readonly linesReplaceOthers: boolean;

  constructor(linesReplaceOthers: boolean) {
    this.linesReplaceOthers = linesReplaceOthers;
  }

  async admit(scan: Scan, file: string | null): Promise<Admission> {
    const { spec, log, rescan } = scan;
    if (!spec) return {};
    const key = goesByKey(scan, this.linesReplaceOthers) ? toJson(keyPartsOf(scan, spec, file ?? "-")) : undefined;
    const underItsKey = key === undefined ? undefined : this.seen.get(key)?.[0];
    // A digest takes as long as the reading itself, and most fluxes never need one.
    const content = rescan && !underItsKey ? undefined : new ContentDigest();
    const own: Seen = { file, digest: content ? content.value.bind(content) : digestLater(rescan as Rescan) };
    const rest = content ? digested(scan.batches(), content) : scan.batches();
    const { value: first } = await rest.next();
    const held = first ? [first] : [];
    const group = key ?? `${fluxOf(spec)}\0${first && linesOf(first).next().value}`;
    const others = this.seen.get(group) ?? [];
    // Only a stream with no header has to be held, since it may yet turn out to be new.
    if (content && others.length > 0) for await (const batch of rest) if (!underItsKey) held.push(batch);
    // A file that is cut short would differ from its whole copy, and its own fault says why.
    if (underItsKey && log.failedBeyondRecords) return {};
    const hasSameRecords = async ({ digest }: Seen): Promise<boolean> => (await digest()) === (await own.digest());
    const { original, rival } = await compareFlux({ underItsKey, others, hasSameRecords });
    if (rival) {
      const id = hasHeader(scan.identity) ? "unmatchable/same-header" : "unmatchable/same-name";
      log.add(null, null, { id, params: { file: rival.file === "-" ? undefined : (rival.file ?? undefined) } });
      return {};
    }
    if (!original) return { batches: this.passOn(scan, held, rest, () => addTo(this.seen, group, own)) };
    for await (const _ of rest);
    return { original: original.file };
  }

  private async *passOn(
    scan: Scan,
    held: Batch[],
    rest: AsyncIterable<Batch>,
    note: () => void,
  ): AsyncGenerator<Batch> {
    yield* held;
    yield* rest;
    if (!scan.log.failedBeyondRecords) note();
  }
}

function digestLater(rescan: Rescan): Seen["digest"] {
  let digest: Promise<string> | undefined;
  const read = async (): Promise<string> => {
    const content = new ContentDigest();
    for await (const scan of rescan()) for await (const batch of scan.batches()) await content.add(batch);
    return content.value();
  };
  return () => {
    digest ??= read();
    return digest;
  };
}

async function* digested(batches: AsyncIterable<Batch>, content: ContentDigest): AsyncGenerator<Batch, void> {
  for await (const batch of batches) {
    await content.add(batch);
    yield batch;
  }
}
