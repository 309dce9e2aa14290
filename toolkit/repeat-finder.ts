// A flux that comes twice, as when a ZIP is given with its own unpacked CSV. It needs no Node.

import { type Source, type Spec, toJson, type ValidateOptions } from "gazflux/runtime";
import type { FluxScan } from "gazflux/tools";
import { keyPartsOf, scanSource } from "../runtime/internal.js";

interface Place {
  source: Source;
  rank: number;
  label: string;
}

/** Only fluxes that have the same header are read again, to compare their lines. A stream cannot be, and is never a repeat. */
export class RepeatFinder {
  private readonly byHeader = new Map<string, Place[]>();
  private readonly specs: readonly Spec[];
  private readonly options: ValidateOptions;

  constructor(specs: readonly Spec[], options: ValidateOptions) {
    this.specs = specs;
    this.options = options;
  }

  /** The label of an earlier flux that has the same header and the same lines, if there is one. */
  async originalOf({ scan }: FluxScan, source: Source, label: string): Promise<string | undefined> {
    if (!scan.spec || !scan.canBeReadAgain) return undefined;
    const key = toJson(keyPartsOf(scan, scan.spec, label));
    const earlier = this.byHeader.get(key) ?? [];
    const place = { source, rank: scan.rank, label };
    for (const other of earlier) if (await areEqual(this.linesAt(other), this.linesAt(place))) return other.label;
    this.byHeader.set(key, [...earlier, place]);
    return undefined;
  }

  private async *linesAt({ source, rank }: Place): AsyncGenerator<string, void> {
    for await (const scan of scanSource(this.specs, source, this.options)) {
      if (scan.rank !== rank) continue;
      for await (const { records, rejects } of scan.batches()) {
        for (const record of records) yield toJson(record);
        for (const { text } of rejects) yield text;
      }
      // A copy that was cut after its last record must still be reported.
      return yield String(scan.log.failedBeyondRecords);
    }
  }
}

async function areEqual(a: AsyncGenerator<string, void>, b: AsyncGenerator<string, void>): Promise<boolean> {
  try {
    for await (const line of a) if ((await b.next()).value !== line) return false;
    return (await b.next()).done === true;
  } finally {
    await b.return();
  }
}
