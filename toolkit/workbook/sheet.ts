import type { Values } from "gazflux/tools";
import type { Store } from "../sources.js";
import { type CellWriter, textWriter } from "./cells.js";
import { PackedPart } from "./packed-part.js";
import type { Styles } from "./styles.js";
import { MAIN, XML } from "./xml.js";

export interface Column {
  /** Its key in a record. */
  name: string;
  heading: string;
  /** In characters. */
  width: number;
}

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
  async add(records: readonly Values[], writers: readonly (CellWriter | undefined)[]): Promise<void> {
    const { columns, letters } = this;
    for (const record of records) {
      const row = ++this.rowCount;
      let xml = `<row r="${row}">`;
      for (let index = 0; index < columns.length; index++) {
        const value = record[(columns[index] as Column).name];
        const write = writers[index];
        if (write && value !== null && value !== undefined) xml += `<c r="${letters[index]}${row}"${write(value)}`;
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
