// Whether a line names the columns, as its difference from the lines below it shows.

import { meansNoValue } from "../data-words.js";
import { isNearlyAll } from "./mend.js";

export type Row = readonly string[];

/** Only so many lines can be titles. */
export const MAX_TITLES = 20;

/** The first row that fills most of a record's cells. -1 if there is none near the top. */
export function firstFullRow(rows: readonly Row[], isRecordSize: (size: number) => boolean): number {
  const isFull = (cells: Row): boolean =>
    isRecordSize(cells.length) && 2 * cells.filter((cell) => cell.trim()).length > cells.length;
  return rows.slice(0, MAX_TITLES + 1).findIndex(isFull);
}

/**
 * In how many columns of figures this row has a word. -1 if it may be a record: it has a figure there too, or a value
 * that comes again in its column.
 */
export function signsOfNames(first: Row, below: readonly Row[]): number {
  const shapeOf = (text: string): string => text.replace(/\d+/g, "9").replace(/\p{L}+/gu, "a");
  const records = below.filter((cells) => cells.join() !== first.join());
  let signs = 0;
  for (const [index, written] of first.entries()) {
    const cell = written.trim();
    const column = records.flatMap((cells) => cells[index]?.trim() || []);
    if (!cell) continue;
    if (column.includes(cell) || meansNoValue(cell) || !/[\p{L}%#]|^(19|20)\d\d$/u.test(cell)) return -1;
    const figures = column.filter((text) => /\d/.test(text) || meansNoValue(text));
    if (!isNearlyAll(figures.length, column.length) || /^\d{4}$/.test(cell)) continue;
    if (figures.some((text) => shapeOf(text) === shapeOf(cell) && /\d/.test(text))) return -1;
    signs++;
  }
  return signs === 0 && first.some((cell) => /^\s*\d+\s*$/.test(cell)) ? -1 : signs;
}
