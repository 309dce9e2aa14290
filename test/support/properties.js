// What the property tests share. They are seeded and quick; `npm run fuzz` runs them at length, with other seeds.

import fc from "fast-check";
import { scanEach } from "gazflux/tools";
import { vi } from "vitest";
import { DelimitedCursor } from "../../runtime/delimited/delimited-cursor.ts";
import { FixedCursor } from "../../runtime/fixed/fixed-cursor.ts";

export const seed = Number(process.env.FUZZ_SEED ?? 1);
/** How many times more is tried than in `npm test`. */
export const effort = Number(process.env.FUZZ_EFFORT ?? 1);
fc.configureGlobal({ seed, numRuns: 60 * effort });

/** All that reading a flux gives. */
export async function outcomeOf(catalog, source) {
  const result = { records: [], lines: [], rejects: [], parents: [] };
  for await (const scan of scanEach(catalog, source)) {
    for await (const batch of scan.records())
      for (const key of Object.keys(result)) result[key].push(...(batch[key] ?? []));
    return { ...result, report: scan.report, footer: scan.lineOf("footer") };
  }
}

/** Reads with the fast path turned off. */
export function carefully(read) {
  const refusals = [DelimitedCursor, FixedCursor].map(({ prototype }) =>
    vi.spyOn(prototype, "succeeded").mockReturnValue(false),
  );
  return read().finally(() => {
    for (const refusal of refusals) refusal.mockRestore();
  });
}

/** A stream that has one buffer, and spoils it as soon as the next chunk is asked for. */
export async function* inChunks(bytes, sizes) {
  const buffer = new Uint8Array(Math.max(...sizes));
  for (let start = 0, turn = 0; start < bytes.length; turn++) {
    const chunk = bytes.subarray(start, start + sizes[turn % sizes.length]);
    buffer.set(chunk);
    yield buffer.subarray(0, chunk.length);
    buffer.fill(0x37);
    start += chunk.length;
  }
}
