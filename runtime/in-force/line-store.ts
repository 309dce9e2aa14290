// The lines that wait to be judged. A record takes ten times the room of what matching needs, so only that is kept of a
// file that can be read again.

import type { Batch } from "../read/batch.js";
import type { Rescan } from "../read/scan.js";
import { changedError } from "../read/scan-source.js";
import type { Spec } from "../spec/spec.js";
import type { Field } from "../tables/field.js";
import type { Values } from "../tables/values.js";
import { earlierFirst, type FluxRank } from "./flux-order.js";
import type { KeptLine, ReadFlux } from "./kept-line.js";

/** Told of each batch that is read, the first time or again. */
export type OnBatch = (batch: Batch, spec: Spec, file: string | null) => void;

export interface StoredFile extends FluxRank {
  spec: Spec;
  file: string | null;
  /** Undefined if its records are held. */
  rescan: Rescan | undefined;
}

const LINES_PER_RUN = 500;

/** Each line is known by its `id`. */
export class LineStore {
  private readonly files: (StoredFile & { firstId: number })[] = [];
  private readonly fluxes: ReadFlux[] = [];
  private readonly numbers: number[] = [];
  /** The values of each line's `matched` fields, as one text, unless its record is held. */
  private readonly summaries: (string | undefined)[] = [];
  private readonly records: (Values | undefined)[] = [];
  private holdsRecords = true;
  private readonly onBatch: OnBatch | undefined;

  constructor(onBatch?: OnBatch) {
    this.onBatch = onBatch;
  }

  get size(): number {
    return this.numbers.length;
  }

  /** The lines that are added next are of this file. */
  startFile(file: StoredFile): void {
    this.files.push({ ...file, firstId: this.size });
    this.holdsRecords = file.rescan === undefined;
  }

  /** With `isNeeded`, the record is held even if its file can be read again. */
  add(flux: ReadFlux, record: Values, line: number, isNeeded: boolean): number {
    const isHeld = this.holdsRecords || isNeeded;
    this.fluxes.push(flux);
    this.summaries.push(isHeld ? undefined : summaryOf(flux, record));
    this.records.push(isHeld ? record : undefined);
    return this.numbers.push(line) - 1;
  }

  /** For a line whose record will never be asked for. */
  forgetRecord(id: number): void {
    this.summaries[id] = this.summaryAt(id);
    this.records[id] = undefined;
  }

  fluxAt(id: number): ReadFlux {
    return this.fluxes[id] as ReadFlux;
  }

  /** Whether matching cannot tell two lines of one key apart. */
  areAlike(id: number, other: number): boolean {
    return this.fluxAt(id).section === this.fluxAt(other).section && this.summaryAt(id) === this.summaryAt(other);
  }

  /** With its whole record if that is held, and else with its `matched` fields. */
  lineAt(id: number, record = this.records[id] ?? this.matchedValuesAt(id)): KeptLine {
    return { id, record, flux: this.fluxAt(id), line: this.numbers[id] as number, doubt: null };
  }

  /** From now on, these lines have their whole records. */
  async hold(ids: readonly number[]): Promise<void> {
    if (ids.length === 0) return;
    const wanted = new Uint8Array(this.size);
    for (const id of ids) wanted[id] = 1;
    for await (const lines of this.wholeLines(wanted)) for (const { id, record } of lines) this.records[id] = record;
  }

  /** The lines whose `id` has a 1, in the order of their files' headers. Each run is of one file. */
  async *wholeLines(wanted: Uint8Array): AsyncGenerator<KeptLine[], void> {
    const spans = this.files.map((file, index) => ({ file, end: this.files[index + 1]?.firstId ?? this.size }));
    for (const { file, end } of spans.sort((a, b) => earlierFirst(a.file, b.file))) {
      const ids: number[] = [];
      for (let id = file.firstId; id < end; id++) if (wanted[id] === 1) ids.push(id);
      if (ids.some((id) => this.records[id] === undefined)) yield* this.readAgain(file, ids);
      else
        for (let start = 0; start < ids.length; start += LINES_PER_RUN)
          yield ids.slice(start, start + LINES_PER_RUN).map((id) => this.lineAt(id));
    }
  }

  private async *readAgain(
    { spec, file, rescan }: StoredFile,
    ids: readonly number[],
  ): AsyncGenerator<KeptLine[], void> {
    let found = 0;
    for await (const scan of (rescan as Rescan)()) {
      for await (const batch of scan.batches()) {
        this.onBatch?.(batch, spec, file);
        const lines: KeptLine[] = [];
        for (let index = 0; index < batch.lines.length && found < ids.length; index++) {
          const id = ids[found] as number;
          if (batch.lines[index] !== this.numbers[id]) continue;
          lines.push(this.lineAt(id, batch.records[index] as Values));
          found++;
        }
        if (lines.length > 0) yield lines;
      }
      if (found < ids.length || scan.log.failedBeyondRecords) throw changedError(file);
    }
  }

  private summaryAt(id: number): string {
    return this.summaries[id] ?? summaryOf(this.fluxAt(id), this.records[id] as Values);
  }

  private matchedValuesAt(id: number): Values {
    const texts = this.summaryAt(id).split("\0");
    const record: Values = {};
    for (const [index, field] of this.fluxAt(id).matched.entries()) record[field.name] = revived(field, texts[index]);
    return record;
  }
}

function summaryOf({ matched }: ReadFlux, record: Values): string {
  // No value holds a NUL.
  return matched.map(({ name }) => record[name]).join("\0");
}

/** The reverse of `String`, with "" for null. */
function revived({ kind }: Field, text: string | undefined): unknown {
  if (!text) return null;
  if (kind === "integer" || kind === "decimal") return Number(text);
  if (kind === "bigint") return BigInt(text);
  return kind === "flag" ? text === "true" : text;
}
