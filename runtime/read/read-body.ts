import { type Diagnostic, Fatal, type Finding, isError } from "../diagnostics.js";
import type { Values } from "../document.js";
import { Cursor } from "../fields/cursor.js";
import type { Line } from "../input/line-buffer.js";
import type { SplitLine } from "../input/split-cells.js";
import { RuleChecker } from "../rules/rule-checker.js";
import type { Spec } from "../spec.js";
import { type Batch, emptyBatch } from "./batch.js";
import { lineAbove, WidthRule } from "./body-width.js";
import { type Columns, isColumnNames, matchNames } from "./column-names.js";
import type { FileState } from "./file-state.js";
import { footerLookalike, isCutFooter, isFooter } from "./read-footer.js";
import type { Head } from "./read-head.js";
import { isBlank, lastLine, type RecordShape, type Row, rowAt } from "./rows.js";

const QUOTE = 0x22;

/** Reads body lines: with the cursor where it can, carefully where it must. */
export class BodyReader {
  recordCount = 0;
  rejectedCount = 0;
  /** The footer, once it is met. It is not taken. */
  footerRow: Row | undefined;
  /** For each field, its column. Undefined where each is in its place. */
  readonly columns: readonly number[] | undefined;
  private readonly width: WidthRule;
  private readonly shape: RecordShape;
  private readonly cursorFits: boolean;
  private batch = emptyBatch();
  private readonly done: Batch[] = [];
  private readonly spec: Spec;
  private readonly state: FileState;
  private readonly cursor: Cursor;
  private readonly rules: RuleChecker;
  private readonly lookalike: { name: string; text: string } | undefined;

  constructor({ spec, state, above }: Head, columns: Columns | undefined) {
    this.spec = spec;
    this.state = state;
    this.width = new WidthRule(columns ? [columns.count] : spec.widths, above);
    this.shape = { spec, width: this.width };
    const inPlace =
      columns?.count === columns?.ofFields.length && columns?.ofFields.every((column, index) => column === index);
    this.columns = inPlace ? undefined : columns?.ofFields;
    // The cursor would read a code through a separator that it holds.
    this.cursorFits = !this.columns && !spec.body.fields.some(({ codes }) => codes?.anyHolds(state.dialect.separator));
    this.cursor = new Cursor(state.dialect);
    this.rules = Object.assign(new RuleChecker(), { fields: spec.body.fields });
    this.lookalike = footerLookalike(spec);
  }

  /** How many of the spec's fields the file has: all, until a line says otherwise. */
  get fieldCount(): number {
    return this.columns?.length ?? this.width.widest;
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
      if (!(lines.position < whole && this.cursorFits && this.readFast(base)) && !this.readCarefully()) return false;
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
    if (width === undefined || lines.bytes[lines.position] === QUOTE) return false;
    cursor.startLine(start);
    const record = body.read(cursor);
    // A line shorter than its width holds only separators.
    if (!cursor.succeeded(body.fields.length - width) || cursor.lineEnd - start < width) return false;
    if (
      lookalike !== undefined &&
      String((record as Values)[lookalike.name]).toUpperCase() === lookalike.text.toUpperCase()
    )
      return false;
    if (
      state.dialect.quoting === "rfc4180" &&
      lines.bytes.subarray(lines.position, base + cursor.lineEnd).includes(QUOTE)
    )
      return false;
    if (!state.encodings.admits(cursor.encoding)) return false;
    lines.position = lines.afterLineEnd(base + cursor.lineEnd);
    this.deliver(record, lines.lineNumber++, undefined);
    return true;
  }

  private readCarefully(): boolean {
    const { state, spec } = this;
    const { lines, dialect } = state;
    const start = lines.position;
    lines.skipLinesOf(state.blank);
    if (lines.position > start) return true;
    const row = rowAt(lines, lines.peek() as Line, dialect, this.shape);
    if (row === "wait") return false;
    const { cells } = row.split;
    const atFooter = isFooter(spec, cells, dialect, this.width.widths);
    if (atFooter && !(row.line.unterminated && isCutFooter(spec, cells))) {
      this.footerRow = row;
      return false;
    }
    lines.take(lastLine(row));
    if (atFooter || isBlank(row.split, dialect)) return true;
    const isFirst = this.recordCount + this.rejectedCount === 0;
    if (isFirst && !row.fault && !dialect.columnNames && isColumnNames(spec, cells)) this.skipLabels(row);
    else this.readRecord(row);
    return true;
  }

  /** The spec reads by position, so labels in another order would be misread: they end the reading. */
  private skipLabels({ line, split: { cells } }: Row): void {
    for (const [index, field] of matchNames(this.spec.body.fields, cells).entries()) {
      if (!field || field.number === index + 1) continue;
      const cause = `column ${index + 1} is "${field.label}", which the spec has as column ${field.number}; restore the columns and their order`;
      throw new Fatal("column-names", cause, line.number);
    }
    this.state.report("body", line.number, [
      ...this.state.encodings.check(line, cells, []),
      { code: "normalized", cause: "a line of column names above the body was skipped" },
    ]);
    this.width.above = lineAbove(cells);
  }

  private readRecord(row: Row): void {
    const { state, spec } = this;
    const { number } = row.line;
    const { cells } = row.split;
    if (row.endless) throw new Fatal("quote", row.fault?.cause ?? "", number);
    const width = this.width.fit(cells);
    if (row.fault || width === undefined) {
      const fault = row.fault ?? {
        code: "field-count",
        cause: this.width.describeMisfit(cells.length, state.dialect.separator),
      };
      this.reject(row, state.report("body", number, [fault]));
      return;
    }
    this.width.fixed = width;
    const { value, findings } = state.readFields(spec.body, row, this.inFieldOrder(row.split, width));
    if (width < cells.length)
      findings.push({ code: "normalized", cause: "empty fields at the end of the line were dropped" });
    else if (lastLine(row).unterminated && spec.footer) findings.push(...this.cutValue(cells));
    const diagnostics = state.report("body", number, findings);
    if (diagnostics.some(isError)) this.reject(row, diagnostics);
    else this.deliver(value, number, diagnostics.length > 0 ? diagnostics : undefined);
  }

  private inFieldOrder(split: SplitLine, width: number): SplitLine {
    const { columns } = this;
    const { cells, quoted } = split;
    if (!columns) return width < cells.length ? { cells: cells.slice(0, width), quoted } : split;
    return {
      cells: columns.map((column) => cells[column] ?? ""),
      quoted: columns.map((column) => quoted?.[column] ?? false),
    };
  }

  /** A file cut inside a line's last text or number leaves a value that looks sound. */
  private cutValue(cells: readonly string[]): Finding[] {
    const last = cells.length - 1;
    const field = this.spec.body.fields[this.columns?.indexOf(last) ?? last];
    const value = cells[last];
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

  private reject({ line, text }: Row, diagnostics: Diagnostic[]): void {
    this.batch.rejects.push({ line: line.number, text, diagnostics });
    this.rejectedCount++;
  }

  private closeBatch(): void {
    if (this.batch.records.length + this.batch.rejects.length === 0) return;
    this.done.push(this.batch);
    this.batch = emptyBatch();
  }
}
