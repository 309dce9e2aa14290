// How lines become fields, and back. Nothing that uses these interfaces knows a separator.

import type { AllowableCode } from "../diagnostics/diagnostic.js";
import type { DiagnosticLog } from "../diagnostics/diagnostic-log.js";
import type { Finding } from "../diagnostics/finding.js";
import type { Cause } from "../diagnostics/messages.js";
import type { Line, LineBuffer } from "../input/line-buffer.js";
import type { Field, SectionName } from "../spec/field.js";
import type { Dialect, Layout, Section } from "../spec/layout.js";
import type { LineEncoding } from "../text/decode-line.js";

/** How fields are set apart in a line: by a separator, or by their widths. */
export interface Framing {
  /** The forms that a file of these specs may have, the likeliest first. */
  headerSplitters(layouts: readonly Layout[]): HeaderSplitter[];
  /**
   * Finds the start of a file that has no service header, and says what that settles of its dialect.
   * `foreign` is what the file looks like, should it not fit the spec.
   */
  findTable(lines: LineBuffer, log: DiagnosticLog, layout: Layout, foreign?: Cause): Promise<Partial<Dialect>>;
  /** For one file, once its spec is chosen. */
  open(layout: Layout, dialect: Readonly<Dialect>): LineCodec;
}

/** A way to split a service header, before its spec is known. */
export interface HeaderSplitter {
  /** What it settles of the dialect. */
  dialect: Partial<Dialect>;
  /** What its blank lines may hold, beside spaces. */
  blankCharacters: string;
  split(text: string): string[];
}

/** A text in cells, in the file's order. */
export interface SplitLine {
  text: string;
  cells: string[];
  /** True for each cell that was in quotes. Absent where the text has no quote. */
  quoted?: boolean[] | undefined;
  /** Why its cells cannot be trusted. */
  fault?: Finding | undefined;
}

/** A line of a file, or several where a quoted cell holds line breaks. */
export interface Row extends SplitLine {
  /** The first. */
  line: Line;
  lines: Line[];
  /** Its quote is not closed within reach, so nobody can tell where the next row starts. */
  endless?: boolean;
}

/** Cells in the order of a section's fields. */
export interface FieldCells {
  cells: readonly string[];
  /** The cells whose spaces are part of their text. */
  keepsSpaces?: readonly boolean[] | undefined;
  /** What it took to fit them. */
  assumption?: Finding;
  /** The field that the line ends in. */
  lastField?: Field | undefined;
}

/** A line's values, of which the faulty ones are null, and what there is to say of them. */
export interface LineValues {
  value: object;
  findings: Finding[];
}

/** Takes a run of body lines from a codec. */
export interface RecordSink {
  /** False if a line of this encoding has to be read carefully. */
  acceptsEncoding(encoding: LineEncoding): boolean;
  /** False if a line of this type has to be read carefully, where it stands. */
  acceptsType(type: Section): boolean;
  /** A record whose values were all canonical. Its rules are still to be checked. */
  deliver(type: Section, record: object, line: number): void;
  /** Takes the next line, whatever it is. False ends the run. */
  readCarefully(): boolean;
}

/** One file's lines: headers, records and footer alike. It remembers what the lines so far have settled, such as their width. */
export interface LineCodec {
  readonly dialect: Readonly<Dialect>;
  /** What a blank line may hold, beside spaces. */
  readonly blankCharacters: string;
  /** How the file's dialect differs from its spec's. */
  readonly dialectChange: Finding | undefined;
  /** How many of the body's fields the file has: all, until a line says otherwise. */
  readonly width: number;
  /** For each field of the body, its column. Undefined where each is in its place. */
  readonly columns: readonly number[] | undefined;

  /** The section matters only where no separator shows the cells. Default: the record type that the line has. */
  split(text: string, section?: Section): SplitLine;
  /** Splits the row that starts at this line, which is not taken. "wait" means that it depends on lines not buffered yet. */
  splitRow(buffer: LineBuffer, line: Line, inBody: boolean): Row | "wait";
  /** Gives each field its cell, or says why it cannot. */
  assignCells(section: Section, split: SplitLine): FieldCells | Finding;
  read(section: Section, assigned: FieldCells, allow?: readonly AllowableCode[]): LineValues;

  isBlank(split: SplitLine): boolean;
  /** The type of a line that is known to be a record. */
  typeOf(split: SplitLine): Section;
  /** The other types that a faulty row of this one may hold, if a line end was lost or a quote took in more lines. */
  typesHiddenIn(row: Row, type: Section): Section[];
  /** What a row of the body is: one of the record types, or else its end. */
  identify(row: SplitLine & Partial<Row>): Section | "footer" | "cut footer";
  /** Why a row that stands in a header's place belongs below it. */
  missingHeader(header: Section, row: Row): Cause | undefined;
  /** Whether a row holds the body's labels, and if so what is to be said of it. */
  takeLabels(row: Row): Finding[] | undefined;
  /** The fast path, in one synchronous call. False when it stopped for want of lines, or the sink ended it. */
  readCanonicalLines(buffer: LineBuffer, sink: RecordSink): boolean;
}

/** A line that was just written, and has no line end yet. */
export interface WrittenLine {
  /** Null for the line of column names. */
  section: SectionName | null;
  number: number;
  /** Where it starts in the sink. */
  start: number;
  width: number;
}

/** A codec's way back, into a sink that it was given. It is apart so that a bundle that only decodes can do without it. */
export interface WritingCodec {
  /** Adds the faults of each value to `findings`. */
  write(section: Section, value: object, width: number): void;
  writeLabels?(width: number): void;
  readonly findings: Finding[];
  /** The fault that no single value shows: the line would not be read as it was meant. */
  readBack(line: WrittenLine): Finding | undefined;
}
