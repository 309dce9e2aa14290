import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { Fatal, type Finding } from "../diagnostics/finding.js";
import type { Line } from "../input/line-buffer.js";
import { checkRules } from "../rules/check-rules.js";
import type { Spec } from "../spec/spec.js";
import { mismatches } from "../structure/same-as.js";
import type { StructureChecks } from "../structure/structure-checks.js";
import { envelopeLineCount, type RecordType, type Section } from "../tables/layout.js";
import type { LineEncoding } from "../text/decode-line.js";
import { keyAfterFooter } from "./allowing-keys.js";
import { type Batch, emptyBatch } from "./batch.js";
import { type Row, structureOf } from "./codec.js";
import { type FastReader, type RecordSink, readWindow } from "./fast-reader.js";
import type { EnvelopeLine, FileState } from "./file-state.js";
import { lastLine } from "./look-ahead.js";
import type { LineReading } from "./read-line.js";
import { checkRecordCount } from "./record-count.js";

/**
 * Reads a body into batches of records, whether they come from the fast path or the careful reader. Then reads the
 * footer.
 */
export class BodyReader implements RecordSink {
  recordCount = 0;
  rejectedCount = 0;
  footer: EnvelopeLine | undefined;
  /** The footer, once it is found. It stays in the line buffer until `finish`. */
  #footerRow: Row | undefined;
  #batch: Batch = emptyBatch();
  readonly #done: Batch[] = [];
  readonly #spec: Spec;
  readonly #state: FileState;
  readonly #structure: StructureChecks | undefined;
  /** A group or a total was found wrong. */
  #hasFailed = false;

  constructor(spec: Spec, state: FileState) {
    this.#spec = spec;
    this.#state = state;
    const part = structureOf(spec);
    this.#structure = part && new part.StructureChecks(spec, state.codec.enclosing, state.log);
  }

