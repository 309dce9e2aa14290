// Which specs of a large folder some files can need. It may choose too many, which only costs time.

import { fromFile } from "gazflux/node";
import { unpackEach } from "gazflux/tools";
import type { SpecOutline } from "../generator/spec-outlines.js";
import { compareVersions, groupBy, readStart } from "../runtime/internal.js";
import type { FluxPath } from "../toolkit/flux-paths.js";

/** A header is at the top of its file, at most below a few titles. */
const START_BYTES = 1 << 12;

/** Their ids. Undefined for all of them, if a file cannot be read twice or names no spec. */
export async function specsNeededBy(
  files: readonly FluxPath[],
  specs: readonly SpecOutline[],
): Promise<string[] | undefined> {
  const families = groupBy(
    specs.flatMap((spec) => spec.distributors.map((distributor) => ({ spec, distributor }))),
    ({ spec: { flux }, distributor }) => flux && JSON.stringify([flux, distributor]).toUpperCase(),
  );
  const needed = new Set<string>();
  for (const { path, size } of files) {
    const starts = size > 0 ? await startsOf(path).catch(() => undefined) : undefined;
    if (!starts) return undefined;
    for (const start of starts) {
      // Outside ASCII, a code has several spellings in bytes.
      const has = (code: string): boolean => /[^ -~]/.test(code) || start.includes(code.toUpperCase());
      const named = [...families].filter(([codes]) => (JSON.parse(codes) as string[]).every(has));
      if (named.length === 0) return undefined;
      for (const [, members] of named)
        for (const { id } of versionsFor(
          members.map(({ spec }) => spec),
          has,
        ))
          needed.add(id);
    }
  }
  return [...needed];
}

/** The reader chooses between the version that the header names and the later ones. A message may name the latest. */
function versionsFor(family: readonly SpecOutline[], has: (code: string) => boolean): SpecOutline[] {
  const sorted = [...family].sort(compareVersions);
  const first = sorted.find(({ versions }) => versions.some(has)) ?? sorted.at(-1);
  return family.filter((spec) => compareVersions(spec, first) >= 0);
}

/** The first lines of each flux in the file, in upper case. Without its zeros, UTF-16 reads as ASCII does. */
async function startsOf(path: string): Promise<string[]> {
  const starts: string[] = [];
  for await (const { chunks } of unpackEach(fromFile(path))) {
    const iterator = chunks[Symbol.asyncIterator]() as AsyncIterableIterator<Uint8Array>;
    const start = Buffer.from(await readStart(iterator, START_BYTES)).subarray(0, START_BYTES);
    await iterator.return?.();
    starts.push(start.toString("latin1").replaceAll("\0", "").toUpperCase());
  }
  return starts;
}
