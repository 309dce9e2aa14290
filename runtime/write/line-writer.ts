import { DiagnosticLog, type DiagnosticOptions } from "../diagnostic-log.js";
import type { Diagnostic, Finding } from "../diagnostics.js";
import { checkEncoding, type Encoding } from "../encodings.js";
import type { SectionName } from "../field.js";
import { FieldWriter } from "../fields/field-writer.js";
import type { Section } from "../layout.js";
import { RuleChecker } from "../rules/rule-checker.js";
import type { Spec } from "../spec.js";
import { ByteSink } from "./byte-sink.js";
import { ReadBack } from "./read-back.js";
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
  private readonly readBack: ReadBack;
  private readonly rules = new Map<Section, RuleChecker>();

  constructor(spec: Spec, options: WriteOptions, inFile: boolean) {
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
    this.readBack = new ReadBack(spec, this.sink, inFile);
  }

  write(name: SectionName, section: Section, value: unknown, width = section.fields.length): void {
    const { fields, options } = this;
    const start = this.sink.length;
    const errorsBefore = this.log.errorCount;
    this.lineNumber++;
    if (!isValues(value)) throw invalidInput(`the record for line ${this.lineNumber} is not an object`, name);
    fields.startLine(section.fields, width);
    section.write(fields, value);
    unknownKeys(section.fields, value, fields.findings);
    this.endLine(name, start, width);
    if ((options.onWarning || options.strict) && section.check && this.log.errorCount === errorsBefore) {
      const rules = this.rules.get(section) ?? Object.assign(new RuleChecker(), { fields: section.fields });
      this.rules.set(section, rules);
      section.check(withEveryField(section.fields, value), rules);
      this.report(name, rules.findings);
    }
  }

  writeColumnNames(width: number): void {
    const { fields, spec } = this;
    const start = this.sink.length;
    this.lineNumber++;
    fields.startLine(spec.body.fields, width);
    for (const { label } of spec.body.fields.slice(0, width)) fields.text(label);
    this.endLine(null, start, width);
  }

  /** Logs findings on the last line, and empties their list. */
  report(section: SectionName, findings: Finding[]): void {
    for (const finding of findings.splice(0)) {
      const diagnostic = this.log.add(section, this.lineNumber, finding);
      if (diagnostic.severity === "warning") this.options.onWarning?.(diagnostic);
    }
  }

  private endLine(section: SectionName | null, start: number, width: number): void {
    const { fields, log, sink } = this;
    const { errorCount } = log;
    if (fields.findings.length > 0) this.report(section ?? "body", fields.findings);
    const finding =
      log.errorCount === errorCount &&
      this.readBack.check({
        section,
        number: this.lineNumber,
        start,
        width,
        isSuspect: fields.opensQuote || fields.hasCtrlZ,
      });
    if (finding) this.report(section ?? "body", [finding]);
    sink.couldPassForUtf8 = false;
    sink.ascii(this.lineEnd);
  }
}
