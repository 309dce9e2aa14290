// Gives each row of a table its place in the line, and checks the sum against what the guide says.

import type { FieldRow, FieldTable, Guess } from "../guide.js";
import { rangeOf } from "../ranges.js";
import { leaveOut, renumber } from "./numbering.js";
import { type PlacedRow, placeRows } from "./positions.js";
import { widthOfRow, withRepeats } from "./repeats.js";

/** As many as a spec can number. */
const MAX_FIELDS = 9999;

export interface Measured {
  rows: PlacedRow[];
  /** Of all its fields together. Undefined if one has no length. */
  width: number | undefined;
  /** The rows that were left out, and a width that is not the stated one. */
  notices: Guess[];
}

export function hasPositions({ rows }: FieldTable): boolean {
  return rows.filter(rangeOf).length > Math.min(rows.length / 2, 2);
}

export function sumOfLengths(rows: readonly FieldRow[]): number | undefined {
  const widthOf = (row: FieldRow): number =>
    (row.repeat?.count ?? 1) * (row.repeat?.width ?? widthOfRow(row) ?? Number.NaN);
  return rows.reduce((sum, row) => sum + widthOf(row), 0) || undefined;
}

/** It adds its guesses to the table's rows. `statedWidths` are those that the guide's prose gives to records. */
export function measure(table: FieldTable, isFixed: boolean, statedWidths: readonly number[]): Measured {
  const notices: Guess[] = [];
  const beyond = table.rows[MAX_FIELDS];
  if (beyond) leaveOut(beyond, `a spec has at most ${MAX_FIELDS} fields, so all the rows after it were too`, notices);
  const all = withRepeats(table.rows.slice(0, MAX_FIELDS));
  const inOrder = isFixed && hasPositions(table) ? all : renumber(all, notices);
  const stated = table.statedWidth ? [table.statedWidth] : isFixed ? statedWidths : [];
  const rows: PlacedRow[] = isFixed ? placeRows(inOrder, stated, notices) : inOrder.map((row) => ({ row }));
  const width = isFixed ? rows.reduce((sum, { span }) => sum + (span?.width ?? 0), 0) : sumOfLengths(inOrder);
  if (width && stated.length > 0 && !stated.includes(width)) {
    const message = `its fields take ${width} characters, but the guide says that a record has ${stated.join(" or ")}`;
    notices.push({ place: table.place, message: `table ${table.number}: ${message}` });
  }
  return { rows, width, notices };
}
