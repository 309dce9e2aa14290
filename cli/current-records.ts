// `decode --current`: every flux is read first, and then the records in force are written.

import type { Spec } from "gazflux/runtime";
import { withSource } from "../runtime/internal.js";
import { recordsOf } from "../toolkit/selected-records.js";
import type { Outcome, Selection } from "../toolkit/selection.js";
import { formatDoubts } from "./formats/text-report.js";
import type { TextWords } from "./formats/text-words.js";
import { keepHeapSmall } from "./heap.js";
import { startProgress } from "./progress.js";
import { type Writer, writeRecords } from "./record-outputs.js";
import { thisRun } from "./run.js";
import { FAULTY, failWith } from "./status.js";
import { painterFor, tell } from "./terminal.js";

export class CurrentRecords {
  private readonly writers = new Map<Spec, readonly Writer[]>();
  private readonly counts = { files: 0, repeats: 0, rejects: 0 };
  private verdict: Outcome | undefined;

  constructor() {
    keepHeapSmall();
  }

  /** Known once the records are written. */
  async doubts(): Promise<object[]> {
    return (await this.verdict?.wholeDoubts())?.map(withSource) ?? [];
  }

  /** `writers` are those that the flux's records will go to. */
  addFlux(spec: Spec, writers: readonly Writer[], rejectedCount: number): void {
    this.writers.set(spec, writers);
    this.counts.files++;
    this.counts.rejects += rejectedCount;
  }

  addCopy(): void {
    this.counts.files++;
    this.counts.repeats++;
  }

  async write(selection: Selection): Promise<void> {
    this.verdict = await selection.judge();
    const { count, inForce, error } = this.verdict;
    if (error) return failWith(FAULTY);
    const progress = startProgress(count);
    for await (const lines of inForce()) {
      const { spec, records } = recordsOf(lines);
      await writeRecords(records, this.writers.get(spec) ?? []);
      progress.advance?.(records.length);
    }
    progress.end();
    for (const { writer, output } of [...this.writers.values()].flat()) await output.write(writer.end());
  }

  /** The doubts, then one last line. */
  tellOutcome(words: TextWords): void {
    if (!this.verdict) {
      tell(words.nothingInForce);
      return;
    }
    const { count, diagnostics, error } = this.verdict;
    for (const line of formatDoubts(diagnostics, painterFor(thisRun.streams.stderr), words)) tell(line);
    const doubts = diagnostics.length;
    tell(error ? words.stoppedByDoubts(doubts) : words.inForce({ ...this.counts, records: count, doubts }));
  }
}
