// Which records of several fluxes go into one output, so that adding them up counts nothing twice. It needs no Node.

import type { Diagnostic, FluxError, Spec, ValidateOptions } from "gazflux/runtime";
import type { Batch, FluxScan } from "gazflux/tools";
import { type Admission, Arbiter, Copies, type OnBatch, reportDoubts, type Verdict } from "../runtime/internal.js";
import { firstCorrectionIn } from "./corrections.js";

export interface SelectionOptions {
  /** Only the records in force, over all the sources. Files are read twice, and the records of other sources are held in memory. */
  current?: boolean | undefined;
  /** Every line of several fluxes, corrected and deleted ones included. Without it or `current`, a correction is an error. */
  allLines?: boolean | undefined;
}

export interface Outcome extends Verdict {
  /** One for each doubt. */
  diagnostics: Diagnostic[];
  /** Set if the doubts stop the figures. */
  error: FluxError | undefined;
}

export class Selection {
  private readonly options: SelectionOptions & ValidateOptions;
  private readonly hasOneSource: boolean;
  private readonly copies: Copies;
  private readonly arbiter: Arbiter | undefined;
  private readonly onBatch: OnBatch;
  private fluxCount = 0;
  private correction: { file: string; line: number } | undefined;

  /** `onBatch` is told of each batch of the fluxes that are taken, and again if `current` reads them again. */
  constructor(
    specs: readonly Spec[],
    options: SelectionOptions & ValidateOptions,
    sourceCount: number,
    onBatch: OnBatch,
  ) {
    if (options.current && options.allLines) throw new RangeError("current and allLines exclude each other; keep one");
    this.options = options;
    this.hasOneSource = sourceCount === 1;
    this.copies = new Copies(options.current === true);
    this.onBatch = onBatch;
    this.arbiter = options.current ? new Arbiter(specs, { onBatch }) : undefined;
  }

  /** With `current`, a flux's batches are only to be read: `judge` gives the records to write. */
  async admit(flux: FluxScan, file: string): Promise<Admission> {
    const { scan } = flux;
    if (this.isRefused()) return flux.drain().then(() => ({}));
    const isAlone = this.hasOneSource && scan.fluxCount === 1 && scan.spec !== null;
    const { batches, original }: Admission = isAlone
      ? { batches: scan.batches() }
      : await this.copies.admit(scan, file);
    if (!batches) return { original };
    this.fluxCount++;
    if (this.arbiter) return { batches: this.arbiter.read(scan, batches, file) };
    return { batches: this.untilCorrected(flux, batches, file, isAlone || this.options.allLines === true) };
  }

  /** With `current`, once every flux is read. */
  async judge(): Promise<Outcome> {
    const verdict = await (this.arbiter as Arbiter).judge();
    return { ...verdict, ...(await reportDoubts(verdict.doubts, this.options)) };
  }

  private isRefused(): boolean {
    return this.correction !== undefined && this.fluxCount > 1;
  }

  private async *untilCorrected(
    flux: FluxScan,
    batches: AsyncIterable<Batch>,
    file: string,
    takesAll: boolean,
  ): AsyncGenerator<Batch> {
    for await (const batch of batches) {
      const line = takesAll || this.correction ? undefined : firstCorrectionIn(batch, flux.spec as Spec);
      if (line !== undefined) this.correction = { file, line };
      this.onBatch(batch, flux.spec as Spec, file);
      if (!this.isRefused()) yield batch;
    }
    if (this.correction && this.isRefused())
      flux.scan.log.add(null, null, { id: "unmatchable/corrections", params: this.correction });
  }
}