  /** Reads a run of the lines that are buffered. False when there are no more, or at the footer. */
  readSome(): boolean {
    return readWindow(this.#state.lines, this);
  }

  /** Buffers more lines. False at the end of the body. */
  async fill(): Promise<boolean> {
    return !this.#footerRow && this.#state.lines.fillMore();
  }

  /** Hands over what was read so far, in the file's order. */
  takeBatches(): Batch[] {
    this.#closeBatch();
    return this.#done.splice(0);
  }

  /** Reads the footer, and makes the checks that need the whole file. */
  async finish(): Promise<void> {
    const spec = this.#spec;
    const state = this.#state;
    const footerRow = this.#footerRow;
    if (spec.footer && footerRow) {
      this.footer = state.takeEnvelopeLine("footer", spec.footer, footerRow);
      const miscount = checkRecordCount(
        spec,
        this.footer.value,
        this.recordCount + this.rejectedCount,
        state.lines.skipped.count,
      );
      if (miscount) state.log.add("footer", footerRow.line.number, miscount);
    } else if (spec.footer) {
      state.log.add("footer", state.lines.lineNumber - 1, { id: "missing-footer/file" });
    }
    const fault = state.codec.checkFile?.(this.recordCount + this.rejectedCount + envelopeLineCount(spec));
    if (fault) state.log.add(null, null, fault);
    this.#structure?.endFile(this.footer);
    const after = this.footer && (await state.peekRow());
    if (after)
      throw new Fatal({ id: "after-footer/lines", params: { key: keyAfterFooter(after, spec) } }, after.line.number);
  }

  fastReader(): FastReader | undefined {
    return this.#state.codec.fastReader(this.#state);
  }

  deliver(type: Section, record: object, line: number, encoding: LineEncoding): boolean {
    const structure = this.#structure;
    if (structure !== undefined && !structure.groups.hasOpenParent(type)) return false;
    if (encoding !== "ascii" && !this.#state.encodings.accepts(encoding)) return false;
    let broken = type.check && checkRules(type, record);
    if (structure !== undefined) {
      structure.type = type;
      if (structure.hasLinks && mismatches(type, record, this.#state.codec.enclosing)) return false;
      const repeated = structure.unique?.check(type, record);
      if (repeated) broken = [...(broken ?? []), ...repeated];
    }
    if (broken?.some(({ error }) => error)) return false;
    this.#keep(record, line, broken && this.#state.report("body", line, broken));
    return true;
  }

  readCarefully(): boolean {
    const state = this.#state;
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
    const labels = (mayBeLabels && state.takeLabels(row)) || codec.takeLabelsAgain?.(row);
    if (labels) state.report("body", row.line.number, [labels].flat());
    else this.#readRecord(type, row);
    return true;
  }

  #readRecord(type: Section, row: Row): void {
    const state = this.#state;
    const structure = this.#structure;
    const line = row.line.number;
    if (row.endless) throw new Fatal(row.fault as Finding, line);
    if (structure) structure.type = type;
    const groups = structure?.groups;
    const isIncomplete = (): boolean => this.#spec.footer !== null || groups?.expectsMoreAfter(type) === true;
    const isOrphan = groups !== undefined && !groups.hasOpenParent(type);
    const unique = structure?.unique;
    // Without its parent, its faults would be those of a guess.
    const { value, counts, sound, diagnostics }: LineReading =
      isOrphan && isShapedByParent(type)
        ? { value: {}, sound: false, diagnostics: [] }
        : state.read(
            "body",
            type,
            row,
            lastLine(row).unterminated && isIncomplete(),
            unique && ((read) => unique.check(type, read)),
          );
    if (isOrphan) diagnostics.push(state.log.add("body", line, groups.orphanFinding(type)));
    if (groups && value === null)
      for (const hidden of state.codec.typesHiddenIn(row, type)) groups.addPossibleRecord(hidden, line);
    if (sound && !isOrphan) {
      this.#keep(value as object, line, diagnostics.length > 0 ? diagnostics : undefined);
      return;
    }
    structure?.add(null, line);
    this.#batch.rejects.push({ line, text: row.text, diagnostics });
    this.#batch.rejectForms ??= [];
    this.#batch.rejectForms.push({ table: type, counts });
    this.rejectedCount++;
  }

  /** Adds a sound record to the batch. */
  #keep(record: object, line: number, ownWarnings: Diagnostic[] | undefined): void {
    if (this.#batch.rejects.length > 0) this.#closeBatch();
    const structure = this.#structure;
    const ofTotals = structure === undefined ? undefined : this.#placeIn(structure, record, line);
    const warnings = ofTotals === undefined ? ownWarnings : [...(ownWarnings ?? []), ...ofTotals];
    // A listener is told of a batch's warnings before its records.
    if (warnings !== undefined && this.#state.log.untold) this.#closeBatch();
    const batch = this.#batch;
    if (warnings !== undefined) batch.warnings.set(batch.records.length, warnings);
    batch.records.push(record);
    batch.lines.push(line);
    if (structure !== undefined && this.#spec.recordTypes) {
      batch.parents ??= [];
      batch.parents.push(structure.groups.parents);
      batch.isAfterFailure = this.#hasFailed;
    }
    this.recordCount++;
  }

  /** Checks a record against its groups and totals, and returns their warnings. The file's first error starts a new batch. */
  #placeIn(structure: StructureChecks, record: object, line: number): Diagnostic[] | undefined {
    const warnings = structure.add(record, line);
    if (!this.#hasFailed && this.#state.log.fileErrorCount > 0) {
      this.#closeBatch();
      this.#hasFailed = true;
    }
    return warnings;
  }

  #closeBatch(): void {
    if (this.#batch.records.length + this.#batch.rejects.length === 0) return;
    this.#done.push(this.#batch);
    this.#batch = emptyBatch();
  }
}

function isShapedByParent({ when = [], fields }: Section & Partial<RecordType>): boolean {
  return when.some(({ of }) => of) || fields.some(({ repeat }) => repeat?.by?.of);
}
