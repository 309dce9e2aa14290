import type { AllowableCode } from "../diagnostics/diagnostic.js";
import type { Finding } from "../diagnostics/finding.js";
import type { Cause } from "../diagnostics/messages.js";
import { readWindow } from "../fast-path/read-window.js";
import type { Line, LineBuffer } from "../input/line-buffer.js";
import { CarefulReader } from "../read/careful-reader.js";
import type { FieldCells, LineCodec, LineValues, RecordSink, Row, SplitLine } from "../read/codec.js";
import { type Dialect, type Layout, recordTypesOf, type Section } from "../spec/layout.js";
import { Tags, UNKNOWN_TYPE } from "../structure/tags.js";
import { filledWidth } from "./cells.js";
import { DelimitedFastLoop } from "./delimited-fast-loop.js";
import { isCutFooter, isFooter } from "./footer.js";
import { isColumnNames, skipLabels } from "./labels.js";
import { matchColumns, reorder } from "./named-columns.js";
import { joinIfWhole } from "./open-quote.js";
import { joinQuotedLines, quoteFault } from "./rfc-4180.js";
import { type DelimitedLine, splitCells } from "./split-cells.js";
import { TrailingSeparator } from "./trailing-separator.js";
import { lineAbove, WidthRule } from "./width-rule.js";

/** One file of lines whose fields are set apart by a separator. */
export class DelimitedCodec implements LineCodec {
  readonly blankCharacters: string;
  columns: readonly number[] | undefined;
  private readonly layout: Layout;
  private readonly careful: CarefulReader;
  private readonly openingDialect: Readonly<Dialect>;
  private readonly isRfc4180: boolean;
  private readonly tags: Tags | undefined;
  private readonly trailing: TrailingSeparator | undefined;
  private widths: WidthRule;
  private fastLoop: DelimitedFastLoop | undefined;

  constructor(layout: Layout, dialect: Readonly<Dialect>) {
    const { recordTypes } = layout;
    this.layout = layout;
    this.careful = new CarefulReader(dialect);
    this.openingDialect = dialect;
    this.blankCharacters = dialect.separator;
    this.isRfc4180 = dialect.quoting === "rfc4180";
    this.tags = recordTypes && new Tags(recordTypes, dialect.separator);
    this.trailing = dialect.trailingSeparator ? new TrailingSeparator(dialect) : undefined;
    const widths = recordTypes?.map(({ fields }) => fields.length).sort((a, b) => a - b) ?? layout.widths;
    this.widths = new WidthRule(widths, null, this.tags);
  }

  get dialect(): Readonly<Dialect> {
    return this.trailing?.dialect ?? this.openingDialect;
  }

  get dialectChange(): Finding | undefined {
    const [found, expected] = [this.dialect.separator, this.layout.dialect.separator];
    return found === expected ? undefined : { id: "normalized/separator", params: { found, expected } };
  }

  get width(): number {
    return this.columns?.length ?? this.widths.widest;
  }

  split(text: string): DelimitedLine {
    return this.splitIn(this.dialect, text);
  }

  /** Unless the spec declares its quoting, only a record can span several lines; a header cannot. */
  splitRow(buffer: LineBuffer, line: Line, inBody: boolean): Row | "wait" {
    const { text, cells, quoted, openCell, fault } = this.split(line.text);
    const row = { line, lines: [line], text, cells, quoted, openCell, fault };
    if (this.isRfc4180) return joinQuotedLines(buffer, row, this.dialect);
    return inBody && openCell !== undefined ? joinIfWhole(buffer, row, this.layout, this, this.widths) : row;
  }

  assignCells(section: Section, split: SplitLine): FieldCells | Finding {
    const { tags, trailing } = this;
    if (tags && section === UNKNOWN_TYPE) return tags.unknownTagFinding(split.cells[0] ?? "");
    if (trailing && !split.fault)
      return trailing.assignCells(split.text, (text, dialect) =>
        this.assignSplitCells(section, this.splitIn(dialect, text)),
      );
    trailing?.noteFaulty(split.text);
    return this.assignSplitCells(section, split);
  }

  read(section: Section, assigned: FieldCells, allow?: readonly AllowableCode[]): LineValues {
    return this.careful.read(section, assigned, allow);
  }

  isBlank({ cells, quoted }: SplitLine): boolean {
    return filledWidth(cells) === 0 && !(this.isRfc4180 && cells.some((cell, index) => cell && quoted?.[index]));
  }

  typeOf({ cells }: SplitLine): Section {
    return this.tags?.ofCells(cells) ?? this.layout.body;
  }

