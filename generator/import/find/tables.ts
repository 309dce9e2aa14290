// Sorts a guide's rows into tables of fields, annexes of codes, and prose.

import { sectionOfTitle } from "../assign/sections.js";
import { type Cells, type FieldRow, type Guide, quoted } from "../guide.js";
import { isHeading } from "../headings.js";
import { plain } from "../plain.js";
import type { Block } from "../read/blocks.js";
import { alignCells, joinedText } from "./align-cells.js";
import { AnnexSorter } from "./annexes.js";
import { readHeading } from "./columns.js";
import { type Entry, entriesOf, textOf } from "./entries.js";
import { kindOfRow, startsTable } from "./row-kind.js";
import { type HeadingEntry, joined, type ReadRow, readRow } from "./rows.js";
import { noticesOfStrays } from "./strays.js";

/** How many rows are looked at to settle what a column holds. */
const SAMPLE_SIZE = 60;
/** No page break leaves more lines than this between two pieces of a row. */
const MAX_BETWEEN = 30;

export function readTables(blocks: readonly Block[]): Guide {
  const guide: Guide = { tables: [], annexes: [], prose: [], notices: [] };
  const entries = entriesOf(blocks, guide.notices);
  const sorter = new RowSorter(guide, entries);
  for (const entry of entries) sorter.take(entry);
  sorter.finish();
  return guide;
}

class RowSorter {
  private readonly guide: Guide;
  private readonly entries: readonly Entry[];
  private readonly annexes = new AnnexSorter();
  private readonly strays: Entry[] = [];
  /** For each block that holds fields, where they may begin. */
  private readonly starts = new Map<number | undefined, number>();
  private heading: HeadingEntry | undefined;
  /** The last row of fields, or the last piece of one. */
  private last: Entry | undefined;
  /** The lone lines since the last row of any table. */
  private titles: Entry[] = [];
  /** The top of a row that a page break cut above its number. */
  private top: { entry: Entry; cells: Cells } | undefined;

  constructor(guide: Guide, entries: readonly Entry[]) {
    this.guide = guide;
    this.entries = entries;
  }

  take(entry: Entry): void {
    if (this.takeHeading(entry) || this.takeFieldRow(entry)) return;
    if (this.annexes.take(entry, this.titles.slice(-3).map(textOf))) {
      this.spendTitles(entry);
      return;
    }
    this.guide.prose.push(entry.cells.map(({ text }) => text));
    const isTitle = entry.filled.length === 1 || (entry.filled.length === 2 && sectionOfTitle(textOf(entry)));
    (isTitle ? this.titles : this.strays).push(entry);
  }

  finish(): void {
    this.spendTitles(undefined);
    this.dropTop();
    this.guide.annexes = this.annexes.annexes.filter(({ rows }) => rows.length > 0);
    this.guide.notices = [...this.guide.notices, ...noticesOfStrays(this.strays, this.starts)];
  }

  private get above(): FieldRow | undefined {
    return this.guide.tables.at(-1)?.rows.at(-1);
  }

  private rowsAfter({ place }: Entry, count: number): Entry[] {
    return this.entries.slice(place.order + 1, place.order + 1 + count).filter(({ filled }) => filled.length > 1);
  }

  private takeHeading(entry: Entry): boolean {
    if (entry.filled.length < 2 || !isHeading(entry.filled)) return false;
    const after = this.rowsAfter(entry, SAMPLE_SIZE);
    const end = after.findIndex(({ filled, table }) => isHeading(filled) || table !== after[0]?.table);
    const sample = after
      .slice(0, end < 0 ? undefined : end)
      .map(({ cells, table }) => alignCells(entry.cells, cells, table === entry.table).map(joinedText));
    const wordingOf = ({ cells }: Entry): string => cells.map(({ text }) => plain(text)).join();
    // A few rows may not show what the same heading meant before.
    const isAgain = this.heading && sample.length < 4 && wordingOf(this.heading.entry) === wordingOf(entry);
    const { columns } = (isAgain ? this.heading : readHeading(entry.cells, sample)) ?? {};
    if (!columns) return false;
    const isAmongRows =
      this.last?.table === entry.table && this.titles.length === 0 && this.heading?.cells.length === entry.cells.length;
    if (isAmongRows && wordingOf(this.heading?.entry ?? entry) !== wordingOf(entry))
      this.guide.notices.push({
        place: entry.place,
        message: `the row ${quoted(textOf(entry))} was taken for a new heading`,
      });
    this.heading = { columns, cells: entry.cells, entry };
    if (!this.starts.has(entry.table)) this.starts.set(entry.table, entry.place.order);
    this.annexes.close();
    return true;
  }

