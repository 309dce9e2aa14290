// One pass over a flux. Bad content never throws here: it ends up in the report, for each caller to act on.

import { DiagnosticLog } from "../diagnostics/diagnostic-log.js";
import { codeOf, Fatal, NotAFlux } from "../diagnostics/finding.js";
import type { Wording } from "../diagnostics/wording.js";
import { applyByteOrderMark } from "../input/byte-order-mark.js";
import { readStart } from "../input/chunks.js";
import { type FluxFile, findDamage } from "../input/flux-file.js";
import { describeBinary, isInnerArchive, SIGNATURE_BYTES } from "../input/foreign-content.js";
import { SkippedLines } from "../input/skipped-lines.js";
import { CLOSED } from "../input/stopping.js";
import { baseName, type FileNameParts, partsOfName, valuesByRole, withoutGz } from "../spec/file-name.js";
import type { Spec } from "../spec/spec.js";
import { shorten } from "../text/characters.js";
import type { Batch } from "./batch.js";
import { BodyReader } from "./body-reader.js";
import type { EnvelopeLine } from "./file-state.js";
import type { SpecSearch } from "./find-start.js";
import type { ValidateOptions } from "./options.js";
import { type Head, type HeadContext, readHead } from "./read-head.js";

/** Where a flux is, among those of its source. */
export interface FluxPlace {
  sourceName: string | null;
  fluxCount: number;
  rank: number;
}

/** Gives one new scan of the same flux. */
export type Rescan = () => AsyncGenerator<Scan, void>;

interface SourceInfo extends FluxPlace {
  rescan?: Rescan | undefined;
  /** Aborted when the source is released. */
  signal: AbortSignal;
}

export class Scan {
  readonly log: DiagnosticLog;
  /** How many fluxes the source holds, this one included. */
  readonly fluxCount: number;
  /** Its place among them, from 0. */
  readonly rank: number;
  /** Undefined unless its source only names its bytes, as a file does. It can be kept for later at no cost. */
  readonly rescan: Rescan | undefined;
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
  readonly #onSkipped: ValidateOptions["onSkipped"];

  constructor(
    search: SpecSearch,
    file: FluxFile,
    { sourceName, fluxCount, rank, rescan, signal }: SourceInfo,
    options: ValidateOptions,
    messages: Wording,
  ) {
    this.#file = file;
    this.#signal = signal;
    this.fluxCount = fluxCount;
    this.rank = rank;
    this.rescan = rescan;
    this.sourceName = sourceName;
    // An archive of several fluxes cannot bear the name of each.
    const names = [fluxCount === 1 ? sourceName : null, file.entry].flatMap((name) =>
      name ? [withoutGz(baseName(name))] : [],
    );
    this.context = { ...search, names, encoding: options.encoding, skipped: new SkippedLines() };
    this.log = new DiagnosticLog(options, this.label, messages);
    this.#onWarning = options.onWarning;
    this.#onSkipped = options.onSkipped;
    if (options.onWarning) this.log.untold = [];
    if (options.onSkipped) this.context.skipped.untold = [];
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
    const named = names.map((name) => partsOfName(context.catalog, name)).find(Boolean);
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
      const start = await readStart(this.#file.chunks, SIGNATURE_BYTES);
      const { entry } = this;
      if (entry !== null && isInnerArchive(entry, start))
        throw new Fatal({ id: "archive/nested", params: { entry: shorten(entry, 200) } });
      const binary = describeBinary(start);
      if (binary) throw new NotAFlux(binary);
      const marked = applyByteOrderMark(start, this.#file.chunks);
      const origin = this.#file.isText ? "text" : marked.origin;
      this.head = await readHead(marked.chunks, this.log, this.context, origin);
      const { spec, state, isBodyReadable } = this.head;
      if (isBodyReadable) this.body = new BodyReader(spec, state);
    } catch (error) {
      await this.#stop(error);
    }
  }

  /**
   * The body, then the checks that need the whole file. Unless `withEachWarning` is set, a batch may lack the warnings
   * that the report only counts.
   */
  batches(withEachWarning = false): AsyncGenerator<Batch, void> {
    if (this.head) this.head.state.wordsEachWarning = withEachWarning || this.#onWarning !== undefined;
    return this.#onWarning || this.#onSkipped ? this.#batchesAfterWarnings() : this.#batches();
  }

  /** Tells `onWarning` of the warnings up to this line, and `onSkipped` of the skipped lines. */
  async tellWarnings(lastLine = Number.POSITIVE_INFINITY): Promise<void> {
    for (const warning of takeUpTo(this.log.untold, lastLine)) await this.#onWarning?.(warning, this.label);
    for (const line of takeUpTo(this.context.skipped.untold, lastLine)) await this.#onSkipped?.(line, this.label);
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
    const damage = this.#file.isPacked && isOfContent ? await findDamage(this.#file) : undefined;
    this.checkOpen();
    // Damage can make an endless line, in a file that is not too large at all.
    if (!damage || id !== "limit/line") this.log.add(null, error.line, error.finding);
    if (damage) this.log.add(null, null, damage.finding);
    this.isNoFlux = error instanceof NotAFlux && !damage;
  }
}

function soundValue(line: EnvelopeLine | undefined): object | null {
  return line?.sound ? line.value : null;
}

function takeUpTo<Item extends { line: number | null }>(untold: Item[] | undefined, lastLine: number): Item[] {
  const items = untold ?? [];
  const later = items.findIndex(({ line }) => (line ?? 0) > lastLine);
  return items.splice(0, later < 0 ? items.length : later);
}
