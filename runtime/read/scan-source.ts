import { loadWording } from "../diagnostics/load-wording.js";
import type { HoldsFlux } from "../input/flux-file.js";
import { listFluxFiles } from "../input/list-flux-files.js";
import { openSource, type Source } from "../input/source.js";
import { releasing, stoppable } from "../input/stopping.js";
import { releaseUnread } from "../input/streams.js";
import type { Catalog } from "../spec/spec.js";
import { checkEncoding } from "../text/encodings.js";
import { forcedSpec } from "./choose-spec.js";
import type { ValidateOptions } from "./options.js";
import { Scan } from "./scan.js";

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

async function* scansOf(
  catalog: Catalog,
  source: Source,
  options: ValidateOptions,
  signal: AbortSignal,
): AsyncGenerator<Scan, void> {
  const forced = forcedSpec(catalog, options.as);
  checkEncoding(options.encoding);
  const search = { catalog, forced };
  const messages = await loadWording(options.lang);
  const holdsFlux: HoldsFlux = async (file, isBesideCsv) => {
    if (forced && !forced.serviceHeader && !isBesideCsv) return true;
    const info = { sourceName: null, fluxCount: 1, rank: 0, canBeReadAgain: false, signal };
    const scan = new Scan(search, file, info, options, messages);
    await scan.start().finally(() => file.chunks.return?.());
    if (!forced || !isBesideCsv) return !scan.isNoFlux;
    // A forced spec takes nearly any text for its own, so there has to be a sign of it.
    const isArchive = scan.log.diagnostics.some(({ code }) => code === "archive");
    return isArchive || scan.serviceHeader !== null || scan.identity.flux === forced.flux;
  };
  const opened = await openSource(source, signal);
  try {
    const { count, files } = await listFluxFiles(opened, options, holdsFlux);
    const sourceName = options.name ?? opened.name;
    const canBeReadAgain = opened.file !== null || typeof source === "string";
    let rank = 0;
    for await (const file of files) {
      const info = { sourceName, fluxCount: count, rank: rank++, canBeReadAgain, signal };
      const scan = new Scan(search, file, info, options, messages);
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
  } finally {
    await opened.close();
  }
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