  private takeFieldRow(entry: Entry): boolean {
    const { heading, above, last } = this;
    const isAcross = entry.cells.length === 1 && (entry.cells[0]?.from ?? 0) <= (heading?.cells[0]?.from ?? 0);
    if (!heading || entry.table === undefined || isAcross || isHeading(entry.filled)) return false;
    const row = readRow(heading, entry);

    const kind = kindOfRow(entry, row, {
      heading,
      above,
      last,
      between: last
        ? this.entries.slice(last.place.order + 1, Math.min(entry.place.order, last.place.order + MAX_BETWEEN))
        : [],
      next: () => {
        const next = this.rowsAfter(entry, 6).find(({ filled }) => !isHeading(filled));
        return next && readRow(heading, next).own;
      },
    });
    if (kind === "field") this.addField(heading, entry, { ...row.all, number: row.own.number });
    else if (kind === "end" && above) this.addEnd(above, entry, row);
    else if (kind === "top") {
      this.dropTop();
      this.top = { entry, cells: row.own };
    }
    return kind !== undefined;
  }

  private addEnd(above: FieldRow, entry: Entry, { all, own }: ReadRow): void {
    const isMerged = own.label !== all.label;
    Object.assign(above, joined(above, own.number === above.number ? { ...own, number: "" } : own, isMerged));
    if (!isMerged)
      above.guesses.push(`${quoted(textOf(entry))} (${entry.place.name}) was taken for the end of this row`);
    this.reportSubtitles(above);
    this.dropTop();
    this.last = entry;
  }

  /** No row came for it after all. */
  private dropTop(): void {
    if (this.top) this.strays.push(this.top.entry);
    this.top = undefined;
  }

  private addField({ columns, cells: headingCells, entry: heading }: HeadingEntry, entry: Entry, cells: Cells): void {
    const guesses = [
      entry.guess ?? [],
      this.top ? "the end of the page before was taken for the start of this row" : [],
    ].flat();
    const row: FieldRow = { ...(this.top ? joined(this.top.cells, cells, false) : cells), place: entry.place, guesses };
    const table = this.guide.tables.at(-1);
    if (table && !startsTable(row, table, heading.place.order, this.titles.map(textOf))) {
      this.reportSubtitles(table.rows.at(-1) as FieldRow);
      table.rows.push(row);
    } else {
      const headings = Object.fromEntries(
        columns.flatMap((column, index) => (column ? [[column, headingCells[index]?.text]] : [])),
      );
      this.guide.tables.push({ titles: this.titles.map(textOf), headings, rows: [row] });
      this.titles.pop();
      this.spendTitles(entry);
    }
    if (!this.starts.has(entry.table)) this.starts.set(entry.table, 0);
    this.annexes.close();
    this.top = undefined;
    this.last = entry;
  }

  private reportSubtitles(above: FieldRow): void {
    for (const title of this.titles)
      above.guesses.push(`${quoted(textOf(title))} (${title.place.name}) was taken for a subtitle, and left out`);
    this.titles = [];
  }

  /** A lone cell that ends a table of fields, and so is the title of nothing, may have been a field. */
  private spendTitles(next: Entry | undefined): void {
    for (const title of this.titles) {
      const isOfNext = title.table !== undefined && title.table === next?.table;
      if (!isOfNext && !sectionOfTitle(textOf(title))) this.strays.push(title);
    }
    this.titles = [];
  }
}
