import { plural } from "../characters.js";
import type { Fit, LineCodec, Quoting, RecordSink, Row, Split } from "../codec.js";
import type { Finding } from "../diagnostics.js";
import { LineValues } from "../fields/line-values.js";
import type { Line, LineBuffer } from "../input/line-buffer.js";
import { recordTypesOf, type Section } from "../layout.js";
import type { WindowRun } from "../window/window-run.js";
import { filledWidth, nameSeparator } from "./cells.js";
import { FastLines } from "./fast-lines.js";
import { isCutFooter, isFooter } from "./footer.js";
import { checkLabelOrder, isColumnNames } from "./labels.js";
import { joinIfWhole } from "./open-quote.js";
import { type DelimitedSplit, splitCells } from "./split-cells.js";
import { lineAbove, WidthRule } from "./width-rule.js";

/** One file of lines whose fields are set apart by a separator. */
export class DelimitedCodec extends LineValues implements LineCodec {
  readonly filler: string = this.dialect.separator;
  readonly quoting: Quoting | undefined = this.dialect.quoting === "rfc4180" ? this.features.quoting : undefined;
  columns: readonly number[] | undefined;
  protected widths: WidthRule = new WidthRule(this.layout.widths, null);
  protected fast: WindowRun | undefined;

  get departure(): Finding | undefined {
    const [found, own] = [this.dialect, this.layout.dialect].map(({ separator }) => nameSeparator(separator));
    return found === own
      ? undefined
      : { code: "normalized", cause: `fields are separated by ${found} instead of ${own}` };
  }

  get width(): number {
    return this.columns?.length ?? this.widths.widest;
  }

  split(text: string): DelimitedSplit {
    const split = splitCells(text, this.dialect);
    if (this.quoting) split.fault = this.quoting.faultOf(split);
    return split;
  }

  /** Where quoting is not declared, only a record can have several lines. */
  splitRow(buffer: LineBuffer, line: Line, inBody: boolean): Row | "wait" {
    const { text, cells, quoted, openCell, fault } = this.split(line.text);
    const row = { line, lines: [line], text, cells, quoted, openCell, fault };
    if (this.quoting) return this.quoting.join(buffer, row, this.dialect);
    return inBody && openCell !== undefined ? joinIfWhole(buffer, row, this.layout, this, this.widths) : row;
  }

  fit(section: Section, split: Split): Fit | Finding {
    return recordTypesOf(this.layout).includes(section)
      ? this.#fitRecord(section, split)
      : this.#fitEnvelopeLine(section, split);
  }

  isBlank({ cells, quoted }: Split): boolean {
    return filledWidth(cells) === 0 && !(this.quoting && cells.some((cell, index) => cell && quoted?.[index]));
  }

  typeOf(_split: Split): Section {
    return this.layout.body;
  }

  identify(row: Split & Partial<Row>): Section | "footer" | "cut footer" {
    if (!this.isFooter(row.cells)) return this.typeOf(row);
    return row.line?.unterminated && isCutFooter(this.layout, row.cells) ? "cut footer" : "footer";
  }

  missingHeader({ fields }: Section, { cells }: Row): string | undefined {
    const isBelow = this.layout.widths.includes(cells.length) || this.isFooter(cells);
    return isBelow && filledWidth(cells) > fields.length
      ? `this line has ${cells.length} fields, not ${fields.length}`
      : undefined;
  }

  takeLabels(row: Row): Finding[] | undefined {
    const { layout } = this;
    if (!isColumnNames(layout, row.cells)) return undefined;
    const matched = this.dialect.columnNames ? this.features.columns?.match(layout, row.cells) : undefined;
    this.widths.above = lineAbove(row.cells);
    if (!matched) {
      checkLabelOrder(layout, row);
      return [{ code: "normalized", cause: "a line of column names above the body was skipped" }];
    }
    this.widths = new WidthRule([matched.columns.count], this.widths.above);
    this.columns = matched.columns.ofFields;
    return matched.findings;
  }

  readRun(buffer: LineBuffer, sink: RecordSink): boolean {
    this.fast ??= new FastLines(this.layout, this.dialect, this.features, this.widths, !this.columns);
    return this.fast.read(buffer, sink);
  }

  protected isFooter(cells: string[]): boolean {
    return isFooter(this.layout, cells, this, this.widths.widths);
  }

  #fitEnvelopeLine({ fields }: Section, { text, cells, quoted, fault }: Split): Fit | Finding {
    const width = fields.length;
    this.widths.above = lineAbove(cells, width);
    if (fault) return fault;
    if (cells.length >= width && filledWidth(cells) <= width) return { cells, verbatim: this.quoting && quoted };
    const cause = `${plural(cells.length, "field")}, but ${width} ${width === 1 ? "is" : "are"} expected`;
    return { code: "field-count", cause, value: text };
  }

  #fitRecord({ fields }: Section, { cells, quoted, fault }: Split): Fit | Finding {
    const { columns } = this;
    const widths = this.widths;
    if (fault) return fault;
    const width = widths.fit(cells);
    if (width === undefined)
      return { code: "field-count", cause: widths.describeMisfit(cells, this.dialect.separator) };
    widths.fixed = width;
    const fit: Fit = { cells, verbatim: this.quoting && quoted };
    if (width < cells.length) {
      fit.cells = cells.slice(0, width);
      fit.assumed = { code: "normalized", cause: "empty fields at the end of the line were dropped" };
    } else {
      fit.last = fields[columns?.indexOf(width - 1) ?? width - 1];
    }
    return (columns && this.features.columns?.reorder(fit, columns)) ?? fit;
  }
}
