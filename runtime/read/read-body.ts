import { type Diagnostic, type Finding, isError } from "../diagnostics.js";
import type { Values } from "../document.js";
import { Cursor } from "../fields/cursor.js";
import type { Line } from "../input/line-buffer.js";
import { splitCells } from "../input/split-cells.js";
import { RuleChecker } from "../rules.js";
import type { Spec } from "../spec.js";
import { type Batch, emptyBatch } from "./batch.js";
import { lineAbove, WidthRule } from "./body-width.js";
import { filledWidth, readCells } from "./cells.js";
import { isColumnNames, takeColumnNames } from "./column-names.js";
import type { FileState, SplitRow } from "./file-state.js";
import { joinQuotedLines } from "./join-lines.js";
import { footerLookalike, isCutFooter, isFooter } from "./read-footer.js";
import type { Head } from "./read-head.js";

/** Reads body lines: with the cursor where it can, carefully where it must. */
export class BodyReader {
  recordCount = 0;
  rejectedCount = 0;
  /** The footer, once it is met. It is not taken. */
  footerRow: SplitRow | undefined;
  readonly width: WidthRule;
  private batch = emptyBatch();
  private readonly done: Batch[] = [];
  private readonly spec: Spec;
  private readonly state: FileState;
  private readonly cursor: Cursor;
  private readonly rules: RuleChecker;
  private readonly lookalike: { name: string; text: string } | undefined;

  constructor({ spec, state, above }: Head) {
    this.spec = spec;
    this.state = state;
    this.width = new WidthRule(spec.widths, above);
    this.cursor = new Cursor(state.dialect);
    this.rules = new RuleChecker(spec.body.fields);
    this.lookalike = footerLookalike(spec);
  }

  /** Reads the lines that fit the cursor's window. False when it stopped for want of lines, or at the footer. */
  readSome(): boolean {
    const { lines } = this.state;
    const base = lines.position;
    const size = this.cursor.load(lines.bytes.subarray(base, Math.max(base, lines.terminatedEnd)));
    // The window's last line may be cut, and is left for the next one.
    let whole = base + size;
    while (whole > base && lines.bytes[whole - 1] !== 0x0a && lines.bytes[whole - 1] !== 0x0d) whole--;
    do {
      if (lines.position >= lines.end) return false;
      if (!(lines.position < whole && this.readFast(base)) && !this.readCarefully()) return false;
    } while (lines.position < whole);
    return true;
  }

  /** Hands over what was read so far, in the file's order. */
  takeBatches(): Batch[] {
    this.closeBatch();
    return this.done.splice(0);
  }

  private readFast(base: number): boolean {
    const { cursor, state, lookalike } = this;
    const { lines } = state;
    const { body } = this.spec;
    const width = this.width.fixed;
    const start = lines.position - base;
    // A line that starts with a quote usually has many.
    if (width === undefined || lines.bytes[lines.position] === 0x22) return false;
    cursor.startLine(start);
    const record = body.read(cursor);
    // A line shorter than its width holds only separators.
    if (!cursor.succeeded(body.fields.length - width) || cursor.lineEnd - start < width) return false;
    if (
      lookalike !== undefined &&
      String((record as Values)[lookalike.name]).toUpperCase() === lookalike.text.toUpperCase()
    )
      return false;
    if (!state.encodings.admits(cursor.encoding)) return false;
    lines.position = lines.afterLineEnd(base + cursor.lineEnd);
    this.deliver(record, lines.lineNumber++, undefined);
    return true;
  }

  private readCarefully(): boolean {
    const { state, spec } = this;
    const { separator } = state.dialect;
    const start = state.lines.position;
    state.lines.skipLinesOf(state.blank);
    if (state.lines.position > start) return true;
    const line = state.lines.peek() as Line;
    const split = splitCells(line.text, separator);
    const row = { line, cells: split.cells };

    if (filledWidth(row.cells) === 0) {
      state.lines.take(line);
    } else if (isFooter(spec, row.cells, state.dialect)) {
      if (line.unterminated && isCutFooter(spec, row.cells)) state.lines.take(line);
      else this.footerRow = row;
    } else if (
      this.recordCount + this.rejectedCount === 0 &&
      !spec.dialect.columnNames &&
      isColumnNames(spec, row.cells)
    ) {
      takeColumnNames(state, spec, row);
      this.width.above = lineAbove(row.cells);
    } else {
      const joined = joinQuotedLines(state.lines, line, split, this.width, separator);
      if (joined === "wait") return false;
      const { lines, text, cells } = joined ?? { lines: [line], text: line.text, cells: row.cells };
      this.readRecord(lines, text, cells);
    }
    return this.footerRow === undefined;
  }

  private readRecord(lines: readonly Line[], text: string, cells: readonly string[]): void {
    const { state, spec } = this;
    const { number } = lines[0] as Line;
    const last = lines.at(-1) as Line;
    state.lines.take(last);
    const diagnostics: Diagnostic[] = [];
    for (const line of lines)
      diagnostics.push(...state.report("body", line.number, state.encodings.check(line, cells, spec.body.fields)));
    const width = this.width.fit(cells);
    if (width === undefined) {
      const cause = this.width.describeMisfit(cells.length, state.dialect.separator);
      diagnostics.push(...state.report("body", number, [{ code: "field-count", cause }]));
      this.reject(number, text, diagnostics);
      return;
    }
    this.width.fixed = width;
    const { value, findings } = readCells(
      spec.body,
      width < cells.length ? cells.slice(0, width) : cells,
      state.dialect,
      state.log.allow,
    );
    if (width < cells.length)
      findings.push({ code: "normalized", cause: "empty fields at the end of the line were dropped" });
    else if (last.unterminated && spec.footer) findings.push(...this.cutValue(cells));
    diagnostics.push(...state.report("body", number, findings));
    if (diagnostics.some(isError)) this.reject(number, text, diagnostics);
    else this.deliver(value, number, diagnostics.length > 0 ? diagnostics : undefined);
  }

  /** A file cut inside a line's last text or number leaves a value that looks sound. */
  private cutValue(cells: readonly string[]): Finding[] {
    const field = this.spec.body.fields[cells.length - 1];
    const value = cells.at(-1);
    const canBeCut = value && (field?.numeric || field?.kind === "text" || field?.kind === "openCode");
    return canBeCut
      ? [{ code: "missing-footer", cause: "the file stops in this value, which may be incomplete", field, value }]
      : [];
  }

  private deliver(record: object, line: number, warnings: Diagnostic[] | undefined): void {
    const { rules } = this;
    if (this.batch.rejects.length > 0) this.closeBatch();
    const { batch } = this;
    this.spec.body.check?.(record, rules);
    const all =
      rules.findings.length === 0
        ? warnings
        : [...(warnings ?? []), ...this.state.report("body", line, rules.findings.splice(0))];
    if (all !== undefined) batch.warnings.set(batch.records.length, all);
    batch.records.push(record);
    batch.lines.push(line);
    this.recordCount++;
  }

  private reject(line: number, text: string, diagnostics: Diagnostic[]): void {
    this.batch.rejects.push({ line, text, diagnostics });
    this.rejectedCount++;
  }

  private closeBatch(): void {
    if (this.batch.records.length + this.batch.rejects.length === 0) return;
    this.done.push(this.batch);
    this.batch = emptyBatch();
  }
}
