import type { Feature, WritingCodec, WrittenLine } from "../codec.js";
import type { AllowableCode, Finding } from "../diagnostics.js";
import type { Layout, Section } from "../layout.js";
import type { ByteSink } from "../write/byte-sink.js";
import { CellWriter } from "./cell-writer.js";
import { DelimitedCodec } from "./delimited-codec.js";
import { ReadBack } from "./read-back.js";

export class DelimitedWriter extends DelimitedCodec implements WritingCodec {
  readonly findings: Finding[];
  private readonly cells: CellWriter;
  private readonly written: ReadBack;

  /** `inFile` is false for a record that is written alone. */
  constructor(layout: Layout, features: Feature, sink: ByteSink, allow: readonly AllowableCode[], inFile: boolean) {
    super(layout, Object.freeze({ ...layout.dialect }), features);
    this.cells = new CellWriter(sink, this.dialect, allow, this.quoting);
    this.findings = this.cells.findings;
    this.written = new ReadBack(layout, this, sink, inFile);
  }

  write(section: Section, value: object, width: number): void {
    this.cells.startLine(section.fields, width);
    section.write(this.cells, value);
  }

  writeLabels(width: number): void {
    const { fields } = this.layout.body;
    this.cells.startLine(fields, width);
    for (const { label } of fields.slice(0, width)) this.cells.text(label);
  }

  readBack(line: WrittenLine): Finding | undefined {
    return this.written.check(line, this.cells.isSuspect);
  }
}
