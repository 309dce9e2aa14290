// A table's heading, with what the rows under it show.

import { headsCodes, isHeading, startsWithFigure } from "../headings.js";
import { squashed } from "../plain.js";
import { parseRange } from "../ranges.js";
import { type Cell, sharedPart } from "../read/blocks.js";
import { alignCells, type Columns, joinedText } from "./align-cells.js";
import { columnsOf, readRoles, type Sample } from "./columns.js";
import type { Entry } from "./entries.js";

/** How many rows are looked at to settle what a column holds. */
export const SAMPLE_SIZE = 60;
/** Fewer rows show too little. */
export const MIN_SAMPLE = 4;

export interface Heading {
  /** Its own row or, for a table that has none, the first. */
  entry: Entry;
  /** A column with no heading has an empty one. */
  cells: readonly Cell[];
  wording: string;
  sample: Sample;
  /** As the guide alone shows them. They tell where its tables end. */
  columns: Columns;
  isOfFields: boolean;
  /** The columns in which most rows have a figure. */
  figures: number[];
}

export function wordingOf({ filled }: Entry): string {
  return filled.map((text) => squashed(text) || text).join();
}

export function textsUnder({ cells, entry }: Pick<Heading, "cells" | "entry">, row: Entry): string[] {
  return alignCells(cells, row.cells, row.block === entry.block).map(joinedText);
}

/** `following` are the entries after it, or from it on if it is no heading. `before` is the last heading so far. */
export function readHeading(entry: Entry, following: readonly Entry[], before: Heading | undefined): Heading {
  const isUnheaded = following[0] === entry;
  const rows = rowsOfOneTable(following, headsCodes(entry.filled) ? entry.filled.length + 1 : Number.POSITIVE_INFINITY);
  const own = isUnheaded ? entry.cells.map((cell) => ({ ...cell, text: "" })) : entry.cells;
  const cells = withUnheadedColumns(own, rows, entry);
  const wording = isUnheaded ? "" : wordingOf(entry);
  const shown = rows.map((row) => textsUnder({ cells, entry }, row));
  const byOwnRows = readRoles(cells, shown, []);
  // One page's rows may not show what the same heading meant before.
  const isAgain =
    before?.wording === wording &&
    before.cells.length === cells.length &&
    (rows.length < MIN_SAMPLE || (before.isOfFields && !byOwnRows.isOfFields));
  const sample = isAgain ? before.sample : shown;
  const { roles, isOfFields } = isAgain ? readRoles(cells, sample, []) : byOwnRows;
  const isFigure = (index: number): boolean =>
    sample.filter((texts) => startsWithFigure(texts[index] ?? "")).length >= Math.max(1, 0.7 * sample.length);
  const figures = [...cells.keys()].filter(isFigure);
  const columns = columnsOf(roles);
  const needsCounter =
    cells.length > 2 &&
    (isOfFields || !headsCodes(entry.filled)) &&
    !columns.some((column) => column === "number" || column === "position" || column === "from");
  const counter = needsCounter ? figures.find((index) => !columns[index] && counts(sample, index)) : undefined;
  return {
    entry,
    cells,
    wording,
    sample,
    columns: counter === undefined ? columns : columns.with(counter, "position"),
    isOfFields,
    figures,
  };
}

/** A list of codes may stand within a table of fields, whose rows are wider than `widest`. */
function rowsOfOneTable(following: readonly Entry[], widest: number): Entry[] {
  const rows: Entry[] = [];
  for (const entry of following) {
    if (entry.block === undefined ? rows.length > 0 : entry.filled.length > 1 && isHeading(entry.filled)) break;
    if (entry.filled.length > widest) break;
    if (entry.filled.length > 1) rows.push(entry);
  }
  return rows;
}

/** A sheet gives no empty cell, and a row may be longer than its heading. */
function withUnheadedColumns(heading: readonly Cell[], rows: readonly Entry[], entry: Entry): Cell[] {
  const cells = [...heading];
  for (const { block, cells: own } of rows) {
    const isAlike = block === entry.block || own.every(({ from, to }) => Number.isInteger(from) && to === from + 1);
    for (const cell of isAlike ? own : [])
      if (cell.text && !cells.some((other) => sharedPart(other, cell) > 0)) cells.push({ ...cell, text: "" });
  }
  return cells.sort((a, b) => a.from - b.from);
}

/** Its figures go up from 0 or 1, as numbers and positions do, whatever heads it. */
function counts(sample: Sample, index: number): boolean {
  const figures = sample.flatMap((texts) => parseRange(texts[index] ?? "")?.from ?? []);
  const rises = figures.filter((figure, at) => figure > (figures[at - 1] ?? figure));
  const starts = figures.filter((figure) => figure === figures[0]);
  return (
    (figures[0] ?? 2) <= 1 && 2 * rises.length >= starts.length && rises.length + starts.length >= 0.9 * figures.length
  );
}
