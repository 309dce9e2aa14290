import type { AllowableCode } from "../diagnostics/diagnostic.js";
import type { Finding } from "../diagnostics/finding.js";
import type { Cause } from "../diagnostics/messages.js";
import type { Line, LineBuffer } from "../input/line-buffer.js";
import { CarefulReader } from "../read/careful-reader.js";
import {
  type FieldCells,
  type LineCodec,
  type LineValues,
  type Row,
  type SplitLine,
  structureOf,
} from "../read/codec.js";
import { type FastReader, NONE_SEEN, type SeenWarnings } from "../read/fast-reader.js";
import { Enclosing } from "../structure/enclosing.js";
import { type LineShape, shapeOf } from "../structure/line-shape.js";
import { isDefaultType, type TypeFinder, UNKNOWN_TYPE } from "../structure/type-finder.js";
import type { Field } from "../tables/field.js";
import { type Dialect, type Layout, type RecordType, recordTypesOf, type Section } from "../tables/layout.js";
import { sizeOf, slotsOf } from "../tables/slots.js";
import { CellCountRule, cellCountRuleOf, cellCountsOf, lineAbove } from "./cell-count-rule.js";
import { filledCount } from "./cells.js";
import { DelimitedFastReader } from "./delimited-fast-reader.js";
import { isCutFooter, isFooter } from "./footer.js";
import { isColumnNames, skipLabels } from "./labels.js";
import { matchColumns, reorder } from "./named-columns.js";
import { joinIfWhole } from "./open-quote.js";
import { RepeatedLabels } from "./repeated-labels.js";
import { joinQuotedLines, quoteFault } from "./rfc-4180.js";
import { type DelimitedLine, splitCells } from "./split-cells.js";
import { TrailingSeparator } from "./trailing-separator.js";

/** One file of lines whose fields are set apart by a separator. */
export class DelimitedCodec implements LineCodec {
  readonly blankCharacters: string;
  readonly enclosing: Enclosing = new Enclosing();
  columns: readonly number[] | undefined;
  private readonly layout: Layout;
  private readonly careful: CarefulReader;
  private readonly openingDialect: Readonly<Dialect>;
  private readonly isRfc4180: boolean;
  private readonly tags: TypeFinder | undefined;
  private readonly trailing: TrailingSeparator | undefined;
  private labels: RepeatedLabels | undefined;
  private cellCounts: CellCountRule;
  private fast: FastReader | undefined;

  constructor(layout: Layout, dialect: Readonly<Dialect>) {
    this.layout = layout;
    this.careful = new CarefulReader(layout, dialect);
    this.openingDialect = dialect;
    this.blankCharacters = dialect.separator;
    this.isRfc4180 = dialect.quoting === "rfc4180";
    this.tags =
      layout.recordTypes &&
      structureOf(layout)?.typeFinderOf(layout.recordTypes, this.enclosing, (type, cells) => {
        const shape = this.shapeIn(type, cells as readonly string[]);
        return "id" in shape ? undefined : shape.counts;
      });
    this.trailing = dialect.trailingSeparator ? new TrailingSeparator(dialect) : undefined;
    this.cellCounts = cellCountRuleOf(layout, (cells) => this.cellCountsFor(this.typeOf({ cells }), cells));
  }

  get dialect(): Readonly<Dialect> {
    return this.trailing?.dialect ?? this.openingDialect;
  }

  get dialectChange(): Finding | undefined {
    const [found, expected] = [this.dialect.separator, this.layout.dialect.separator];
    return found === expected ? undefined : { id: "normalized/separator", params: { found, expected } };
  }

  get width(): number {
    const { layout } = this;
    const cellCount = this.columns?.length ?? this.cellCounts.widest;
    return layout.widths[cellCountsOf(layout).indexOf(cellCount)] ?? (layout.widths.at(-1) as number);
  }

  split(text: string): DelimitedLine {
    return this.splitIn(this.dialect, text);
  }

  /** Unless the spec declares its quoting, only a record can span several lines; a header cannot. */
  splitRow(buffer: LineBuffer, line: Line, inBody: boolean): Row | "wait" {
    const { text, cells, quoted, openCell, fault } = this.split(line.text);
    const row = { line, lines: [line], text, cells, quoted, openCell, fault };
    if (this.isRfc4180) return joinQuotedLines(buffer, row, this.dialect);
    return inBody && openCell !== undefined ? joinIfWhole(buffer, row, this.layout, this, this.cellCounts) : row;
  }

