import { plural } from "../characters.js";
import type { DiagnosticLog } from "../diagnostic-log.js";
import { type Diagnostic, type Finding, isError } from "../diagnostics.js";
import type { Origin } from "../input/byte-order-mark.js";
import type { Line, LineBuffer } from "../input/line-buffer.js";
import { splitCells } from "../input/split-cells.js";
import { RuleChecker } from "../rules.js";
import type { Dialect, Section, SectionName } from "../spec.js";
import { blankBytes, filledWidth, readCells } from "./cells.js";
import { EncodingDoubts } from "./encoding-doubts.js";

export interface SplitRow {
  line: Line;
  cells: string[];
}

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
  /** The spec's dialect, with the separator that the file really has. */
  readonly dialect: Dialect;
  readonly blank: Uint8Array;
  readonly encodings: EncodingDoubts;

  constructor(lines: LineBuffer, log: DiagnosticLog, dialect: Dialect, origin: Origin) {
    this.lines = lines;
    this.log = log;
    this.dialect = dialect;
    this.blank = blankBytes([dialect.separator]);
    this.encodings = new EncodingDoubts(dialect.encoding, origin);
    lines.encoding = dialect.encoding;
  }

  /** Skips blank lines, and shows the next one without taking it. */
  async peekRow(): Promise<SplitRow | undefined> {
    do {
      for (;;) {
        this.lines.skipLinesOf(this.blank);
        const line = this.lines.peek();
        if (!line) break;
        const { cells } = splitCells(line.text, this.dialect.separator);
        if (line.tooLong || filledWidth(cells) > 0) return { line, cells };
        this.lines.take(line);
      }
    } while (await this.lines.fill());
    return undefined;
  }

  report(section: SectionName, line: number | null, findings: readonly Finding[]): Diagnostic[] {
    return findings.map((finding) => this.log.add(section, line, finding));
  }

  /** Takes and reads a header or the footer. */
  takeEnvelopeLine(name: SectionName, section: Section, { line, cells }: SplitRow): EnvelopeLine {
    this.lines.take(line);
    const width = section.fields.length;
    if (cells.length < width || filledWidth(cells) > width) {
      this.report(name, line.number, [
        {
          code: "field-count",
          cause: `${plural(cells.length, "field")}, but ${width} ${width === 1 ? "is" : "are"} expected`,
          value: line.text,
        },
      ]);
      return { value: null, sound: false, line };
    }
    const { value, findings } = readCells(section, cells, this.dialect, this.log.allow);
    findings.unshift(...this.encodings.check(line, cells, section.fields));
    const sound = !this.report(name, line.number, findings).some(isError);
    if (sound) {
      const rules = new RuleChecker(section.fields);
      section.check?.(value, rules);
      this.report(name, line.number, rules.findings);
    }
    return { value, sound, line };
  }
}
