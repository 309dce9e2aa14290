// Splits a guide's rows into tables. What the user says of columns plays no part, so a table keeps its number.

import { layoutsIn } from "../fields/date-format.js";
import { isHeading, isValue, mayBeHeading, startsWithFigure } from "../headings.js";
import { rangeOf } from "../ranges.js";
import { sharedPart } from "../read/blocks.js";
import { MAX_TABLES, refuseOver } from "../read/limits.js";
import { FIELD_NUMBER, isType } from "./columns.js";
import { type Entry, textOf } from "./entries.js";
import { type Heading, readHeading, SAMPLE_SIZE, textsUnder, wordingOf } from "./heading.js";
import { fits, isUnder } from "./row-fit.js";
import { type ReadRow, readRow } from "./rows.js";
import { endsTable, type Gap, type Grid, gapBefore, marksPage, runsOn } from "./table-ends.js";
import { isSureTitle, mayBeTitle, sectionOfTitle } from "./titles.js";

/** No more lines than this count between two rows. */
const MAX_BETWEEN = 30;

export function splitTables(entries: readonly Entry[]): Grid[] {
  const splitter = new Splitter(entries);
  for (const entry of entries) splitter.take(entry);
  return splitter.finish();
}

class Splitter {
  private readonly entries: readonly Entry[];
  private readonly grids: Grid[] = [];
  private current: Grid | undefined;
  /** It may go on after another table, such as a list of codes. */
  private lastOfFields: Grid | undefined;
  /** It has no row yet. */
  private heading: Heading | undefined;
  /** The lone lines since the last row. */
  private between: Entry[] = [];

  constructor(entries: readonly Entry[]) {
    this.entries = entries;
  }

  take(entry: Entry): void {
    const { filled } = entry;
    if (filled.length === 1) this.takeLone(entry);
    else if (this.isNumberedTitle(entry)) this.between.push(entry);
    else if (this.isSurelyRow(entry)) this.takeRow(entry);
    else if (isHeading(filled) && !this.hasType(entry)) this.head(entry);
    else if (this.heading && isUnder(this.heading, entry)) this.add(entry, this.heading);
    else if (this.isUnknownHeading(entry)) this.head(entry);
    else this.takeRow(entry);
  }

  finish(): Grid[] {
    this.closeCurrent(undefined);
    return this.grids;
  }

  private after({ place }: Entry, count: number): Entry[] {
    return this.entries.slice(place.order + 1, place.order + 1 + count);
  }

  private gapBefore(entry: Entry, grid: Grid): Gap {
    return gapBefore(entry, grid, this.between.slice(-MAX_BETWEEN), this.heading);
  }

  private head(entry: Entry): void {
    this.heading = readHeading(entry, this.after(entry, SAMPLE_SIZE), this.current?.heading);
  }

  /** Whatever its words are, a row that goes on with a table is no heading if it has a date's layout or the next letter. */
  private isSurelyRow(entry: Entry): boolean {
    const { current } = this;
    if (!current?.heading.isOfFields || this.heading || !this.goesOn(current, entry)) return false;
    if (current.heading.wording === wordingOf(entry) || entry.filled.length > current.heading.cells.length)
      return false;
    const isNext = runsOn(current, readRow(current.heading, entry).own) && !isHeading(entry.filled.slice(1));
    return isNext || entry.filled.some((text) => layoutsIn(text).length > 0);
  }

  /** A field may be called "Code", and be described in a word that heads columns too. */
  private hasType(entry: Entry): boolean {
    const { heading, last } = this.current ?? {};
    if (!heading?.isOfFields || entry.block !== last?.block || this.between.length > 0) return false;
    return entry.cells.length === heading.cells.length && isType(readRow(heading, entry).own.type);
  }

