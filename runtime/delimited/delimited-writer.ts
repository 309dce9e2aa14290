import type { LineCodec, WritingCodec, WrittenLine } from "../codec.js";
import type { AllowableCode, Finding } from "../diagnostics.js";
import type { Layout, Section } from "../layout.js";
import type { ByteSink } from "../write/byte-sink.js";
import { CellWriter } from "./cell-writer.js";
import { DelimitedReadBack } from "./read-back.js";

export class DelimitedWriter implements WritingCodec {
  readonly findings: Finding[];
  private readonly body: Section;
  private readonly cells: CellWriter;
  private readonly written: DelimitedReadBack;

  constructor(layout: Layout, codec: LineCodec, sink: ByteSink, allow: readonly AllowableCode[], inFile: boolean) {
    this.body = layout.body;
    this.cells = new CellWriter(sink, codec, allow);
    this.findings = this.cells.findings;
    this.written = new DelimitedReadBack(layout, codec, sink, inFile);
  }

  write(section: Section, value: object, width: number): void {
    this.cells.startLine(section.fields, width);
    section.write(this.cells, value);
    this.cells.endLine();
  }

  writeLabels(width: number): void {
    const { fields } = this.body;
    this.cells.startLine(fields, width);
    for (const { label } of fields.slice(0, width)) this.cells.text(label);
    this.cells.endLine();
  }

  readBack(line: WrittenLine): Finding | undefined {
    return this.written.check(line, this.cells.isSuspect);
  }
}
