import { DiagnosticLog, type DiagnosticOptions } from "../diagnostic-log.js";
import type { Diagnostic, Finding } from "../diagnostics.js";
import { checkEncoding, type Encoding } from "../encodings.js";
import { FieldWriter } from "../fields/field-writer.js";
import { decodeLine } from "../input/decode-line.js";
import { MAX_LINE_BYTES } from "../input/line-buffer.js";
import { splitCells } from "../input/split-cells.js";
import { footerLookalike, isFooter } from "../read/read-footer.js";
import { RuleChecker } from "../rules.js";
import type { Section, SectionName, Spec } from "../spec.js";
import { ByteSink } from "./byte-sink.js";
import { invalidInput, isValues, unknownKeys, withEveryField } from "./shape.js";

export interface WriteOptions extends DiagnosticOptions {
  /** Default: the spec's, or else UTF-8. */
  encoding?: Encoding | undefined;
  /** Default: CRLF. */
  lineEnd?: "crlf" | "lf" | undefined;
  /** Takes the warnings. Rules across fields are checked only with this or `strict`. */
  onWarning?: ((warning: Diagnostic) => void) | undefined;
}

/** Writes whole lines into a sink, and logs what could not be read back the same. */
export class LineWriter {
  readonly sink: ByteSink;
  readonly log: DiagnosticLog;
  private lineNumber = 0;
  private readonly spec: Spec;
  private readonly options: WriteOptions;
  private readonly fields: FieldWriter;
  private readonly lineEnd: string;
  private readonly couldPassForFooter: boolean;
  private readonly rules = new Map<Section, RuleChecker>();

  constructor(spec: Spec, options: WriteOptions) {
    const { encoding = spec.dialect.encoding ?? "utf-8", lineEnd = "crlf" } = options;
    checkEncoding(encoding);
    if (lineEnd !== "crlf" && lineEnd !== "lf")
      throw new RangeError(`lineEnd must be "crlf" or "lf", not ${JSON.stringify(lineEnd)}`);
    this.spec = spec;
    this.options = options;
    this.log = new DiagnosticLog(options);
    this.sink = new ByteSink(encoding);
    this.fields = new FieldWriter(this.sink, spec.dialect, this.log.allow);
    this.lineEnd = lineEnd === "lf" ? "\n" : "\r\n";
    this.couldPassForFooter = footerLookalike(spec) !== undefined;
  }

  write(name: SectionName, section: Section, value: unknown, width = section.fields.length): void {
    const { sink, fields, options } = this;
    const { findings } = fields;
    const start = sink.length;
    this.lineNumber++;
    if (!isValues(value)) throw invalidInput(`the record for line ${this.lineNumber} is not an object`, name);
    sink.couldPassForUtf8 = false;
    fields.startLine(section.fields, width);
    section.write(fields, value);
    unknownKeys(section.fields, value, findings);
    const misreading =
      findings.every((finding) => finding.code !== "unwritable") && this.misreading(name, start, width);
    if (misreading && (findings.length === 0 || sink.length - start >= width))
      findings.push({ code: "unwritable", cause: misreading });
    sink.ascii(this.lineEnd);

    const errorsBefore = this.log.errorCount;
    if (findings.length > 0) this.report(name, findings);
    if ((options.onWarning || options.strict) && section.check && this.log.errorCount === errorsBefore) {
      const rules = this.rules.get(section) ?? new RuleChecker(section.fields);
      this.rules.set(section, rules);
      section.check(withEveryField(section.fields, value), rules);
      this.report(name, rules.findings);
    }
  }

  writeColumnNames(width: number): void {
    const { fields, spec } = this;
    this.lineNumber++;
    fields.startLine(spec.body.fields, width);
    for (const { label } of spec.body.fields.slice(0, width)) fields.text(label);
    this.sink.ascii(this.lineEnd);
    this.report("body", fields.findings);
  }

  private report(section: SectionName, findings: Finding[]): void {
    for (const finding of findings.splice(0)) {
      const diagnostic = this.log.add(section, this.lineNumber, finding);
      if (diagnostic.severity === "warning") this.options.onWarning?.(diagnostic);
    }
  }

  /** Faults that no single value shows. */
  private misreading(name: SectionName, start: number, width: number): string | undefined {
    const { sink, spec } = this;
    const length = sink.length - start;
    if (length < width) return "a line with no value would be skipped as blank when read";
    if (length > MAX_LINE_BYTES) return "the line would be longer than 64 KiB";
    if (!this.fields.opensQuote && !sink.couldPassForUtf8 && !this.couldPassForFooter) return undefined;

    const { text, encoding } = decodeLine(sink.since(start), spec.dialect.encoding);
    if (sink.couldPassForUtf8 && encoding === "utf-8")
      return `in ${sink.encoding} this line's accents would be taken for UTF-8 when read`;
    const { cells } = splitCells(text, spec.dialect);
    if (cells.join(spec.dialect.separator) !== text)
      return "a text that starts with a quote and a later one that ends with one would be read as one field";
    if (name === "body" && isFooter(spec, cells, spec.dialect))
      return "the record would be taken for the footer when read";
    return undefined;
  }
}