  assignCells(section: Section, split: SplitLine): FieldCells | Finding {
    const { tags, trailing } = this;
    if (tags && section === UNKNOWN_TYPE) return tags.unknownTypeFinding(split.cells[0] ?? "", split.text);
    if (!trailing || split.fault) {
      trailing?.noteFaulty(section, split.text);
      return this.assignSplitCells(section, split);
    }
    const assign = (text: string, dialect: Dialect): FieldCells | Finding =>
      this.assignSplitCells(section, this.splitIn(dialect, text));
    return recordTypesOf(this.layout).includes(section)
      ? trailing.assignRecord(section, split, assign)
      : trailing.assignEnvelope(split.text, assign);
  }

  read(section: Section, assigned: FieldCells, allow?: readonly AllowableCode[]): LineValues {
    return this.careful.read(section, assigned, allow);
  }

  movedBack(_section: Section, _text: string, { cells, counts }: FieldCells, by: number): FieldCells {
    return { cells: cells.map((_, index) => cells[index + by] ?? ""), counts };
  }

  isBlank({ cells, quoted }: SplitLine): boolean {
    return filledCount(cells) === 0 && !(this.isRfc4180 && cells.some((cell, index) => cell && quoted?.[index]));
  }

  typeOf({ cells }: { cells: readonly string[] }): Section {
    return this.tags?.ofCells(cells) ?? this.layout.body;
  }

  /** Whether the line has as many cells as a record of its type. */
  isWholeRecord(cells: string[]): boolean {
    return this.cellCountsFor(this.typeOf({ cells }), cells).includes(cells.length);
  }

  typesHiddenIn({ cells, lines }: Row, first: Section): Section[] {
    const own = this.cellCountsFor(first, cells).at(-1) ?? sizeOf(first);
    // With no trailing separator, the next tag is stuck to the last value.
    const joined = cells.length > own ? cells.slice(Math.max(0, own - 1)) : [];
    const types = (this.layout.recordTypes ?? []).filter((type) =>
      joined.some(
        (cell, index) => cell.endsWith(type.tag) && joined.length - index >= sizeOf(type, undefined, type.widths?.[0]),
      ),
    );
    return [...types, ...lines.slice(1).map(({ text }) => this.typeOf(this.split(text)))];
  }

  identify(row: SplitLine & Partial<Row>): Section | "footer" | "cut footer" {
    if (!this.isFooter(row.cells)) return this.typeOf(row);
    return row.line?.unterminated && isCutFooter(this.layout, row.cells) ? "cut footer" : "footer";
  }

  missingHeader(header: Section, row: Row): Cause | undefined {
    const [count, expected] = [row.cells.length, sizeOf(header)];
    const { recordType } = this.typeOf(row);
    const isWhole = this.isWholeRecord(row.cells);
    if (recordType && isWhole && count !== expected)
      return { id: "field-count/record-for-header", params: { recordType } };
    const isBelow = isWhole || cellCountsOf(this.layout).includes(count) || this.isFooter(row.cells);
    return isBelow && filledCount(row.cells) > expected
      ? { id: "field-count/too-wide-for-header", params: { count, expected } }
      : undefined;
  }

  takeLabels(row: Row): Finding[] | undefined {
    if (this.tags || !isColumnNames(this.layout, row.cells)) return undefined;
    this.cellCounts.above = lineAbove(row.cells);
    this.labels = new RepeatedLabels(this.layout, row.cells);
    const findings = this.dialect.columnNames
      ? this.takeColumns(row)
      : skipLabels(this.layout, row.cells, row.line.number);
    return [...findings, ...(this.trailing?.noteLabels(row.text) ?? [])];
  }

  takeLabelsAgain({ text, cells, line }: Row): Finding | undefined {
    const own = text.startsWith("\ufeff") ? this.split(text.slice(1)).cells : cells;
    return this.labels?.matches(own) ? this.labels.skip(own, line.number) : undefined;
  }