  /** A title may have its number in a cell of its own. */
  private isNumberedTitle(entry: Entry): boolean {
    const [number = "", ...others] = entry.filled;
    if (others.length > 1 || !/^[\d.]+$/.test(number)) return false;
    const [next] = this.after(entry, 1);
    const isFirst = entry.block !== this.entries[entry.place.order - 1]?.block;
    const isOverHeading = next !== undefined && isHeading(next.filled);
    const isInList = this.current?.heading.cells.length === 2 && !isFirst;
    return isOverHeading
      ? isSureTitle(textOf(entry)) || (isFirst && next.block === entry.block)
      : !isInList && sectionOfTitle(textOf(entry)) !== undefined;
  }

  /** One cell may be the end of the last row, as when a page cuts it. Any other is a title until the table goes on. */
  private takeLone(entry: Entry): void {
    const { current } = this;
    const heading = this.heading ?? current?.heading;
    if (current && heading?.wording === current.heading.wording && entry.block !== undefined) {
      const column = textsUnder(heading, entry).indexOf(entry.filled[0] as string);
      const isNear = entry.block === heading.entry.block || entry.block === current.last.block;
      const isEnd = column > 1 || /^\p{Ll}/u.test(textOf(entry)) || entry.cells.some(({ isFromAbove }) => isFromAbove);
      const fits = isNear || entry.cells.length === heading.cells.length;
      if (isEnd && fits && !sectionOfTitle(textOf(entry)) && !this.gapBefore(entry, current).hasText) {
        this.append(current, entry, heading);
        return;
      }
    }
    // A code may have no label.
    if (this.heading && this.heading.entry.block === entry.block && /^\d+$/.test(textOf(entry)))
      this.add(entry, this.heading);
    else this.between.push(entry);
  }

  /** The next row has the same columns. Words of justified prose, or of a diagram, do not line up. */
  private startsGrid(entry: Entry): boolean {
    const next = this.after(entry, 3).find(({ filled }) => filled.length > 1);
    if (!next || isHeading(next.filled)) return false;
    const flush = next.cells.filter(({ text, from }) => text && entry.cells.some((cell) => cell.from === from));
    const isLinedUp = next.cells.every((cell, index) => sharedPart(cell, entry.cells[index] ?? cell) > 0.5);
    return flush.length > 1 || (isLinedUp && next.cells.length === entry.cells.length && next.cells.length > 2);
  }

  /** It has only words, and stands where a table starts, or over the figures of the one that it is in. */
  private isUnknownHeading(entry: Entry): boolean {
    const { current } = this;
    if (current?.heading.wording === wordingOf(entry)) return true;
    const [next] = this.after(entry, 1);
    if (!next || !entry.filled.every(mayBeHeading) || !this.startsGrid(entry)) return false;
    // "Date" or "Number" is a type, unless it stands over figures.
    if (entry.filled.some(isValue) && !next.filled.some(startsWithFigure)) return false;
    if (!current) return true;
    if (runsOn(current, readRow(current.heading, next).own)) return false;
    const { heading } = current;
    const texts = textsUnder(heading, entry);
    const isOverFigures = heading.figures.some((index) => texts[index]) && readRow(heading, entry).signs === 0;
    if (!this.goesOn(current, entry)) return isOverFigures || !fits(current, entry);
    const { length } = entry.filled;
    return isOverFigures && (length === heading.cells.length || (length > 2 && length === next.filled.length));
  }

  /** Nothing sets it apart from the table's last row. */
  private goesOn(grid: Grid, entry: Entry): boolean {
    const { heading, last } = grid;
    const isAlike =
      entry.block === last.block ||
      entry.cells.length === heading.cells.length ||
      entry.cells.every((cell) => heading.cells.some(({ from }) => from === cell.from));
    return isAlike && !this.gapBefore(entry, grid).hasText;
  }

