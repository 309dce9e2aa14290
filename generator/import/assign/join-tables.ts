// Several tables as one, such as the fields that all records share and then those of one type.

import { measure } from "../find/measure.js";
import type { FieldRow, FieldTable } from "../guide.js";
import { rangeOf } from "../ranges.js";

/** Its rows are copies, since a table may be part of several. */
export function joinTables(tables: readonly FieldTable[]): FieldTable {
  const [whole, ...others] = tables.map((table) => structuredClone(table)) as [FieldTable, ...FieldTable[]];
  for (const next of others) {
    // A table that goes on from another's positions states the length of both.
    whole.statedWidth = (rangeOf(next.rows[0])?.from ?? 1) > 1 ? next.statedWidth : undefined;
    whole.rows.push(...continued(whole, next));
    whole.columns.push(...next.columns);
    whole.notices.push(...next.notices);
    whole.titles = next.titles;
    whole.continuedBy = next.continuedBy;
  }
  return whole;
}

/** Numbers and positions that start again go on from where the first table ends. */
function continued(first: FieldTable, { rows }: FieldTable): FieldRow[] {
  const lastNumber = Number(first.rows.at(-1)?.number);
  const step = Number(rows[0].number) <= lastNumber ? lastNumber + 1 - Number(rows[0].number) : 0;
  const shift = (rangeOf(rows[0])?.from ?? 2) <= 1 ? (measure(structuredClone(first), true, []).width ?? 0) : 0;
  if (shift > 0) rows[0].guesses.push(`its table's positions start again; they are taken to follow the first ${shift}`);
  return rows.map((row) => {
    const range = rangeOf(row);
    return {
      ...row,
      number: row.number.replace(/^\d+/, (number) => String(Number(number) + step)),
      ...(range && { position: "", from: String(range.from + shift), to: range.to ? String(range.to + shift) : "" }),
    };
  });
}
