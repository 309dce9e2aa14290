import { delimitedCellAt } from "../fast-path/find-cells.js";
import { REWRITTEN, WINDOW_SIZE, windowBytes } from "../fast-path/window.js";
import type { FastReader, SeenWarnings } from "../read/fast-reader.js";
import type { Enclosing } from "../structure/enclosing.js";
import { isDefaultType, type TypeFinder } from "../structure/type-finder.js";
import type { Dialect, Layout, RecordType, Section } from "../tables/layout.js";
import { factsOf } from "../tables/slots.js";
import type { LineEncoding } from "../text/decode-line.js";
import { DelimitedCursor } from "./delimited-cursor.js";
import { doubtfulEndMark, type EndMark } from "./footer.js";
import { LineWarnings } from "./line-warnings.js";
import type { RepeatedLabels } from "./repeated-labels.js";
import { hasOpenRepeat } from "./trailing-separator.js";
import { CellUnwrapper, UNIT_SEPARATOR } from "./unwrap-cells.js";

const bytes = windowBytes;
const BEYOND_ASCII = /[^ -~]/;

/** What the careful reader has found out about a file. */
export interface SettledForm {
  dialect: Dialect;
  /** Those that a line may have, if the body has one record type. */
  widths: readonly number[];
  tags: TypeFinder | undefined;
  enclosing: Enclosing;
  labels: RepeatedLabels | undefined;
}

/** Runs the cursor over the lines of a delimited body, as they are or else without their quotes and spaces. */
export class DelimitedFastReader implements FastReader {
  type: Section & Partial<RecordType>;
  encoding: LineEncoding = "ascii";
  end = 0;
  private readonly tags: TypeFinder | undefined;
  /** For each width that a line may have, how many rows it then lacks. */
  private readonly absentRows: readonly number[];
  private readonly cursor: DelimitedCursor;
  private readonly unwrapper: CellUnwrapper;
  private readonly unwrappedCursor: DelimitedCursor;
  /** The last line had quotes or spaces, so the next one probably has too. */
  private expectsWrapped = false;
  private readonly hasTrailingSeparator: boolean;
  private readonly lacksTrailingSeparator: boolean;
  private readonly avoidsQuotes: boolean;
  private readonly mayTrim: boolean;
  private readonly endMark: EndMark | undefined;
  /** Set if a line of labels could pass for a record. */
  private readonly labels: RepeatedLabels | undefined;
  private readonly warnings: LineWarnings;

  constructor(layout: Layout, { dialect, widths, tags, enclosing, labels }: SettledForm, seen: SeenWarnings) {
    this.type = layout.body;
    this.tags = tags;
    this.absentRows = tags ? [0] : widths.map((width) => factsOf(layout.body).rows.length - width);
    this.warnings = new LineWarnings(seen);
    this.cursor = new DelimitedCursor(dialect, dialect.separator.charCodeAt(0), enclosing, this.warnings);
    this.unwrapper = new CellUnwrapper(dialect);
    this.unwrappedCursor = new DelimitedCursor(dialect, UNIT_SEPARATOR, enclosing, this.warnings);
    this.hasTrailingSeparator = dialect.trailingSeparator === true;
    this.lacksTrailingSeparator = layout.dialect.trailingSeparator === true && !this.hasTrailingSeparator;
    this.avoidsQuotes = dialect.quoting === "rfc4180";
    this.mayTrim = dialect.tolerant !== false;
    this.endMark = doubtfulEndMark(layout);
    this.labels = labels?.couldBeRecord ? labels : undefined;
  }

  read(start: number): object | undefined {
    const { cursor } = this;
    if (this.expectsWrapped || bytes[start] === cursor.quote) return this.readUnwrapped(start, true);
    const record = this.readWith(cursor, start);
    this.end = cursor.position;
    if (record === undefined || (this.avoidsQuotes && bytes.subarray(start, this.end).includes(cursor.quote)))
      return this.readUnwrapped(start, false);
    return this.lacksTrailingSeparator && this.mayHaveTrailingSeparator() ? undefined : record;
  }

  confirm(): void {
    this.warnings.confirm();
  }

  private readUnwrapped(start: number, isFirstTry: boolean): object | undefined {
    const { unwrapper } = this;
    this.expectsWrapped = false;
    if (!unwrapper.unwrap(start) || !(isFirstTry || unwrapper.wasWrapped)) return undefined;
    if (unwrapper.trimmedCount > 0 && !this.mayTrim) return undefined;
    this.expectsWrapped = unwrapper.wasWrapped;
    this.end = unwrapper.end;
    const record = this.readWith(this.unwrappedCursor, REWRITTEN);
    if (record === undefined) return undefined;
    // A last cell that was unwrapped to nothing is no trailing separator.
    if (this.hasTrailingSeparator && bytes[this.end - 1] !== this.cursor.separator) return undefined;
    if (this.lacksTrailingSeparator && this.mayHaveTrailingSeparator()) return undefined;
    for (let index = 0; index < unwrapper.trimmedCount; index++)
      if (!this.warnings.add(unwrapper.sides[index] as number, unwrapper.trimmed[index] as number)) return undefined;
    return record;
  }

  private readWith(cursor: DelimitedCursor, start: number): object | undefined {
    const { tags, endMark } = this;
    const { separator } = cursor;
    if (tags !== undefined) {
      const type = tags.ofBytes(bytes, start, start + WINDOW_SIZE, separator);
      if (type === undefined) return undefined;
      this.type = type;
    }
    this.warnings.startLine(this.type);
    cursor.startLine(start);
    // The line is blank.
    if (cursor.skipEnd()) return undefined;
    const record = this.type.read(cursor);
    if (this.hasTrailingSeparator && !cursor.skipTrailingSeparator()) return undefined;
    if (!cursor.succeeded(this.absentRows[0] as number) && !this.hasOtherWidth(cursor)) return undefined;
    if (endMark !== undefined && isDefaultType(this.type) && hasMark(start, separator, endMark)) return undefined;
    if (this.labels?.mayStartWith(delimitedCellAt(start, 0, separator))) return undefined;
    this.encoding = cursor.encoding;
    return record;
  }

  private hasOtherWidth(cursor: DelimitedCursor): boolean {
    const { widths } = this.type;
    const absentRows = widths?.map((width) => (widths.at(-1) as number) - width) ?? this.absentRows.slice(1);
    return absentRows.some((count) => cursor.succeeded(count));
  }

  private mayHaveTrailingSeparator(): boolean {
    return bytes[this.end - 1] === this.cursor.separator && hasOpenRepeat(this.type);
  }
}

/** A mark that has an accent may be any text that has one, since the line's encoding is not known here. */
function hasMark(lineStart: number, separator: number, { index, text }: EndMark): boolean {
  const cell = delimitedCellAt(lineStart, index, separator);
  return cell.toUpperCase() === text.toUpperCase() || (BEYOND_ASCII.test(text) && BEYOND_ASCII.test(cell));
}