  private takeRow(entry: Entry): void {
    const { current, lastOfFields } = this;
    const goesOn = current !== undefined && this.goesOn(current, entry);
    const isOfCurrent =
      current && entry.filled.length <= current.heading.cells.length && (goesOn || fits(current, entry));
    const isOfFields = !isOfCurrent && lastOfFields && fits(lastOfFields, entry);
    const grid = isOfFields ? lastOfFields : isOfCurrent || goesOn ? current : undefined;
    if (grid) this.add(entry, grid.heading);
    else if (this.startsGrid(entry))
      this.add(entry, readHeading(entry, [entry, ...this.after(entry, SAMPLE_SIZE)], undefined));
    else this.between.push(entry);
  }

  private add(entry: Entry, heading: Heading): void {
    const row = readRow(heading, entry);
    const counted = heading === this.heading ? (this.firstCounted(entry, heading) ?? row) : row;
    const { current, lastOfFields } = this;
    const isResumed =
      lastOfFields !== current && heading.isOfFields && lastOfFields && runsOn(lastOfFields, counted.own);
    let grid = isResumed ? lastOfFields : current;
    const isOfAnotherKind =
      heading.wording !== grid?.heading.wording && !(heading.isOfFields && grid?.heading.isOfFields);
    const isNew = isOfAnotherKind || (heading.wording === "" && heading !== grid?.heading);
    if (!grid || isNew || endsTable(grid, heading, counted, this.gapBefore(entry, grid)))
      grid = this.open(entry, heading);
    this.append(grid, entry, heading);
    const { numbers, ranges } = grid;
    const [number, range] = [FIELD_NUMBER.test(row.own.number) ? row.own.number : undefined, rangeOf(row.own)];
    grid.numbers = { first: numbers.first ?? number, last: number ?? numbers.last };
    grid.ranges = { first: ranges.first ?? range, last: range ?? ranges.last };
    this.current = grid;
    if (heading.isOfFields) this.lastOfFields = grid;
  }

  /** Under a heading, the rest of a row may come before the first that has a number or a position. */
  private firstCounted(entry: Entry, heading: Heading): ReadRow | undefined {
    return [entry, ...this.after(entry, 1)]
      .filter(({ block }) => block === entry.block)
      .map((one) => readRow(heading, one))
      .find(({ own }) => FIELD_NUMBER.test(own.number) || rangeOf(own));
  }

  private open(entry: Entry, heading: Heading): Grid {
    const { current } = this;
    const own = this.between.map(textOf);
    // A small table may stand between a title and its table of fields.
    const isAside = current && !current.heading.isOfFields && !this.gapBefore(entry, current).hasTitle;
    const titles = isAside && heading.isOfFields ? [...current.titles.slice(-MAX_BETWEEN), ...own] : own;
    this.closeCurrent(entry);
    const grid = { titles, rows: [], heading, last: entry, numbers: {}, ranges: {} };
    refuseOver(MAX_TABLES, this.grids.push(grid), "tables");
    return grid;
  }

  private append(grid: Grid, entry: Entry, heading: Heading): void {
    for (const line of [...this.between.splice(0).filter((one) => !marksPage(one)), entry])
      grid.rows.push({ entry: line, heading });
    Object.assign(grid, { heading, last: entry });
    this.heading = undefined;
  }

  /** A lone cell that ends a table, and so is the title of nothing, may have been one of its rows. */
  private closeCurrent(next: Entry | undefined): void {
    const { current } = this;
    for (const entry of this.between.splice(0)) {
      // What follows a title on the next page is another thing.
      if (entry.block === undefined && entry.place.name !== current?.last.place.name && mayBeTitle(textOf(entry)))
        break;
      if (!current || entry.block === undefined || entry.block === next?.block || sectionOfTitle(textOf(entry)))
        continue;
      const isOverPage =
        current.last.endsPage && entry.filled.length === 1 && entry.cells.length === current.heading.cells.length;
      if (entry.block === current.last.block || isOverPage) current.rows.push({ entry, heading: current.heading });
    }
  }
}
