// One pass over a source. Bad content never throws here: it ends up in the report, for each caller to act on.

import { DiagnosticLog } from "../diagnostics/diagnostic-log.js";
import { codeOf, Fatal, NotAFlux } from "../diagnostics/finding.js";
import { loadWording } from "../diagnostics/load-wording.js";
import type { Wording } from "../diagnostics/wording.js";
import { addLineEnds } from "../fixed/add-line-ends.js";
import { headerCells } from "../fixed/fixed-framing.js";
import { applyByteOrderMark, type ByteOrigin } from "../input/byte-order-mark.js";
import { type Chunks, readStart } from "../input/chunks.js";
import type { FluxFile, HoldsFlux } from "../input/flux-file.js";
import { describeBinary, isInnerArchive } from "../input/foreign-content.js";
import { LineBuffer } from "../input/line-buffer.js";
import { listFluxFiles } from "../input/list-flux-files.js";
import { openSource, type Source } from "../input/source.js";
import { CLOSED, releasing, stoppable } from "../input/stopping.js";
import { releaseUnread } from "../input/streams.js";
import { listSpecs } from "../spec/catalog.js";
import { baseName, type FileNameParts, parseFluxFileName, valuesByRole } from "../spec/file-name.js";
import type { Catalog, Spec } from "../spec/spec.js";
import { shorten } from "../text/characters.js";
import { checkEncoding } from "../text/encodings.js";
import type { Batch } from "./batch.js";
import { BodyReader } from "./body-reader.js";
import { forcedSpec, specsNamedBy } from "./choose-spec.js";
import type { EnvelopeLine } from "./file-state.js";
import type { SpecSearch } from "./find-start.js";
import type { ValidateOptions } from "./options.js";
import { type Head, type HeadContext, readHead } from "./read-head.js";

/** How much more of an unreadable entry is unpacked, to learn whether the archive is to blame. */
const CRC_SEARCH_BYTES = 1 << 23;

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

interface SourceInfo {
  sourceName: string | null;
  fluxCount: number;
  rank: number;
  canBeReadAgain: boolean;
  /** Aborted when the source is released. */
  signal: AbortSignal;
}

export class Scan {
  readonly log: DiagnosticLog;
  /** How many fluxes the source holds, this one included. */
  readonly fluxCount: number;
  /** Its place among them, from 0. */
  readonly rank: number;
  /** Its source is neither a stream nor a pipe. */
  readonly canBeReadAgain: boolean;
  readonly sourceName: string | null;
  /** The source was released. Reading on must throw, or it would look like the end of the file. */
  closed = false;
  /** The content is something else altogether, and no damage explains that. */
  isNoFlux = false;
  readonly context: HeadContext;
  /** Undefined if the file is no known flux. */
  head: Head | undefined;
  body: BodyReader | undefined;
  readonly #file: FluxFile;
  readonly #signal: AbortSignal;
  readonly #onWarning: ValidateOptions["onWarning"];

  constructor(
    search: SpecSearch,
    file: FluxFile,
    { sourceName, fluxCount, rank, canBeReadAgain, signal }: SourceInfo,
    options: ValidateOptions,
    messages: Wording,
  ) {
    this.#file = file;
    this.#signal = signal;
    this.fluxCount = fluxCount;
    this.rank = rank;
    this.canBeReadAgain = canBeReadAgain;
    this.sourceName = sourceName;
    // An archive of several fluxes cannot bear the name of each.
    const names = [fluxCount === 1 ? sourceName : null, file.entry].flatMap((name) => (name ? [baseName(name)] : []));
    this.context = { ...search, names, encoding: options.encoding };
    this.log = new DiagnosticLog(options, this.label, messages);
    this.#onWarning = options.onWarning;
    if (options.onWarning) this.log.untold = [];
  }

  /** How messages name this flux. Null if neither it nor its source has a name. */
  get label(): string | null {
    return this.sourceName === null ? this.entry : this.labelIn(this.sourceName);
  }

  /** How to name this flux: by its file's path, and by its entry too when the archive has several. */
  labelIn(path: string): string {
    return this.fluxCount > 1 ? `${path}/${this.entry}` : path;
  }

  /** The flux's name in its archive, if it is in one. */
  get entry(): string | null {
    return this.#file.entry;
  }

  /** Null if the file is no known flux. */
  get spec(): Spec | null {
    return this.head?.spec ?? null;
  }

  /** Which flux this is, from its service header; where that is faulty or lost, from its name. */
  get identity(): Partial<FileNameParts> {
    const { head, context } = this;
    const { fileName, ...header } = valuesByRole(head?.spec.serviceHeader ?? null, head?.serviceHeader?.value ?? null);
    const names = [fileName ?? "", ...context.names.toReversed()];
    const named = names.map((name) => parseFluxFileName(context.catalog, name)).find(Boolean);
    return { ...named, ...header };
  }

