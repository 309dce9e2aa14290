import type { DiagnosticCode, FileNameParts, FluxError, Report, Source, Spec, ValidateOptions } from "gazflux/runtime";
import {
  type Batch,
  type Catalog,
  checkRules,
  codeOf,
  drain,
  isStrayFile,
  isTolerated,
  type LineForm,
  mapScans,
  ownCatalog,
  reportOf,
  type Scan,
  type Section,
  type SectionName,
  scanSource,
  slotsOf,
  type Values,
} from "../../runtime/internal.js";

/** Each flux of a source in turn, with its headers read. Bad content never throws: it ends up in the report. */
export function scanEach(
  catalog: Catalog,
  source: Source,
  options: ValidateOptions = {},
): AsyncGenerator<FluxScan, void> {
  return mapScans(scanSource(ownCatalog(catalog), source, options), (scan) => new FluxScan(scan));
}

/** A header or the footer, as the file has it. */
export interface ScannedLine {
  line: number;
  text: string;
  /** Null if it is faulty. */
  value: object | null;
}

/** The text of a line, in cells. */
export interface LineCells {
  /** In the file's order. */
  cells: string[];
  /** The text between two cells. */
  separator: string;
  /**
   * For each field of its section, its index among the cells, or -1 if the file lacks it. A filler counts as a field, and
   * so does each value of a repeat.
   */
  columns: readonly number[];
}

/** One pass over a flux, valid or not. It can be used until the next one is asked for. */
export class FluxScan {
  /** @internal */
  readonly scan: Scan;

  /** @internal */
  constructor(scan: Scan) {
    this.scan = scan;
  }

  /** Null if the file is no known flux. */
  get spec(): Spec | null {
    return this.scan.spec;
  }

  /** The flux's name in its archive, if it is in one. */
  get entry(): string | null {
    return this.scan.entry;
  }

  /** The spec's full width until a body line says otherwise. */
  get width(): number {
    return this.scan.width;
  }

  /** Which flux this is, from its service header; where that is faulty or lost, from its name. */
  get identity(): Partial<FileNameParts> {
    return this.scan.identity;
  }

  /** The report on what was read so far. */
  get report(): Report {
    return reportOf(this.scan);
  }

  /** Whether it has failed so far, even for a caller that sets its faulty records aside. */
  get failedBeyondRecords(): boolean {
    return this.scan.log.failedBeyondRecords;
  }

  /** How to name this flux: by its file's path, and by its entry too when the archive has several. */
  labelIn(path: string): string {
    return this.scan.labelIn(path);
  }

  /** For a file that was found in a folder: whether it is something else than a flux, such as a note or a log. */
  isStray(path: string): boolean {
    return isStrayFile(path, this.scan);
  }

  /** @internal With all its diagnostics so far, in their language. */
  toError(file: string): FluxError {
    return this.scan.log.toError(undefined, file);
  }

  /** A header, or the footer once the body is read. Undefined if the file has none. */
  lineOf(section: Exclude<SectionName, "body">): ScannedLine | undefined {
    const found = section === "footer" ? this.scan.body?.footer : this.scan.head?.[section];
    return found && { line: found.line.number, text: found.line.text, value: this.scan[section] };
  }

  /** The table that a line of this file is read with. In a body of several types, it has no fields if the tag is unknown. */
  tableOf(section: SectionName | null, text: string): Section | undefined {
    const codec = this.scan.head?.state.codec;
    return section === "body" ? codec?.typeOf(codec.split(text)) : ((section && this.spec?.[section]) ?? undefined);
  }

  /**
   * Splits a line of this file, such as a rejected one, as it was split to be read. Where its type or its counts depend
   * on other lines, give the `form` that its batch has for it.
   */
  cellsOf(section: SectionName | null, text: string, form?: LineForm): LineCells {
    const codec = this.scan.head?.state.codec;
    const table = form?.table ?? this.tableOf(section, text);
    const inPlace = table ? slotsOf(table, form?.counts).map((_, index) => index) : [];
    return {
      cells: codec?.split(text, table, form?.counts).cells ?? [text],
      separator: codec?.dialect.separator ?? "",
      columns: (section === "body" && codec?.columns) || inPlace,
    };
  }

  /** Reads cells, given in the order of a table's fields, as a line of this file. The report is left as it is. */
  valuesOf(
    table: Section,
    cells: readonly string[],
    counts?: readonly number[],
  ): { values: Values; faults: { code: DiagnosticCode; name: string | undefined; cell?: number }[] } {
    const codec = this.scan.head?.state.codec;
    if (!codec) throw new TypeError("this file is no known flux, and has no lines to read");
    const { value, findings } = codec.read(table, { cells, counts });
    const broken = findings.every(isTolerated) ? (checkRules(table, value) ?? []) : [];
    const slots = slotsOf(table, counts);
    return {
      values: value as Values,
      faults: [...findings, ...broken].map((finding) => ({
        code: codeOf(finding),
        name: finding.field?.name,
        // A name is not enough to tell the values of a repeat apart.
        ...(finding.field?.index !== undefined && { cell: slots.indexOf(finding.field) }),
      })),
    };
  }

  /** The body, then the checks that need the whole file. */
  batches(): AsyncGenerator<Batch, void> {
    return this.scan.batches(true);
  }

  /** @internal The same, and faster on a file that has the same warning on every line: a batch may lack those. */
  records(): AsyncGenerator<Batch, void> {
    return this.scan.batches();
  }

  /** Reads to the end for the report alone. */
  drain(): Promise<Report> {
    return drain(this.scan);
  }
}
