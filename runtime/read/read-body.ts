import type { Feature, RecordSink, Row } from "../codec.js";
import { type Diagnostic, Fatal } from "../diagnostics.js";
import type { LineEncoding } from "../input/decode-line.js";
import type { Line } from "../input/line-buffer.js";
import type { Section } from "../layout.js";
import type { Spec } from "../spec.js";
import { type Batch, emptyBatch } from "./batch.js";
import type { EnvelopeLine, FileState } from "./file-state.js";
import type { Observer } from "./observer.js";
import type { LineReading } from "./read-line.js";
import { RecordCount } from "./record-count.js";
import { lastLine } from "./rows.js";

/** For a spec whose body is more than one table. */
export interface BodyFeature extends Feature {
  Body?: typeof BodyReader;
}

/** Gathers a body's records in batches: those that the codec reads at once, and those that need care. Then its footer. */
export class BodyReader implements RecordSink {
  recordCount = 0;
  rejectedCount = 0;
  footer: EnvelopeLine | undefined;
  /** The footer, once it is met. It is not taken. */
  #footerRow: Row | undefined;
  protected batch: Batch = emptyBatch();
  readonly #done: Batch[] = [];
  readonly #spec: Spec;
  protected readonly state: FileState;
  protected readonly observers: Observer[];

  constructor(spec: Spec, state: FileState) {
    this.#spec = spec;
    this.state = state;
    this.observers = [new RecordCount(spec, state.log)];
  }

  /** Reads a run of the lines that are buffered. False when there are no more, or at the footer. */
  readSome(): boolean {
    return this.state.codec.readRun(this.state.lines, this);
  }

  /** Buffers more lines. False at the end of the body. */
  async fill(): Promise<boolean> {
    return !this.#footerRow && this.state.lines.fillMore();
  }

  /** Hands over what was read so far, in the file's order. */
  takeBatches(): Batch[] {
    this.closeBatch();
    return this.#done.splice(0);
  }

  /** Reads the footer, and makes the checks that need the whole file. */
  async finish(): Promise<void> {
    const spec = this.#spec;
    const state = this.state;
    const footerRow = this.#footerRow;
    if (spec.footer && footerRow) {
      this.footer = state.takeEnvelopeLine("footer", spec.footer, footerRow);
    } else if (spec.footer) {
      const cause = "the file ends before its footer: probably a download cut short; download it again";
      state.log.add("footer", state.lines.lineNumber - 1, { code: "missing-footer", cause });
    }
    for (const observer of this.observers) observer.conclude(this.footer);
    const after = this.footer && (await state.peekRow());
    const cause = "lines follow the footer and were not read: probably two files joined; split them";
    if (after) throw new Fatal("after-footer", cause, after.line.number);
  }

  admits(encoding: LineEncoding): boolean {
    return this.state.encodings.admits(encoding);
  }

  deliver(type: Section, record: object, line: number): void {
    const broken = type.check && this.state.codec.check(type, record);
    const warnings = broken && this.state.report("body", line, broken);
    this.#observe(type, record, line);
    this.keep(record, line, warnings);
  }

  readCarefully(): boolean {
    const state = this.state;
    const { lines, codec } = state;
    const start = lines.position;
    lines.skipLinesOf(state.blank);
    if (lines.position > start) return true;
    const row = codec.splitRow(lines, lines.peek() as Line, true);
    if (row === "wait") return false;
    const type = codec.identify(row);
    if (type === "footer") {
      this.#footerRow = row;
      return false;
    }
    lines.take(lastLine(row));
    if (type === "cut footer" || codec.isBlank(row)) return true;
    const mayBeLabels = this.recordCount + this.rejectedCount === 0 && !row.fault && !codec.dialect.columnNames;
    const labels = mayBeLabels && state.takeLabels(row);
    if (labels) state.report("body", row.line.number, labels);
    else this.#readRecord(type, row);
    return true;
  }

  #readRecord(type: Section, row: Row): void {
    const line = row.line.number;
    if (row.endless) throw new Fatal("quote", row.fault?.cause ?? "", line);
    const mayBeCut = lastLine(row).unterminated && this.#spec.footer !== null;
    const { value, sound, diagnostics } = this.read(type, row, mayBeCut);
    this.#observe(type, sound ? value : null, line);
    if (sound) {
      this.keep(value as object, line, diagnostics.length > 0 ? diagnostics : undefined);
      return;
    }
    this.batch.rejects.push({ line, text: row.text, diagnostics });
    this.rejectedCount++;
  }

  protected read(type: Section, row: Row, mayBeCut: boolean): LineReading {
    return this.state.read("body", type, row, mayBeCut);
  }

  /** A sound record, which the observers have seen. */
  protected keep(record: object, line: number, warnings: Diagnostic[] | undefined): void {
    if (this.batch.rejects.length > 0) this.closeBatch();
    const batch = this.batch;
    if (warnings !== undefined) batch.warnings.set(batch.records.length, warnings);
    batch.records.push(record);
    batch.lines.push(line);
    this.recordCount++;
  }

  #observe(type: Section, record: object | null, line: number): void {
    const observers = this.observers;
    // Not `for…of`, whose longer bytecode keeps V8 from inlining the path of each record.
    for (let index = 0; index < observers.length; index++) observers[index]?.see(type, record, line);
  }

  protected closeBatch(): void {
    if (this.batch.records.length + this.batch.rejects.length === 0) return;
    this.#done.push(this.batch);
    this.batch = emptyBatch();
  }
}
