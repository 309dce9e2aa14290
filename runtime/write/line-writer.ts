import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { DiagnosticLog, type DiagnosticOptions } from "../diagnostics/diagnostic-log.js";
import type { Finding } from "../diagnostics/finding.js";
import { type LineCodec, openCodec } from "../read/codec.js";
import { checkRules } from "../rules/check-rules.js";
import type { Spec } from "../spec/spec.js";
import { fillLine } from "../structure/fill-line.js";
import { isValues } from "../structure/record-values.js";
import { mismatches } from "../structure/same-as.js";
import { valueFaults } from "../structure/value-faults.js";
import type { SectionName } from "../tables/field.js";
import type { Section } from "../tables/layout.js";
import { factsOf } from "../tables/slots.js";
import type { Values } from "../tables/values.js";
import { ByteSink } from "../text/byte-sink.js";
import { checkEncoding, type Encoding } from "../text/encodings.js";
import { DelimitedWriter } from "./delimited-writer.js";
import { FixedWriter } from "./fixed-writer.js";
import { hasEveryField, invalidInput, unknownKeys, withEveryField } from "./input-checks.js";
import { shapeFaults, slotsOfRecord } from "./record-shape.js";
import type { WritingCodec } from "./writing-codec.js";

export interface WriteOptions extends DiagnosticOptions {
  /** Default: the spec's, or else UTF-8. */
  encoding?: Encoding | undefined;
  /** Default: CRLF. */
  lineEnd?: "crlf" | "lf" | undefined;
  /** Takes the warnings. Rules that are warnings are checked only with this or `strict`. */
  onWarning?: ((warning: Diagnostic) => void) | undefined;
}

/** Writes whole lines into a sink, and logs what could not be read back the same. */
export class LineWriter {
  readonly sink: ByteSink;
  readonly log: DiagnosticLog;
  /** Reads a line back. Its `enclosing` has the headers and the records that the next line stands under. */
  readonly reader: LineCodec;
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
    this.reader = openCodec(spec);
    this.sink = new ByteSink(encoding);
    const Writer = spec.dialect.fixedWidth ? FixedWriter : DelimitedWriter;
    this.codec = new Writer(spec, this.sink, this.log.allow, inFile);
    this.lineEnd = lineEnd === "lf" ? "\n" : "\r\n";
  }

  /** Whether rules that are only warnings are worth checking. */
  get wantsWarnings(): boolean {
    return Boolean(this.options.onWarning || this.options.strict);
  }

  writeHeader(name: SectionName, section: Section, given: Values): void {
    const record = fillLine(section, given, this.reader.enclosing);
    this.write(name, section, record);
    this.reader.enclosing.follow(name, { line: this.lineNumber, record });
  }

  /** `width` is how many of its rows to write. Default: all. */
  write(name: SectionName, section: Section, value: unknown, width?: number): void {
    const { codec } = this;
    const { isPlain, rows } = factsOf(section);
    const start = this.sink.length;
    const errorsBefore = this.log.errorCount;
    this.lineNumber++;
    if (!isValues(value))
      throw invalidInput({ id: "invalid-input/not-a-record", params: { line: this.lineNumber } }, name);
    let cellCount = width ?? rows.length;
    if (isPlain) codec.write(section, value, cellCount);
    else cellCount = this.writeSlots(section, value, cellCount);
    unknownKeys(section, value, codec.findings);
    this.endLine(name, start, cellCount);
    if (!section.check || this.log.errorCount > errorsBefore) return;
    if (!this.wantsWarnings && !section.hasErrorRules) return;
    this.report(
      name,
      checkRules(section, hasEveryField(section, value) ? value : withEveryField(section, value)) ?? [],
    );
  }

  writeColumnNames(cellCount: number): void {
    const start = this.sink.length;
    this.lineNumber++;
    this.codec.writeLabels?.(cellCount);
    this.endLine(null, start, cellCount);
  }

  /** Logs findings on the last line, and empties their list. */
  report(section: SectionName, findings: Finding[]): void {
    for (const finding of findings.splice(0)) {
      const diagnostic = this.log.add(section, this.lineNumber, finding);
      if (diagnostic.severity === "warning") this.options.onWarning?.(diagnostic);
    }
  }

  /** Returns how many cells it wrote. */
  private writeSlots(section: Section, record: Values, width: number): number {
    const { codec, reader } = this;
    const { findings } = codec;
    for (const fault of shapeFaults(section, record, width, reader.enclosing)) findings.push(fault);
    if (findings.length > 0) return 0;
    const slots = slotsOfRecord(section, record);
    const cellCount = slots.findLastIndex(({ number }) => number <= width) + 1;
    codec.write(section, record, cellCount, slots);
    if (findings.length === 0)
      findings.push(...valueFaults(slots, record), ...(mismatches(section, record, reader.enclosing) ?? []));
    return cellCount;
  }

  private endLine(section: SectionName | null, start: number, cellCount: number): void {
    const { codec, log, sink } = this;
    const { errorCount } = log;
    if (codec.findings.length > 0) this.report(section ?? "body", codec.findings);
    const finding =
      log.errorCount === errorCount && codec.readBack({ section, number: this.lineNumber, start, cellCount });
    if (finding) this.report(section ?? "body", [finding]);
    sink.couldPassForUtf8 = false;
    sink.ascii(this.lineEnd);
  }
}
