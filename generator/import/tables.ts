// Sorts a guide's rows into tables of fields, annexes of codes, and prose.

import { AnnexSorter } from "./annexes.js";
import { alignCells, FIELD_NUMBER, joinedText, readHeading } from "./columns.js";
import { type Entry, entriesOf, textOf } from "./entries.js";
import { type Cells, type FieldRow, type FieldTable, type Guide, quoted } from "./guide.js";
import { isHeading } from "./headings.js";
import { plain } from "./plain.js";
import { rangeOf } from "./ranges.js";
import type { Block } from "./read/blocks.js";
import { follows, type HeadingEntry, isFirstNumber, joined, type ReadRow, readRow } from "./rows.js";
import { sectionOfTitle } from "./sections.js";
import { noticesOfStrays } from "./strays.js";

/** How many rows are looked at to settle what a column holds. */
const SAMPLE_SIZE = 60;
/** What a page break leaves between two parts of one table. */
const PAGE_MARK = /^(page )?\d+( (sur |of )?\d+)?$|\b(suite|continued|cont d?)$/;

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
  private top: Cells | undefined;

  constructor(guide: Guide, entries: readonly Entry[]) {
    this.guide = guide;
    this.entries = entries;
  }

  take(entry: Entry): void {
    if (this.takeHeading(entry) || this.takeFieldRow(entry)) return;
    if (this.annexes.take(entry, this.titles.map(textOf))) {
      this.spendTitles(entry);
      return;
    }
    this.guide.prose.push(entry.cells.map(({ text }) => text));
    const isTitle = entry.filled.length === 1 || (entry.filled.length === 2 && sectionOfTitle(textOf(entry)));
    (isTitle ? this.titles : this.strays).push(entry);
  }

  finish(): void {
    this.spendTitles(undefined);
    this.guide.annexes = this.annexes.annexes.filter(({ rows }) => rows.length > 0);
    this.guide.notices = [...this.guide.notices, ...noticesOfStrays(this.strays, this.starts)];
  }

  private get above(): FieldRow | undefined {
    return this.guide.tables.at(-1)?.rows.at(-1);
  }

  private isInTable({ table }: Entry): boolean {
    return table === this.heading?.entry.table || table === this.last?.table;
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
    const { heading } = this;
    const isAcross = entry.cells.length === 1 && (entry.cells[0]?.from ?? 0) <= (heading?.cells[0]?.from ?? 0);
    if (!heading || entry.table === undefined || isAcross || isHeading(entry.filled)) return false;
    const row = readRow(heading, entry);
    if (row.isTotal) return false;
    if (!this.isField(heading, entry, row)) return this.takePiece(heading, entry, row);
    this.addField(heading, entry, { ...row.all, number: row.own.number });
    return true;
  }

  /** Away from its heading, a row needs more to show for it. */
  private isField({ columns, cells }: HeadingEntry, entry: Entry, { all, own, signs }: ReadRow): boolean {
    // The rest of a row may repeat its number.
    const isOwnRow =
      own.number !== this.above?.number || signs > 0 || (/^\p{Lu}/u.test(own.label) && own.label !== this.above.label);
    const hasNumber = FIELD_NUMBER.test(own.number) && isOwnRow;
    const sharesLabel = all.label !== own.label;
    if (sharesLabel && !hasNumber && !own.length && !rangeOf(own)) return false;
    const isCut = this.last?.endsPage && (this.above?.number || /(-|à|to)$/.test(this.above?.position ?? ""));
    if (isCut && !hasNumber && !/^\p{Lu}/u.test(own.label) && signs < 3) return false;
    if (this.isInTable(entry)) return (hasNumber && entry.filled.length > 1) || signs > (all.label ? 0 : 1);
    const isNext = follows(own.number, this.above?.number) && entry.cells.length === cells.length;
    const signsNeeded = hasNumber || !columns.includes("number") ? 1 : 2;
    return all.label !== "" && entry.cells.length >= Math.min(3, cells.length) && (signs >= signsNeeded || isNext);
  }

  /** Part of a row, which a page break or a merged cell set apart. */
  private takePiece(heading: HeadingEntry, entry: Entry, { all, own }: ReadRow): boolean {
    const { above, last } = this;
    if (!above || !last || sectionOfTitle(own.label) || this.titles.some((title) => sectionOfTitle(textOf(title))))
      return false;
    const isOverPage = entry.cells.length === heading.cells.length && (last.endsPage || this.titles.length === 0);
    const isFirstRowAfter = this.rowsAfter(last, entry.place.order - last.place.order - 1).every(({ filled }) =>
      isHeading(filled),
    );
    if (!isFirstRowAfter || !(this.isInTable(entry) || isOverPage)) return false;
    const isSameNumber = own.number === "" || own.number === above.number;
    if (!isSameNumber && !(last.endsPage && /^\d$/.test(above.number) && /^\d$/.test(own.number))) return false;

    // Text in the column of numbers is a title or a remark.
    if (
      heading.columns[0] === "number" &&
      !own.number &&
      entry.cells[0]?.text &&
      !entry.cells[0].isFromAbove &&
      entry.cells[0].from <= (heading.cells[0]?.from ?? 0)
    )
      return false;
    const isMerged = own.label !== all.label;
    const isAfterBreak = last.endsPage || heading.entry.place.order > last.place.order;
    const nextEntry = this.rowsAfter(entry, 6).find(({ filled }) => !isHeading(filled));
    const next = nextEntry && readRow(heading, nextEntry).own;
    const isAboveFirstRow = next && (isFirstNumber(next.number) || rangeOf(next)?.from === 1);
    if (isAboveFirstRow && this.titles.length > 0 && heading.entry.place.order > last.place.order) return false;
    if (!isMerged && /^\p{Lu}/u.test(own.label)) {
      if (entry.endsPage && !isAfterBreak && next && !/^\p{Lu}\p{Ll}/u.test(next.label)) {
        this.top = own;
        return true;
      }
      if (entry.filled.length === 1 && (!isAfterBreak || isAboveFirstRow)) return false;
    }
    Object.assign(above, joined(above, isSameNumber ? { ...own, number: "" } : own, isMerged));
    if (!isMerged)
      above.guesses.push(`${quoted(textOf(entry))} (${entry.place.name}) was taken for the end of this row`);
    this.reportSubtitles(above);
    this.last = entry;
    return true;
  }

  private addField({ columns, cells: headingCells }: HeadingEntry, entry: Entry, cells: Cells): void {
    const guesses = [
      entry.guess ?? [],
      this.top ? "the end of the page before was taken for the start of this row" : [],
    ].flat();
    const row: FieldRow = { ...(this.top ? joined(this.top, cells, false) : cells), place: entry.place, guesses };
    const table = this.guide.tables.at(-1);
    if (table && !this.startsTable(row, table)) {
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

  /** A heading alone does not say, since it may come again on each page. */
  private startsTable(row: FieldRow, { rows }: FieldTable): boolean {
    const above = rows.at(-1) as FieldRow;
    const [first, last, next] = [rangeOf(rows[0]), rangeOf(above), rangeOf(row)];
    const isHeadedAnew = (this.heading?.entry.place.order ?? 0) > above.place.order;
    const isTitled = this.titles.some((title) => !PAGE_MARK.test(plain(textOf(title))));
    if (first && last && next) {
      if (next.from <= Math.min(first.from, 1)) return last.from > next.from || isHeadedAnew || isTitled;
      return (
        isHeadedAnew &&
        (isFirstNumber(row.number)
          ? next.from !== (last.to ?? next.from - 1) + 1 || next.from <= last.from
          : isTitled && next.from <= last.from)
      );
    }
    if (follows(row.number, above.number)) return false;
    if (isFirstNumber(row.number) || this.titles.some((title) => sectionOfTitle(textOf(title)))) return true;
    return (
      isHeadedAnew && (Boolean(last) !== Boolean(next) || (isTitled && !(Number(row.number) > Number(above.number))))
    );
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
