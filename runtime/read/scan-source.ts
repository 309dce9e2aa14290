import { loadWording } from "../diagnostics/load-wording.js";
import type { Wording } from "../diagnostics/wording.js";
import type { FluxFile, HoldsFlux } from "../input/flux-file.js";
import { listFluxFiles } from "../input/list-flux-files.js";
import { type OpenFile, SourceError } from "../input/open-file.js";
import { canBeOpenedAgain, openSource, type Source } from "../input/source.js";
import { releasing, stoppable } from "../input/stopping.js";
import { releaseUnread } from "../input/streams.js";
import type { Catalog } from "../spec/spec.js";
import { checkEncoding } from "../text/encodings.js";
import { forcedSpec } from "./choose-spec.js";
import type { SpecSearch } from "./find-start.js";
import type { ValidateOptions } from "./options.js";
import { type FluxPlace, type Rescan, Scan } from "./scan.js";

/** Each flux of a source in turn, with its headers read. A scan is valid until the next one is asked for. */
export function scanSource(catalog: Catalog, source: Source, options: ValidateOptions): AsyncGenerator<Scan, void> {
  return stoppable(
    options.signal,
    (signal) => scansOf(catalog, source, options, signal),
    () => releaseUnread([source]),
  );
}

/** The same, with each scan made into something else. */
export function mapScans<Item>(
  scans: AsyncGenerator<Scan, void>,
  convert: (scan: Scan) => Item | Promise<Item>,
): AsyncGenerator<Item, void> {
  async function* items(): AsyncGenerator<Item, void> {
    for await (const scan of scans) yield convert(scan);
  }
  return releasing(items(), () => scans.return());
}

/** What the scans of one source share. */
interface Reading {
  search: SpecSearch;
  source: Source;
  options: ValidateOptions;
  wording: Wording;
}

async function* scansOf(
  catalog: Catalog,
  source: Source,
  options: ValidateOptions,
  signal: AbortSignal,
): AsyncGenerator<Scan, void> {
  const search = { catalog, forced: forcedSpec(catalog, options.as) };
  checkEncoding(options.encoding);
  const reading = { search, source, options, wording: await loadWording(options.lang) };
  const opened = await openSource(source, signal);
  try {
    const { count, files } = await listFluxFiles(opened, options, fluxTestOf(reading, signal));
    const stamp = canBeOpenedAgain(source) && opened.file && stampOf(opened.file);
    let rank = 0;
    for await (const file of files) {
      const place = { sourceName: options.name ?? opened.name, fluxCount: count, rank: rank++ };
      const rescan = stamp && file.again ? rescanOf(reading, place, file.again, stamp) : undefined;
      yield* whileOpen(new Scan(search, file, { ...place, rescan, signal }, options, reading.wording), file, signal);
    }
  } finally {
    await opened.close();
  }
}

async function* whileOpen(scan: Scan, file: FluxFile, signal: AbortSignal): AsyncGenerator<Scan, void> {
  const close = (): void => {
    scan.closed = true;
  };
  signal.addEventListener("abort", close);
  try {
    await scan.start();
    yield scan;
  } finally {
    close();
    signal.removeEventListener("abort", close);
    await file.chunks.return?.();
  }
}

function fluxTestOf({ search, options, wording }: Reading, signal: AbortSignal): HoldsFlux {
  const { forced } = search;
  return async (file, isBesideCsv) => {
    if (forced && !forced.serviceHeader && !isBesideCsv) return true;
    const scan = new Scan(search, file, { sourceName: null, fluxCount: 1, rank: 0, signal }, options, wording);
    await scan.start().finally(() => file.chunks.return?.());
    if (!forced || !isBesideCsv) return !scan.isNoFlux;
    // A forced spec takes nearly any text for its own, so there has to be a sign of it.
    const isArchive = scan.log.diagnostics.some(({ code }) => code === "archive");
    return isArchive || scan.serviceHeader !== null || scan.identity.flux === forced.flux;
  };
}

function stampOf({ size, modified }: OpenFile): string {
  return `${size} ${modified}`;
}

/** Its warnings were told the first time. */
function rescanOf(reading: Reading, place: FluxPlace, again: NonNullable<FluxFile["again"]>, stamp: string): Rescan {
  const { search, source, wording } = reading;
  const options = { ...reading.options, onWarning: undefined, onSkipped: undefined };
  async function* scanAgain(signal: AbortSignal): AsyncGenerator<Scan, void> {
    const opened = await openSource(source, signal);
    try {
      if (!opened.file || stampOf(opened.file) !== stamp) throw changedError(opened.name);
      const file = again(opened.file);
      yield* whileOpen(new Scan(search, file, { ...place, signal }, options, wording), file, signal);
    } finally {
      await opened.close();
    }
  }
  return () => stoppable(options.signal, scanAgain, async () => {});
}

export function changedError(name: string | null): SourceError {
  return new SourceError("the file changed while it was in use; run this again once it is complete", name ?? undefined);
}

/** Opens a source that has to hold exactly one flux. */
export async function scanOne(
  catalog: Catalog,
  source: Source,
  options: ValidateOptions,
): Promise<{ scan: Scan; close(): Promise<void> }> {
  const scans = scanSource(catalog, source, options);
  const scan = (await scans.next()).value as Scan;
  const close = async (): Promise<void> => void (await scans.return());
  if (scan.fluxCount === 1) return { scan, close };
  await close();
  const several = scan.log.add(null, null, { id: "archive/several", params: { count: scan.fluxCount } });
  throw scan.log.toError([several], scan.sourceName);
}
