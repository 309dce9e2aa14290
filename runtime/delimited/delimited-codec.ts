import { plural } from "../characters.js";
import type { Feature, Fit, LineCodec, Quoting, RecordSink, Row, Split } from "../codec.js";
import type { AllowableCode, Finding } from "../diagnostics.js";
import { CarefulReader } from "../fields/careful-reader.js";
import type { Parsers } from "../fields/parser.js";
import type { Line, LineBuffer } from "../input/line-buffer.js";
import { type Dialect, type Layout, recordTypesOf, type Section } from "../layout.js";
import type { RuleChecker } from "../rules/rule-checker.js";
import type { RuleLog } from "../rules/rule-log.js";
import { filledWidth, nameSeparator } from "./cells.js";
import { FastLines } from "./fast-lines.js";
import { isCutFooter, isFooter } from "./footer.js";
import { checkLabelOrder, isColumnNames } from "./labels.js";
import { joinIfWhole } from "./open-quote.js";
import { type DelimitedSplit, splitCells } from "./split-cells.js";
import { lineAbove, WidthRule } from "./width-rule.js";

/** One file of lines whose fields are set apart by a separator. */
export class DelimitedCodec implements LineCodec {
  readonly dialect: Readonly<Dialect>;
  readonly filler: string;
  columns: readonly number[] | undefined;
  protected readonly layout: Layout;
  protected readonly quoting: Quoting | undefined;
  readonly #recordTypes: readonly Section[];
  readonly #features: Feature;
  readonly #rules: RuleLog;
  #widths: WidthRule;
  #fast: FastLines | undefined;

  constructor(layout: Layout, dialect: Readonly<Dialect>, features: Feature) {
    this.layout = layout;
    this.dialect = dialect;
    this.filler = dialect.separator;
    this.#recordTypes = recordTypesOf(layout);
    this.#features = features;
    this.quoting = dialect.quoting === "rfc4180" ? features.quoting : undefined;
    this.#rules = features.newRuleLog?.() ?? { fields: [], findings: [] };
    this.#widths = new WidthRule(layout.widths, null);
  }

  get departure(): Finding | undefined {
    const [found, own] = [this.dialect, this.layout.dialect].map(({ separator }) => nameSeparator(separator));
    return found === own
      ? undefined
      : { code: "normalized", cause: `fields are separated by ${found} instead of ${own}` };
  }

  get width(): number {
    return this.columns?.length ?? this.#widths.widest;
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
    return inBody && openCell !== undefined ? joinIfWhole(buffer, row, this.layout, this, this.#widths) : row;
  }

  fit(section: Section, split: Split): Fit | Finding {
    return this.#recordTypes.includes(section)
      ? this.#fitRecord(section, split)
      : this.#fitEnvelopeLine(section, split);
  }

  read(section: Section, fit: Fit, allow: readonly AllowableCode[] = []): { value: object; findings: Finding[] } {
    const reader = new CarefulReader(section.fields, fit, this.dialect, this.#features.parsers as Parsers, allow);
    return { value: section.read(reader), findings: reader.findings };
  }

  check(section: Section, value: object): Finding[] | undefined {
    if (!section.check) return undefined;
    const rules = this.#rules;
    rules.fields = section.fields;
    // Code that calls the log's methods has no codec of its own, and the one that it is given has them.
    section.check(value, rules as RuleChecker);
    return rules.findings.length > 0 ? rules.findings.splice(0) : undefined;
  }

  isBlank({ cells, quoted }: Split): boolean {
    return filledWidth(cells) === 0 && !(this.quoting && cells.some((cell, index) => cell && quoted?.[index]));
  }

  identify({ cells, line }: Row): Section | "footer" | "cut footer" {
    if (!this.#isFooter(cells)) return this.#recordTypes[0] as Section;
    return line.unterminated && isCutFooter(this.layout, cells) ? "cut footer" : "footer";
  }

  missingHeader({ fields }: Section, { cells }: Row): string | undefined {
    const isBelow = this.layout.widths.includes(cells.length) || this.#isFooter(cells);
    return isBelow && filledWidth(cells) > fields.length
      ? `this line has ${cells.length} fields, not ${fields.length}`
      : undefined;
  }

  takeLabels(row: Row): Finding[] | undefined {
    const { layout } = this;
    if (!isColumnNames(layout, row.cells)) return undefined;
    const matched = this.dialect.columnNames ? this.#features.columns?.match(layout, row.cells) : undefined;
    this.#widths.above = lineAbove(row.cells);
    if (!matched) {
      checkLabelOrder(layout, row);
      return [{ code: "normalized", cause: "a line of column names above the body was skipped" }];
    }
    this.#widths = new WidthRule([matched.columns.count], this.#widths.above);
    this.columns = matched.columns.ofFields;
    return matched.findings;
  }

  readRun(buffer: LineBuffer, sink: RecordSink): boolean {
    this.#fast ??= new FastLines(this.layout, this.dialect, this.#features, this.#widths, !this.columns);
    return this.#fast.read(buffer, sink);
  }

  #isFooter(cells: string[]): boolean {
    return isFooter(this.layout, cells, this, this.#widths.widths);
  }

  #fitEnvelopeLine({ fields }: Section, { text, cells, quoted, fault }: Split): Fit | Finding {
    const width = fields.length;
    this.#widths.above = lineAbove(cells, width);
    if (fault) return fault;
    if (cells.length >= width && filledWidth(cells) <= width) return { cells, verbatim: this.quoting && quoted };
    const cause = `${plural(cells.length, "field")}, but ${width} ${width === 1 ? "is" : "are"} expected`;
    return { code: "field-count", cause, value: text };
  }

  #fitRecord({ fields }: Section, { cells, quoted, fault }: Split): Fit | Finding {
    const { columns } = this;
    const widths = this.#widths;
    if (fault) return fault;
    const width = widths.fit(cells);
    if (width === undefined)
      return { code: "field-count", cause: widths.describeMisfit(cells.length, this.dialect.separator) };
    widths.fixed = width;
    const fit: Fit = { cells, verbatim: this.quoting && quoted };
    if (width < cells.length) {
      fit.cells = cells.slice(0, width);
      fit.assumed = { code: "normalized", cause: "empty fields at the end of the line were dropped" };
    } else {
      fit.last = fields[columns?.indexOf(width - 1) ?? width - 1];
    }
    return (columns && this.#features.columns?.reorder(fit, columns)) ?? fit;
  }
}
