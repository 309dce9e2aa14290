import type { Diagnostic } from "../diagnostics/diagnostic.js";
import type { DiagnosticLog } from "../diagnostics/diagnostic-log.js";
import type { Finding } from "../diagnostics/finding.js";
import type { ByteOrigin } from "../input/byte-order-mark.js";
import { blankBytes, type Line, type LineBuffer } from "../input/line-buffer.js";
import { lengthsOf } from "../kinds/date-formats.js";
import type { Normalization } from "../kinds/field-notes.js";
import { kinds } from "../kinds/table.js";
import type { SectionName } from "../tables/field.js";
import type { Section } from "../tables/layout.js";
import { type Slot, slotsOf } from "../tables/slots.js";
import type { Values } from "../tables/values.js";
import type { FieldCells, LineCodec, Row } from "./codec.js";
import { DateOrder } from "./date-order.js";
import { EncodingDoubts } from "./encoding-doubts.js";
import type { SeenWarnings } from "./fast-reader.js";
import { awaitRow, lastLine } from "./look-ahead.js";
import { type LinePlace, type LineReading, readLine } from "./read-line.js";

export interface EnvelopeLine extends LineReading {
  line: Line;
}

/** What the readers of a file's head, body and footer share. */
export class FileState implements SeenWarnings {
  declare readonly lines: LineBuffer;
  declare readonly log: DiagnosticLog;
  declare readonly codec: LineCodec;
  declare readonly blank: Uint8Array;
  declare readonly encodings: EncodingDoubts;
  /** The caller looks at each record's warnings. Otherwise, those that repeat an earlier one need only be counted. */
  wordsEachWarning = true;
  readonly #dates = new DateOrder();

  constructor(lines: LineBuffer, log: DiagnosticLog, codec: LineCodec, origin: ByteOrigin) {
    this.lines = lines;
    this.log = log;
    this.codec = codec;
    this.blank = blankBytes(codec.blankCharacters);
    this.encodings = new EncodingDoubts(codec.dialect.encoding, origin);
    lines.encoding = codec.dialect.encoding;
    lines.skipped.follow(codec.dialect);
  }

  get takesEitherOrder(): boolean {
    return this.#dates.isAssumedDayFirst;
  }

  counterOf(id: Normalization, field?: Slot): { count: number } | undefined {
    return this.wordsEachWarning ? undefined : this.log.counterOf(id, field);
  }

  /** Skips blank lines, and shows the next row without taking it. */
  async peekRow(): Promise<Row | undefined> {
    for (;;) {
      const line = await this.lines.peekAfterLinesOf(this.blank);
      const row = line && (await awaitRow(this.lines, line, this.codec, false));
      if (!row || row.line.tooLong || !this.codec.isBlank(row)) return row;
      this.lines.take(lastLine(row));
    }
  }

  report(section: SectionName | null, line: number | null, findings: readonly Finding[]): Diagnostic[] {
    return this.log.addLine(section, line, findings);
  }

  /**
   * Reads a row, and checks its encoding and its dates against the rest of the file. `mayBeCut` is true if the file
   * stops too soon, in this row.
   */
  read(name: SectionName, section: Section, row: Row, mayBeCut = false, compare?: LinePlace["compare"]): LineReading {
    const { number } = row.line;
    const review = (findings: Finding[], assigned: FieldCells): void => {
      this.codec.noteLine?.(row, assigned);
      const slots = slotsOf(section, assigned.counts);
      for (const line of row.lines) findings.unshift(...this.encodings.check(line, assigned.cells, slots));
      const misorder = this.#dates.check(findings, number);
      if (misorder) this.log.add(null, number, misorder);
      if (mayBeCut) findings.push(...cutValue(assigned, slots));
    };
    return readLine(this.codec, this.log, section, row, { section: name, line: number, review, compare });
  }

  /** Takes and reads a header or the footer. */
  takeEnvelopeLine(name: SectionName, section: Section, row: Row): EnvelopeLine {
    this.lines.take(lastLine(row));
    const reading = this.read(name, section, row);
    this.codec.enclosing.follow(name, {
      line: row.line.number,
      record: reading.sound ? (reading.value as Values) : null,
    });
    return { ...reading, line: row.line };
  }

  /** The errors and warnings of a row of column names. Undefined if the row is something else. */
  takeLabels(row: Row): Finding[] | undefined {
    const findings = this.codec.takeLabels(row);
    return findings && (row.fault ? [row.fault] : [...this.encodings.check(row.line, row.cells, []), ...findings]);
  }
}

/** If a file is cut inside a text or a number, the value still looks valid. This makes it an error. */
function cutValue({ cells, lastField: field }: FieldCells, slots: readonly Slot[]): Finding[] {
  const value = field && cells[slots.indexOf(field)];
  if (!value || field.filler) return [];
  const canBeCut = kinds[field.kind].canBeCut || (field.dated && value.length < lengthsOf(field.dated).most);
  return canBeCut ? [{ id: "missing-footer/cut-value", field, value }] : [];
}
