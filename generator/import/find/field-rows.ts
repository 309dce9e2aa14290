// The fields of one table. Whatever is not one, nor a piece of one, is reported.

import { type Cells, type FieldRow, type Guess, quoted } from "../guide.js";
import type { Columns } from "./align-cells.js";
import { type Entry, textOf } from "./entries.js";
import type { Heading } from "./heading.js";
import { kindOfRow } from "./row-kind.js";
import { joined, type ReadRow, readRow } from "./rows.js";
import type { Grid } from "./table-ends.js";

export interface FieldRows {
  rows: FieldRow[];
  notices: Guess[];
  /** As a row for the total gives it. */
  total: number | undefined;
}

export function readFieldRows({ rows: lines }: Grid, columnsUnder: (heading: Heading) => Columns): FieldRows {
  const found: FieldRows = { rows: [], notices: [], total: undefined };
  let last: Entry | undefined;
  /** The top of a row that a page break cut above its number. */
  let top: { entry: Entry; cells: Cells } | undefined;
  const subtitles: Entry[] = [];
  const leaveOut = (entry: Entry): unknown =>
    found.notices.push({
      place: entry.place,
      message: `the row ${quoted(textOf(entry))} is no field, and was left out`,
    });
  const read = (index: number): ReadRow | undefined => {
    const { entry, heading } = lines[index] ?? {};
    const isAcross = entry?.cells.length === 1 && (entry.cells[0]?.from ?? 0) <= (heading?.cells[0]?.from ?? 0);
    return heading && entry?.block !== undefined && !isAcross
      ? readRow(heading, entry, columnsUnder(heading))
      : undefined;
  };

  for (const [index, { entry, heading }] of lines.entries()) {
    const row = read(index);
    const above = found.rows.at(-1);
    const before = lines[index - 1];
    if (before && before.heading.wording !== heading.wording && before.entry.block === heading.entry.block) {
      const message = `the row ${quoted(textOf(heading.entry))} was taken for a new heading`;
      found.notices.push({ place: heading.entry.place, message });
    }
    if (row?.isTotal && /\d/.test(textOf(entry))) {
      found.total = Number(/\d+/.exec(row.own.length || textOf(entry))?.[0]) || undefined;
      continue;
    }
    const isHeadedAnew = heading.entry.place.order > (last?.place.order ?? Number.NaN);
    const neighbours = {
      columns: columnsUnder(heading),
      above,
      last: top ? undefined : last,
      isHeadedAnew,
      next: () => read(index + 1)?.own,
    };
    const kind = row && kindOfRow(entry, row, neighbours);
    if (!row || !kind) {
      if (entry.filled.length === 1 && above) subtitles.push(entry);
      else leaveOut(entry);
      if (entry.filled.length > 1) last = undefined;
      continue;
    }
    for (const line of subtitles.splice(0))
      above?.guesses.push(`${quoted(textOf(line))} (${line.place.name}) was taken for a subtitle, and left out`);
    if (top && kind !== "field") leaveOut(top.entry);
    if (kind === "field") found.rows.push(fieldOf(entry, row, top?.cells));
    else if (kind === "end" && above) addEnd(above, entry, row);
    top = kind === "top" ? { entry, cells: row.own } : undefined;
    if (!top) last = entry;
  }
  for (const entry of [...(top ? [top.entry] : []), ...subtitles]) leaveOut(entry);
  return found;
}

function fieldOf({ place, guess }: Entry, { all, own }: ReadRow, top: Cells | undefined): FieldRow {
  const cells = { ...all, number: own.number };
  const guesses = [guess ?? [], top ? "the end of the page before was taken for the start of this row" : []].flat();
  return { ...(top ? joined(top, cells, false) : cells), place, guesses };
}

function addEnd(above: FieldRow, entry: Entry, { all, own }: ReadRow): void {
  const isMerged = own.label !== all.label;
  Object.assign(above, joined(above, own.number === above.number ? { ...own, number: "" } : own, isMerged));
  if (!isMerged) above.guesses.push(`${quoted(textOf(entry))} (${entry.place.name}) was taken for the end of this row`);
}