  /** Null if the line is faulty, as are `functionalHeader` and `footer`. */
  get serviceHeader(): object | null {
    return soundValue(this.head?.serviceHeader);
  }

  get functionalHeader(): object | null {
    return soundValue(this.head?.functionalHeader);
  }

  get footer(): object | null {
    return soundValue(this.body?.footer);
  }

  /** The spec's full width until a body line says otherwise. */
  get width(): number {
    return (this.body && this.head?.state.codec.width) ?? this.spec?.widths.at(-1) ?? 0;
  }

  async start(): Promise<void> {
    try {
      const start = await readStart(this.#file.chunks, 4);
      const { entry } = this;
      if (entry !== null && isInnerArchive(entry, start))
        throw new Fatal({ id: "archive/nested", params: { entry: shorten(entry, 200) } });
      const binary = describeBinary(start);
      if (binary) throw new NotAFlux(binary);
      const marked = applyByteOrderMark(start, this.#file.chunks);
      const origin = this.#file.isText ? "text" : marked.origin;
      const { context } = this;
      this.head = await readHead(
        new LineBuffer(withLineEnds(marked.chunks, context, origin)),
        this.log,
        context,
        origin,
      );
      const { spec, state, isBodyReadable } = this.head;
      if (isBodyReadable) this.body = new BodyReader(spec, state);
    } catch (error) {
      await this.#stop(error);
    }
  }

  /** The body, then the checks that need the whole file. */
  batches(): AsyncGenerator<Batch, void> {
    return this.#onWarning ? this.#batchesAfterWarnings() : this.#batches();
  }

  /** Tells `onWarning` of the warnings up to this line. */
  async tellWarnings(lastLine = Number.POSITIVE_INFINITY): Promise<void> {
    const untold = this.log.untold ?? [];
    const later = untold.findIndex(({ line }) => (line ?? 0) > lastLine);
    for (const warning of untold.splice(0, later < 0 ? untold.length : later))
      await this.#onWarning?.(warning, this.label);
  }

  async *#batchesAfterWarnings(): AsyncGenerator<Batch, void> {
    for await (const batch of this.#batches()) {
      await this.tellWarnings(batch.rejects.at(-1)?.line ?? batch.lines.at(-1));
      yield batch;
    }
    await this.tellWarnings();
  }

  async *#batches(): AsyncGenerator<Batch, void> {
    const { body } = this;
    if (!body) return;
    try {
      let more: boolean;
      do {
        this.checkOpen();
        more = body.readSome();
        for (const batch of body.takeBatches()) yield batch;
      } while (more || (await body.fill()));
      await body.finish();
      this.checkOpen();
    } catch (error) {
      this.checkOpen();
      yield* body.takeBatches();
      await this.#stop(error);
    }
  }

  checkOpen(): void {
    if (this.closed) throw this.#signal.aborted ? this.#signal.reason : new TypeError(CLOSED);
  }

  async #stop(error: unknown): Promise<void> {
    if (!(error instanceof Fatal)) throw error;
    const { id } = error.finding;
    const isOfContent = id === "limit/line" || !["archive", "limit"].includes(codeOf(error.finding));
    const damage = this.entry !== null && isOfContent ? await this.#findDamage() : undefined;
    this.checkOpen();
    // Damage can make an endless line, in a file that is not too large at all.
    if (!damage || id !== "limit/line") this.log.add(null, error.line, error.finding);
    if (damage) this.log.add(null, null, damage.finding);
    this.isNoFlux = error instanceof NotAFlux && !damage;
  }

  async #findDamage(): Promise<Fatal | undefined> {
    try {
      let size = 0;
      for await (const chunk of this.#file.chunks) {
        size += chunk.length;
        if (size > CRC_SEARCH_BYTES) break;
      }
      return undefined;
    } catch (damage) {
      if (damage instanceof Fatal) return damage;
      throw damage;
    }
  }
}

/**
 * A fixed-width file may have no line ends. They are added before its spec is chosen, so each possible spec is tried.
 */
function withLineEnds(chunks: Chunks, { catalog, forced, encoding }: HeadContext, origin: ByteOrigin): Chunks {
  const specs = listSpecs(forced ?? catalog).filter(({ dialect }) => dialect.fixedWidth);
  if (specs.length === 0) return chunks;
  return addLineEnds(chunks, {
    specs,
    applies: (spec, text) => spec === forced || specsNamedBy(spec, headerCells(spec, text)).length > 0,
    encodingOf: ({ dialect }) => (origin === "bytes" ? (encoding ?? dialect.encoding) : undefined),
  });
}

function soundValue(line: EnvelopeLine | undefined): object | null {
  return line?.sound ? line.value : null;
}