  typesHiddenIn({ cells, lines }: Row, { fields }: Section): Section[] {
    // With no trailing separator, the next tag is stuck to the last value.
    const joined = cells.length > fields.length ? cells.slice(Math.max(0, fields.length - 1)) : [];
    const types = (this.layout.recordTypes ?? []).filter((type) =>
      joined.some((cell, index) => cell.endsWith(type.tag) && joined.length - index >= type.fields.length),
    );
    return [...types, ...lines.slice(1).map(({ text }) => this.typeOf(this.split(text)))];
  }

  identify(row: SplitLine & Partial<Row>): Section | "footer" | "cut footer" {
    if (!this.isFooter(row.cells)) return this.typeOf(row);
    return row.line?.unterminated && isCutFooter(this.layout, row.cells) ? "cut footer" : "footer";
  }

  missingHeader(header: Section, row: Row): Cause | undefined {
    const [count, expected] = [row.cells.length, header.fields.length];
    const { recordType, fields } = this.typeOf(row);
    if (recordType && count === fields.length && count !== expected)
      return { id: "field-count/record-for-header", params: { recordType } };
    const isBelow = this.layout.widths.includes(count) || this.isFooter(row.cells);
    return isBelow && filledWidth(row.cells) > expected
      ? { id: "field-count/too-wide-for-header", params: { count, expected } }
      : undefined;
  }

  takeLabels(row: Row): Finding[] | undefined {
    if (this.tags || !isColumnNames(this.layout, row.cells)) return undefined;
    this.widths.above = lineAbove(row.cells);
    const findings = this.dialect.columnNames ? this.takeColumns(row) : skipLabels(this.layout, row);
    return [...findings, ...(this.trailing?.noteLabels(row.text) ?? [])];
  }

  readCanonicalLines(buffer: LineBuffer, sink: RecordSink): boolean {
    return readWindow(buffer, sink, (window) => {
      // The first record is read carefully, and settles the file's width and its trailing separator.
      if (this.columns || this.widths.settledWidth === undefined) return;
      this.fastLoop ??= new DelimitedFastLoop(this.layout, this.dialect, this.widths.settledWidth, this.tags);
      this.fastLoop.read(buffer, window, sink);
    });
  }

  private splitIn(dialect: Dialect, text: string): DelimitedLine {
    const split = splitCells(text, dialect);
    if (this.isRfc4180) split.fault = quoteFault(split);
    return split;
  }

  private takeColumns({ cells }: Row): Finding[] {
    const { columns, findings } = matchColumns(this.layout, cells);
    this.widths = new WidthRule([columns.count], this.widths.above);
    this.columns = columns.ofFields;
    return findings;
  }

  /** A line that has a tag is the footer only by its end mark, and only if it is not a whole record. */
  private isFooter(cells: string[]): boolean {
    const { layout } = this;
    const type = this.tags?.ofCells(cells);
    if (!type) return isFooter(layout, cells, this, this.widths.widths);
    if (type === UNKNOWN_TYPE) return isFooter(layout, cells, this, []);
    return cells.length !== type.fields.length && isFooter(layout, cells, this, [cells.length]);
  }

  private assignSplitCells(section: Section, split: SplitLine): FieldCells | Finding {
    const isRecord = recordTypesOf(this.layout).includes(section);
    if (!isRecord) this.widths.above = lineAbove(split.cells, section.fields.length);
    return (
      split.fault ?? (isRecord ? this.assignRecordCells(section, split) : this.assignEnvelopeCells(section, split))
    );
  }

  private assignEnvelopeCells({ fields }: Section, { text, cells, quoted }: SplitLine): FieldCells | Finding {
    const width = fields.length;
    if (cells.length >= width && filledWidth(cells) <= width)
      return { cells, keepsSpaces: this.isRfc4180 ? quoted : undefined };
    return { id: "field-count/envelope", params: { count: cells.length, expected: width }, value: text };
  }

  private assignRecordCells({ fields }: Section, { cells, quoted }: SplitLine): FieldCells | Finding {
    const { columns, widths } = this;
    const width = widths.widthOf(cells);
    if (width === undefined) return widths.wrongWidthFinding(cells, this.dialect.separator);
    widths.settledWidth = width;
    const assigned: FieldCells = { cells, keepsSpaces: this.isRfc4180 ? quoted : undefined };
    if (width < cells.length) {
      assigned.cells = cells.slice(0, width);
      assigned.assumption = { id: "normalized/empty-fields" };
    } else {
      assigned.lastField = fields[columns?.indexOf(width - 1) ?? width - 1];
    }
    return columns ? reorder(assigned, columns) : assigned;
  }
}
