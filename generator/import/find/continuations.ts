// A table that goes on from the one before it, though something between them looked like a new start.

import type { FieldRow, FieldTable, Guess } from "../guide.js";
import { readRow } from "./rows.js";
import { type Grid, runsOn } from "./table-ends.js";
import { isSureTitle, namesARecord } from "./titles.js";

/** Its numbers, letters or positions go on from the other's. */
function runsOnFrom(grid: Grid, next: Grid): boolean {
  const { entry, heading } = next.rows[0] as Grid["rows"][number];
  return grid.heading.isOfFields && runsOn(grid, readRow(heading.isOfFields ? heading : grid.heading, entry).own);
}

/** Or it has the same columns, and no heading or title of its own that says what it is. */
export function mayContinue(grid: Grid, next: Grid): boolean {
  const [first] = next.rows;
  const isAlike = first?.entry.cells.length === grid.heading.cells.length && grid.heading.cells.length > 2;
  return runsOnFrom(grid, next) || (isAlike && !next.heading.isOfFields && next.titles.length === 0);
}

/**
 * Joins each table to the one that it runs on from. Two stay apart if a title says that the second is a thing of its
 * own, or if a third starts at the same place: they are then the types that follow a common part.
 */
export function withContinuationsJoined(grids: readonly Grid[]): Grid[] {
  const joined: Grid[] = [];
  for (const [index, grid] of grids.entries()) {
    const last = joined.at(-1);
    const third = grids.slice(index + 1).find(({ heading }) => heading.isOfFields);
    const isOwn = grid.ranges.first ? namesARecord : isSureTitle;
    const isRest = last && grid.heading.isOfFields && runsOnFrom(last, grid) && !grid.titles.some(isOwn);
    if (!isRest || (third && runsOnFrom(last, third))) {
      joined.push(grid);
      continue;
    }
    joined[joined.length - 1] = {
      ...grid,
      titles: last.titles,
      rows: [...last.rows, ...grid.rows],
      numbers: { first: last.numbers.first, last: grid.numbers.last },
      ranges: { first: last.ranges.first, last: grid.ranges.last },
    };
  }
  return joined;
}

export function continuationNotices({ continuedBy: next, rows }: FieldTable): Guess[] {
  if (next === undefined) return [];
  const message = `table ${next} seems to continue table ${next - 1}; if it does, join them with --table ${next - 1}+${next}`;
  return [{ place: (rows.at(-1) as FieldRow).place, message }];
}
