import { plural } from "../characters.js";
import type { DiagnosticLog } from "../diagnostic-log.js";
import { type Diagnostic, type Finding, isError } from "../diagnostics.js";
import type { SectionName } from "../field.js";
import type { Origin } from "../input/byte-order-mark.js";
import type { Line, LineBuffer } from "../input/line-buffer.js";
import type { SplitLine } from "../input/split-cells.js";
import type { Dialect, Section } from "../layout.js";
import { RuleChecker } from "../rules/rule-checker.js";
import { blankBytes, filledWidth, readCells } from "./cells.js";
import { DateOrder } from "./date-order.js";
import { EncodingDoubts } from "./encoding-doubts.js";
import { awaitRow, isBlank, lastLine, type Row } from "./rows.js";

export interface EnvelopeLine {
  /** Its sound fields; the faulty ones are null. */
  value: object | null;
  sound: boolean;
  line: Line;
}

/** What the readers of a file's head, body and footer share. */
export class FileState {
  readonly lines: LineBuffer;
  readonly log: DiagnosticLog;
  /** The spec's dialect, with the separator and the encoding that the file really has. */
  readonly dialect: Dialect;
  readonly blank: Uint8Array;
  readonly encodings: EncodingDoubts;
  private readonly dates = new DateOrder();

  constructor(lines: LineBuffer, log: DiagnosticLog, dialect: Dialect, origin: Origin) {
    this.lines = lines;
    this.log = log;
    this.dialect = dialect;
    this.blank = blankBytes([dialect.separator]);
    this.encodings = new EncodingDoubts(dialect.encoding, origin);
    lines.encoding = dialect.encoding;
  }

  /** Skips blank lines, and shows the next row without taking it. */
  async peekRow(): Promise<Row | undefined> {
    for (;;) {
      const line = await this.lines.peekAfterLinesOf(this.blank);
      const row = line && (await awaitRow(this.lines, line, this.dialect));
      if (!row || row.line.tooLong || !isBlank(row.split, this.dialect)) return row;
      this.lines.take(lastLine(row));
    }
  }

  report(section: SectionName | null, line: number | null, findings: readonly Finding[]): Diagnostic[] {
    return findings.map((finding) => this.log.add(section, line, finding));
  }

  /** Reads a row's fields from `split`, which has them in order, and holds them to what the rest of the file has shown. */
  readFields(section: Section, row: Row, split: SplitLine): { value: object; findings: Finding[] } {
    const { number } = row.line;
    const { value, findings } = readCells(section, split, this.dialect, this.log.allow);
    for (const line of row.lines) findings.unshift(...this.encodings.check(line, split.cells, section.fields));
    const misorder = this.dates.check(findings, number);
    if (misorder) this.log.add(null, number, misorder);
    return { value, findings };
  }

  /** Takes and reads a header or the footer. */
  takeEnvelopeLine(name: SectionName, section: Section, row: Row): EnvelopeLine {
    const { line, split } = row;
    this.lines.take(lastLine(row));
    const fault = row.fault ?? misfit(row, section.fields.length);
    if (fault) {
      this.report(name, line.number, [fault]);
      return { value: null, sound: false, line };
    }
    const { value, findings } = this.readFields(section, row, split);
    const sound = !this.report(name, line.number, findings).some(isError);
    if (sound) {
      const rules = Object.assign(new RuleChecker(), { fields: section.fields });
      section.check?.(value, rules);
      this.report(name, line.number, rules.findings);
    }
    return { value, sound, line };
  }
}

function misfit({ text, split: { cells } }: Row, width: number): Finding | undefined {
  if (cells.length >= width && filledWidth(cells) <= width) return undefined;
  const cause = `${plural(cells.length, "field")}, but ${width} ${width === 1 ? "is" : "are"} expected`;
  return { code: "field-count", cause, value: text };
}
