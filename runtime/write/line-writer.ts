import { DelimitedWriter } from "../delimited/delimited-writer.js";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { DiagnosticLog, type DiagnosticOptions } from "../diagnostics/diagnostic-log.js";
import type { Finding } from "../diagnostics/finding.js";
import { FixedWriter } from "../fixed/fixed-writer.js";
import { checkRules } from "../rules/check-rules.js";
import type { SectionName } from "../spec/field.js";
import type { Section } from "../spec/layout.js";
import type { Spec } from "../spec/spec.js";
import { checkEncoding, type Encoding } from "../text/encodings.js";
import { ByteSink } from "./byte-sink.js";
import { invalidInput, isValues, unknownKeys, withEveryField } from "./input-checks.js";
import type { WritingCodec } from "./writing-codec.js";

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
  /** False for a record that is written alone. */
  readonly inFile: boolean;
  /** The number of the last line written. */
  lineNumber = 0;
  private readonly options: WriteOptions;
  private readonly codec: WritingCodec;
  private readonly lineEnd: string;

  constructor(spec: Spec, options: WriteOptions, inFile: boolean) {
    const { encoding = spec.dialect.encoding ?? "utf-8", lineEnd = "crlf" } = options;
    checkEncoding(encoding);
    if (lineEnd !== "crlf" && lineEnd !== "lf")
      throw new RangeError(`lineEnd must be "crlf" or "lf", not ${JSON.stringify(lineEnd)}`);
    this.options = options;
    this.inFile = inFile;
    this.log = new DiagnosticLog(options);
    this.sink = new ByteSink(encoding);
    const Writer = spec.dialect.fixedWidth ? FixedWriter : DelimitedWriter;
    this.codec = new Writer(spec, this.sink, this.log.allow, inFile);
    this.lineEnd = lineEnd === "lf" ? "\n" : "\r\n";
  }

  write(name: SectionName, section: Section, value: unknown, width = section.fields.length): void {
    const { codec, options } = this;
    const start = this.sink.length;
    const errorsBefore = this.log.errorCount;
    this.lineNumber++;
    if (!isValues(value))
      throw invalidInput({ id: "invalid-input/not-a-record", params: { line: this.lineNumber } }, name);
    codec.write(section, value, width);
    unknownKeys(section, value, codec.findings);
    this.endLine(name, start, width);
    if ((options.onWarning || options.strict) && section.check && this.log.errorCount === errorsBefore)
      this.report(name, checkRules(section, withEveryField(section, value)) ?? []);
  }

  writeColumnNames(width: number): void {
    const start = this.sink.length;
    this.lineNumber++;
    this.codec.writeLabels?.(width);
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
    const { codec, log, sink } = this;
    const { errorCount } = log;
    if (codec.findings.length > 0) this.report(section ?? "body", codec.findings);
    const finding = log.errorCount === errorCount && codec.readBack({ section, number: this.lineNumber, start, width });
    if (finding) this.report(section ?? "body", [finding]);
    sink.couldPassForUtf8 = false;
    sink.ascii(this.lineEnd);
  }
}
