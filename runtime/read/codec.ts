// How lines become fields. Code that uses these interfaces works for both delimited and fixed-width files.

import type { AllowableCode } from "../diagnostics/diagnostic.js";
import type { DiagnosticLog } from "../diagnostics/diagnostic-log.js";
import type { Finding } from "../diagnostics/finding.js";
import type { Cause } from "../diagnostics/messages.js";
import type { Chunks } from "../input/chunks.js";
import type { Line, LineBuffer } from "../input/line-buffer.js";
import type { Spec } from "../spec/spec.js";
import type { Enclosing } from "../structure/enclosing.js";
import type { StructurePart } from "../structure/structure-part.js";
import type { Dialect, Layout, RuntimePart, Section } from "../tables/layout.js";
import type { Slot } from "../tables/slots.js";
import type { Encoding } from "../text/encodings.js";
import type { FastReader, SeenWarnings } from "./fast-reader.js";

/** How fields are set apart in a line: by a separator, or by their widths. */
export interface Framing extends RuntimePart {
  /** The ways to split a service header of these specs, the likeliest first. */
  headerSplitters(layouts: readonly Layout[]): HeaderSplitter[];
  /**
   * Finds the start of a file that has no service header, and returns what that shows of its dialect. `foreign` is the
   * error to give if the file does not fit the spec, such as "this is an HTML page".
   */
  findTable(lines: LineBuffer, log: DiagnosticLog, layout: Layout, foreign?: Cause): Promise<Partial<Dialect>>;
  /** Makes the codec for one file, once its spec is chosen. */
  open(layout: Layout, dialect: Readonly<Dialect>): LineCodec;
  /** For a file that may have no line ends. Its spec is not chosen yet. */
  addLineEnds?(chunks: Chunks, candidates: SpecCandidates): Chunks;
}

export interface SpecCandidates {
  specs: readonly Spec[];
  /** Whether a file whose first line would have these cells is read with this spec. */
  applies(spec: Spec, headerCells: readonly string[]): boolean;
  encodingOf(spec: Spec): Encoding | undefined;
}

export function framingOf({ framing }: Layout): Framing {
  return framing as Framing;
}

export function structureOf({ structure }: Layout): StructurePart | undefined {
  return structure as StructurePart | undefined;
}

/** Makes a file's codec. `settled` is where the file's dialect differs from its spec's. */
export function openCodec(layout: Layout, settled: Partial<Dialect> = {}): LineCodec {
  // A spread would give each file's dialect a hidden class of its own, which slows down all that reads it.
  return framingOf(layout).open(layout, Object.assign({}, layout.dialect, settled));
}

/** A way to split a service header, before its spec is known. */
export interface HeaderSplitter {
  /** What the file's dialect is, if this splitter works. */
  dialect: Partial<Dialect>;
  /** What a blank line may hold beside spaces, such as separators. */
  blankCharacters: string;
  split(text: string): string[];
}

/** A line's text, split into cells in the file's order. */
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
  /** The row's first line. */
  line: Line;
  lines: Line[];
  /** A quote is still open after the longest legal line, so the start of the next row is unknown. */
  endless?: boolean;
}

/** Cells in the order of a section's slots. */
export interface FieldCells {
  cells: readonly string[];
  /** The count of each of its repeats. Default: those of its shortest line. */
  counts?: readonly number[] | undefined;
  /** The cells whose spaces are part of their text. */
  keepsSpaces?: readonly boolean[] | undefined;
  /** A warning of what was assumed to match cells to fields, such as that extra empty cells are padding. */
  assumption?: Finding;
  /** The field that the line ends in. */
  lastField?: Slot | undefined;
}

/** A line's values, with null for each faulty one, and its errors and warnings. */
export interface LineValues {
  value: object;
  findings: Finding[];
}

/**
 * Reads one file's lines: headers, records and footer. It remembers what earlier lines have shown, such as their width.
 */
export interface LineCodec {
  readonly dialect: Readonly<Dialect>;
  /** What a blank line may hold beside spaces, such as separators. */
  readonly blankCharacters: string;
  /** What the current line stands under, on which its type and its counts may depend. Its user keeps it up to date. */
  readonly enclosing: Enclosing;
  /** The warning to give if the file's separator is not its spec's. */
  readonly dialectChange: Finding | undefined;
  /** How many of the body's fields the file has: all, until a line says otherwise. */
  readonly width: number;
  /** The column of each field of the body. Undefined if the columns are the fields, in order. */
  readonly columns: readonly number[] | undefined;

  /** `section` and `counts` are used only in fixed width, to know the widths. Default: those that the line has. */
  split(text: string, section?: Section, counts?: readonly number[]): SplitLine;
  /**
   * Splits the row that starts at this line, without taking it. Returns "wait" if it needs lines that are not buffered
   * yet.
   */
  splitRow(buffer: LineBuffer, line: Line, inBody: boolean): Row | "wait";
  /** Gives each field its cell, or says why it cannot. */
  assignCells(section: Section, split: SplitLine): FieldCells | Finding;
  read(section: Section, assigned: FieldCells, allow?: readonly AllowableCode[]): LineValues;
  /** The line's cells, if its values are taken to stand `by` fields too far: in fixed width, `by` characters. */
  movedBack(section: Section, text: string, assigned: FieldCells, by: number): FieldCells;

  isBlank(split: SplitLine): boolean;
  /** The type of a line that is known to be a record. */
  typeOf(split: SplitLine): Section;
  /** The record types of the other lines that a faulty row may hold, if a line end was lost or a quote joined lines. */
  typesHiddenIn(row: Row, type: Section): Section[];
  /** Whether a row of the body is a record, and of which type, or the footer. */
  identify(row: SplitLine & Partial<Row>): Section | "footer" | "cut footer";
  /** If the row in a header's place is really a record or the footer, says so. Otherwise undefined. */
  missingHeader(header: Section, row: Row): Cause | undefined;
  /** Takes a row of column names, and returns its errors and warnings. Undefined if the row is something else. */
  takeLabels(row: Row): Finding[] | undefined;
  /** The warning for a row that repeats the column names in mid-file. Undefined if the row is something else. */
  takeLabelsAgain?(row: Row): Finding | undefined;
  /** Told of each line that is read carefully, once its cells are assigned. */
  noteLine?(row: Row, assigned: FieldCells): void;
  /** An error that only the whole file shows. `lineCount` leaves blank lines out. */
  checkFile?(lineCount: number): Finding | undefined;
  /** The fast path for this file's records. Undefined until the lines that were read carefully have settled their form. */
  fastReader(seen: SeenWarnings): FastReader | undefined;
  /** The same for a line that stands alone, and so may have any legal width. */
  loneReader(): FastReader;
}
