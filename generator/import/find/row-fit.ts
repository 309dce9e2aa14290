// Whether a row can be one of a table's, by its cells alone.

import { startsWithFigure } from "../headings.js";
import { FIELD_NUMBER } from "./columns.js";
import type { Entry } from "./entries.js";
import { type Heading, textsUnder } from "./heading.js";
import { readRow } from "./rows.js";
import { type Grid, runsOn } from "./table-ends.js";

export function isUnder(heading: Heading, entry: Entry): boolean {
  const { cells } = heading;
  if (entry.block === heading.entry.block || entry.cells.length === cells.length) return true;
  return textsUnder(heading, entry).slice(0, cells.length).filter(Boolean).length >= Math.min(3, cells.length);
}

/** Away from its heading, a row has to show that it is one of that table's. */
export function fits(grid: Grid, entry: Entry): boolean {
  const { heading } = grid;
  const { all, own, signs } = readRow(heading, entry);
  if (entry.cells.length === heading.cells.length && runsOn(grid, own)) return true;
  if (heading.isOfFields) {
    const needed = FIELD_NUMBER.test(own.number) || !heading.columns.includes("number") ? 1 : 2;
    return all.label !== "" && entry.cells.length >= Math.min(3, heading.cells.length) && signs >= needed;
  }
  const texts = textsUnder(heading, entry);
  return (
    heading.figures.length > 0 &&
    entry.cells.length === heading.cells.length &&
    heading.figures.every((index) => startsWithFigure(texts[index] ?? ""))
  );
}