  fastReader(seen: SeenWarnings): FastReader | undefined {
    // The first records are read carefully, and settle the file's width and its trailing separator.
    if (this.columns || this.cellCounts.settled === undefined || this.trailing?.isSettled === false) return undefined;
    this.fast ??= this.fastReaderOf([this.width], seen);
    return this.fast;
  }

  loneReader(): FastReader {
    return this.fastReaderOf(this.layout.widths.toReversed(), NONE_SEEN);
  }

  private fastReaderOf(widths: readonly number[], seen: SeenWarnings): FastReader {
    const { layout, dialect, tags, enclosing, labels } = this;
    return new DelimitedFastReader(layout, { dialect, widths, tags, enclosing, labels }, seen);
  }

  private splitIn(dialect: Dialect, text: string): DelimitedLine {
    const split = splitCells(text, dialect);
    if (this.isRfc4180) split.fault = quoteFault(split);
    return split;
  }

  private takeColumns({ cells }: Row): Finding[] {
    const { columns, findings } = matchColumns(this.layout, cells);
    this.cellCounts = new CellCountRule([columns.count], this.cellCounts.above);
    this.columns = columns.ofFields;
    return findings;
  }

  private shapeIn(section: Section, cells: readonly string[]): LineShape | Finding {
    const read = (field: Field, index: number): { value: unknown } | Finding =>
      this.careful.readAhead(field, cells[index] ?? "");
    return shapeOf(section, { size: cells.length, read }, this.enclosing);
  }

  /** How many cells this line should have as a record of that type, fewest first. None if that cannot be told. */
  private cellCountsFor(type: Section, cells: readonly string[]): number[] {
    const shape = this.shapeIn(type, cells);
    if (type === UNKNOWN_TYPE || "id" in shape) return [];
    const widths = this.tags ? ((type as RecordType).widths ?? [undefined]) : this.layout.widths;
    return widths.map((width) => sizeOf(type, shape.counts, width));
  }

  /** A line that has a tag is the footer only by its end mark, and only if it is not a whole record. */
  private isFooter(cells: string[]): boolean {
    const { layout } = this;
    if (!layout.footer) return false;
    if (this.cellCounts.isPerFile) return isFooter(layout, cells, this, this.cellCounts.counts);
    const type = this.typeOf({ cells });
    const cellCounts = this.cellCountsFor(type, cells);
    if (type === UNKNOWN_TYPE || isDefaultType(type)) return isFooter(layout, cells, this, cellCounts);
    return !cellCounts.includes(cells.length) && isFooter(layout, cells, this, [cells.length]);
  }

  private assignSplitCells(section: Section, split: SplitLine): FieldCells | Finding {
    const isRecord = recordTypesOf(this.layout).includes(section);
    if (!isRecord) this.cellCounts.above = lineAbove(split.cells, sizeOf(section));
    return (
      split.fault ?? (isRecord ? this.assignRecordCells(section, split) : this.assignEnvelopeCells(section, split))
    );
  }

  private assignEnvelopeCells(section: Section, { text, cells, quoted }: SplitLine): FieldCells | Finding {
    const cellCount = sizeOf(section);
    if (cells.length >= cellCount && filledCount(cells) <= cellCount)
      return { cells, keepsSpaces: this.isRfc4180 ? quoted : undefined };
    return { id: "field-count/envelope", params: { count: cells.length, expected: cellCount }, value: text };
  }

  private assignRecordCells(section: Section, { cells, quoted }: SplitLine): FieldCells | Finding {
    const { columns, cellCounts } = this;
    const shape = this.shapeIn(section, cells);
    if ("id" in shape) return shape;
    const cellCount = cellCounts.countOf(cells);
    if (cellCount === undefined) return cellCounts.wrongCountFinding(cells, this.dialect.separator, shape.reasons);
    cellCounts.settled = cellCount;
    const assigned: FieldCells = { cells, counts: shape.counts, keepsSpaces: this.isRfc4180 ? quoted : undefined };
    if (cellCount < cells.length) {
      assigned.cells = cells.slice(0, cellCount);
      assigned.assumption = { id: "normalized/empty-fields" };
    } else {
      assigned.lastField = slotsOf(section, shape.counts)[columns?.indexOf(cellCount - 1) ?? cellCount - 1];
    }
    return columns ? reorder(assigned, columns) : assigned;
  }
}
