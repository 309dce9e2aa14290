// Which records of several fluxes go into one output, so that adding them up counts nothing twice. It needs no Node.

import type { Diagnostic, FluxError, Source, Spec, ValidateOptions } from "gazflux/runtime";
import type { Batch, FluxScan } from "gazflux/tools";
import { type Admission, Copies, type KeptLine, Ledger, reportDoubts } from "../runtime/internal.js";
import { firstCorrectionIn } from "./corrections.js";

export interface SelectionOptions {
  /** Only the records in force, over all the sources. They are all held in memory. */
  current?: boolean | undefined;
  /** Every line of several fluxes, corrected and deleted ones included. Without it or `current`, a correction is an error. */
  allLines?: boolean | undefined;
}

export interface Verdict {
  inForce: KeptLine[];
  doubts: KeptLine[];
  /** One for each doubt. */
  diagnostics: Diagnostic[];
  /** Set if the doubts stop the figures. */
  error: FluxError | undefined;
}

export class Selection {
  private readonly options: SelectionOptions & ValidateOptions;
  private readonly hasOneSource: boolean;
  private readonly copies: Copies;
  private readonly ledger: Ledger | undefined;
  private fluxCount = 0;
  private correction: { file: string; line: number } | undefined;

  constructor(specs: readonly Spec[], options: SelectionOptions & ValidateOptions, sourceCount: number) {
    if (options.current && options.allLines) throw new RangeError("current and allLines exclude each other; keep one");
    this.options = options;
    this.hasOneSource = sourceCount === 1;
    this.copies = new Copies(specs, options, options.current === true);
    this.ledger = options.current ? new Ledger(specs) : undefined;
  }

  /** With `current`, a flux's batches are only to be read: `judge` gives the records to write. */
  async admit(flux: FluxScan, source: Source, file: string): Promise<Admission> {
    const { scan } = flux;
    if (this.isRefused()) return flux.drain().then(() => ({}));
    const isAlone = this.hasOneSource && scan.fluxCount === 1 && scan.spec !== null;
    const { batches, original }: Admission = isAlone
      ? { batches: scan.batches() }
      : await this.copies.admit(scan, source, file);
    if (!batches) return { original };
    this.fluxCount++;
    if (this.ledger) return { batches: this.ledger.read(scan, batches, file) };
    return { batches: isAlone || this.options.allLines ? batches : this.untilCorrected(flux, batches, file) };
  }

  /** Call it once every flux is read. Without `current`, it gives nothing. */
  async judge(): Promise<Verdict> {
    const { inForce = [], doubts = [] } = this.ledger?.judge() ?? {};
    return { inForce, doubts, ...(await reportDoubts(doubts, this.options)) };
  }

  private isRefused(): boolean {
    return this.correction !== undefined && this.fluxCount > 1;
  }

  private async *untilCorrected(flux: FluxScan, batches: AsyncIterable<Batch>, file: string): AsyncGenerator<Batch> {
    for await (const batch of batches) {
      const line = this.correction ? undefined : firstCorrectionIn(batch, flux.spec as Spec);
      if (line !== undefined) this.correction = { file, line };
      if (!this.isRefused()) yield batch;
    }
    if (this.correction && this.isRefused())
      flux.scan.log.add(null, null, { id: "unmatchable/corrections", params: this.correction });
  }
}
