// `decode --current`: every flux is read first, and then the records in force are written.

import type { Doubt, Spec } from "gazflux/runtime";
import type { Batch, FluxScan, Values } from "gazflux/tools";
import { Ledger, printable, withSource } from "../runtime/internal.js";
import type { TextWords } from "./formats/text-words.js";
import { keepHeapSmall } from "./heap.js";
import { startProgress } from "./progress.js";
import { type Writer, writeRecords } from "./record-outputs.js";
import { painterFor, tell } from "./terminal.js";

const RECORDS_PER_WRITE = 500;

export class CurrentRecords {
  /** Known once the records are written. */
  doubts: Doubt<Values>[] = [];
  private readonly words: TextWords;
  private readonly ledger: Ledger;
  private readonly writers = new Map<Spec, readonly Writer[]>();
  private readonly counts = { files: 0, records: 0, rejects: 0 };

  constructor(specs: readonly Spec[], words: TextWords) {
    this.words = words;
    this.ledger = new Ledger(specs);
    keepHeapSmall();
  }

  /** In place of `scan.batches()`. `writers` are those that its records will go to. */
  async *read(scan: FluxScan, file: string, writers: readonly Writer[]): AsyncGenerator<Batch, void> {
    if (scan.spec) this.writers.set(scan.spec, writers);
    const { repeatCount } = this.ledger;
    yield* this.ledger.read(scan.scan, file);
    this.counts.files++;
    if (this.ledger.repeatCount === repeatCount) this.counts.rejects += scan.report.rejectedCount;
  }

  async write(): Promise<void> {
    const { inForce, doubts } = this.ledger.judge();
    this.counts.records = inForce.length;
    this.doubts = doubts.map(withSource) as Doubt<Values>[];
    const progress = startProgress(inForce.length);
    let records: Values[] = [];
    for (const [index, { record, flux }] of inForce.entries()) {
      if (records.push(record) < RECORDS_PER_WRITE && inForce[index + 1]?.flux === flux) continue;
      await writeRecords(records, this.writers.get(flux.spec) ?? []);
      progress.advance?.(records.length);
      records = [];
    }
    progress.end();
    for (const { writer, output } of [...this.writers.values()].flat()) await output.write(writer.end());
  }

  /** The doubts, then one last line. */
  tellOutcome(hasFailed: boolean): void {
    const { words, doubts } = this;
    const label = painterFor(process.stderr)("yellow", words.doubt);
    for (const { doubt, file, line } of doubts)
      tell(`${printable(`${file}:${line}`)}: ${label}${words.colon}${words.doubts[doubt]} [${doubt}]`);
    const counts = { ...this.counts, repeats: this.ledger.repeatCount, doubts: doubts.length };
    tell(hasFailed ? words.nothingInForce : words.inForce(counts));
  }
}
