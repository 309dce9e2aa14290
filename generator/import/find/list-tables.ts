// What `import --list` shows of each table.

import type { ListedTable } from "../api.js";
import { type FieldTable, type FoundTable, type Guess, type Guide, isOfFields } from "../guide.js";
import { continuationNotices } from "./continuations.js";
import { findDialect } from "./dialect.js";
import { hasPositions, measure } from "./measure.js";
import { titleAmong } from "./titles.js";

export function listTablesOf(guide: Guide): ListedTable[] {
  const isFixed = findDialect(guide, []).dialect.fixedWidth === true;
  return guide.tables.map((table) => ({
    number: table.number,
    place: table.place.name,
    title: titleAmong(table.titles) ?? null,
    columns: table.columns.map(({ heading, role }) => ({ heading, role: role ?? null })),
    ...(isOfFields(table) ? figuresOf(table, isFixed, guide.statedWidths) : withoutFields(table)),
  }));
}

type Figures = Pick<ListedTable, "fields" | "width" | "notes">;

function figuresOf(table: FieldTable, isFixed: boolean, statedWidths: readonly number[]): Figures {
  // A copy, whose only guesses are those of the arithmetic.
  const copy = { ...table, rows: table.rows.map((row) => ({ ...row, guesses: [] })) as unknown as FieldTable["rows"] };
  const hasLengths = isFixed && table.columns.some(({ role }) => role === "length" || role === "picture");
  const { rows, width, notices } = measure(copy, hasPositions(table) || hasLengths, statedWidths);
  const guesses = rows.flatMap(({ row: { place, label, comment, guesses } }) =>
    guesses.map((guess): Guess => ({ place, message: `${label || comment.slice(0, 40)}: ${guess}` })),
  );
  return {
    fields: rows.reduce((count, { row }) => count + (row.isStandIn ? 0 : (row.repeat?.members?.length ?? 1)), 0),
    width: width ?? null,
    notes: [...table.notices, ...notices, ...guesses, ...continuationNotices(table)]
      .sort((a, b) => a.place.order - b.place.order)
      .map(({ place, message }) => `${place.name}: ${message}`),
  };
}

function withoutFields({ mayHoldFields }: FoundTable): Figures {
  const note = "its rows look like fields, but its headings are not understood; --column can explain them";
  return { fields: null, width: null, notes: mayHoldFields ? [note] : [] };
}
