import type { Values } from "gazflux/tools";
import type { Store } from "../sources.js";
import { textWriter } from "./cells.js";
import { PackedPart } from "./packed-part.js";
import type { Styles } from "./styles.js";
import { MAIN, XML } from "./xml.js";

export interface Column {
  heading: string;
  /** In characters. */
  width: number;
}

/** The XML of a record's cell, after `<c r="A1"`. Undefined if it is empty. */
export type CellOf = (record: Values) => string | undefined;

const MAX_COLUMNS = 16_384;
const POINTS_PER_LINE = 15;
const HELD_CHARACTERS = 1 << 16;

function lettersOf(index: number): string {
  return (index < 26 ? "" : lettersOf(Math.floor(index / 26) - 1)) + String.fromCharCode(65 + (index % 26));
}

/** Rows under a frozen heading with filters. */
export class Sheet {
  readonly name: string;
  readonly columns: readonly Column[];
  readonly part: PackedPart;
  /** The heading counts as a row. */
  rowCount = 1;
  private readonly letters: readonly string[];
  private held: string;

  constructor(name: string, columns: readonly Column[], styles: Styles, store: Store) {
    if (columns.length > MAX_COLUMNS)
      throw new RangeError(
        `${name}: ${columns.length} columns, but a sheet holds ${MAX_COLUMNS}; decode to another format`,
      );
    this.name = name;
    this.columns = columns;
    this.part = new PackedPart(store);
    this.letters = columns.map((_, index) => lettersOf(index));
    const widths = columns.map(
      ({ width }, index) => `<col min="${index + 1}" max="${index + 1}" width="${width}" customWidth="1"/>`,
    );
    const lines = Math.max(...columns.map(({ heading, width }) => Math.ceil(heading.length / (width - 5))));
    const headings = columns.map(
      ({ heading }, index) => `<c r="${this.letters[index]}1"${textWriter(styles.heading, name)(heading)}`,
    );
    this.held = `${XML}<worksheet xmlns="${MAIN}">
<sheetViews><sheetView workbookViewId="0"><pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews>
<cols>${widths.join("")}</cols>
<sheetData><row r="1" ht="${POINTS_PER_LINE * Math.min(lines + 1, 8)}" customHeight="1">${headings.join("")}</row>`;
  }

  /** As `A1:C9`, or with `$` before each part. */
  range(mark = ""): string {
    return `${mark}A${mark}1:${mark}${this.letters.at(-1)}${mark}${this.rowCount}`;
  }

  /** `writers` has one for each column that the records have. */
  async add(records: readonly Values[], writers: readonly (CellOf | undefined)[]): Promise<void> {
    const { columns, letters } = this;
    for (const record of records) {
      const row = ++this.rowCount;
      let xml = `<row r="${row}">`;
      for (let index = 0; index < columns.length; index++) {
        const cell = writers[index]?.(record);
        if (cell !== undefined) xml += `<c r="${letters[index]}${row}"${cell}`;
      }
      this.held += `${xml}</row>`;
      if (this.held.length > HELD_CHARACTERS) await this.flush();
    }
  }

  async close(): Promise<void> {
    // Else each identifier would carry a warning that it is a number stored as text.
    const ignored = `<ignoredErrors><ignoredError sqref="${this.range()}" numberStoredAsText="1"/></ignoredErrors>`;
    this.held += `</sheetData><autoFilter ref="${this.range()}"/>${ignored}</worksheet>`;
    await this.flush();
    await this.part.close();
  }

  private flush(): Promise<void> {
    const { held } = this;
    this.held = "";
    return this.part.write(held);
  }
}
