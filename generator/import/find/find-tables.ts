// Finds every table of a guide, and what its columns hold.

import { type Annex, type FieldTable, type FoundTable, type Guide, isOfFields, type Place } from "../guide.js";
import { parseRange } from "../ranges.js";
import type { Block } from "../read/blocks.js";
import { readAnnex } from "./annexes.js";
import { columnsOf, isType, type Roles, readRoles, type Sample } from "./columns.js";
import { mayContinue, withContinuationsJoined } from "./continuations.js";
import { type Entry, entriesOf } from "./entries.js";
import { addFieldNotes } from "./field-notes.js";
import { readFieldRows } from "./field-rows.js";
import { type Heading, MIN_SAMPLE, textsUnder } from "./heading.js";
import { statedWidthsIn } from "./record-length.js";
import { saidColumns } from "./said-columns.js";
import { splitTables } from "./split-tables.js";
import type { Grid } from "./table-ends.js";
import { MAX_TITLE_DISTANCE } from "./titles.js";

/** `columns` is what the user says that some headings mean. */
export function findTables(blocks: readonly Block[], columns: Readonly<Record<string, string>>): Guide {
  const guide: Guide = { tables: [], annexes: [], prose: [], statedWidths: [], notices: [] };
  const entries = entriesOf(blocks, guide.notices);
  const grids = withContinuationsJoined(splitTables(entries));
  const saidOf = saidColumns(columns, [...new Set(grids.flatMap(({ rows }) => rows.map(({ heading }) => heading)))]);
  const used = new Set<Entry>();
  const annexed = new Set<Grid>();
  for (const [index, grid] of grids.entries()) {
    const { table, annex } = readTable(grid, index + 1, saidOf);
    guide.tables.push(table);
    if (annex) guide.annexes.push(annex);
    if (annex) annexed.add(grid);
    if (annex || isOfFields(table))
      for (const { entry, heading } of grid.rows) if (entry.filled.length > 1) used.add(entry).add(heading.entry);
  }
  const ofFields = guide.tables.filter(isOfFields);
  for (const [index, table] of ofFields.entries()) {
    const grid = grids[table.number - 1] as Grid;
    addFieldNotes(table, entries.slice(grid.last.place.order + 1, ofFields[index + 1]?.place.order));
    const next = grids[table.number];
    if (next && !annexed.has(next) && mayContinue(grid, next)) table.continuedBy = table.number + 1;
  }
  guide.prose = entries.filter((entry) => !used.has(entry)).map(({ cells }) => cells.map(({ text }) => text));
  guide.statedWidths = statedWidthsIn(guide.prose.map((cells) => cells.join(" ")));
  return guide;
}

interface ReadColumns {
  heading: Heading;
  sample: Sample;
  roles: Roles;
  isOfFields: boolean;
}

function keyOf({ wording, cells }: Heading): string {
  return `${cells.length} ${wording}`;
}

/** For each of its headings. It has several only if they differ, as when a later page adds a column. */
function readColumns({ rows }: Grid, saidOf: (heading: Heading) => Roles): Map<string, ReadColumns> {
  const samples = new Map<string, { heading: Heading; sample: string[][] }>();
  for (const { entry, heading } of rows) {
    const known = samples.get(keyOf(heading)) ?? { heading, sample: [] };
    samples.set(keyOf(heading), known);
    if (entry.filled.length > 1) known.sample.push(textsUnder(heading, entry));
  }
  return new Map(
    Array.from(samples, ([key, { heading, sample }]) => {
      const shown = sample.length < MIN_SAMPLE ? heading.sample : sample;
      return [key, { heading, sample, ...readRoles(heading.cells, shown, saidOf(heading)) }];
    }),
  );
}

function readTable(
  grid: Grid,
  number: number,
  saidOf: (heading: Heading) => Roles,
): { table: FoundTable | FieldTable; annex?: Annex } {
  const byHeading = readColumns(grid, saidOf);
  const [first] = [...byHeading.values()] as [ReadColumns];
  const { titles } = grid;
  const table = { number, place: placeOf(grid), titles, columns: describe([...byHeading.values()]), notices: [] };
  const said = saidOf(first.heading);
  if (first.isOfFields && !said.includes("code")) {
    const { rows, notices, total } = readFieldRows(grid, (heading) =>
      columnsOf(byHeading.get(keyOf(heading))?.roles ?? []),
    );
    const [row, ...others] = rows;
    const statedWidth = total ?? statedWidthsIn(titles.slice(-MAX_TITLE_DISTANCE)).at(-1);
    if (row) return { table: { ...table, rows: [row, ...others], notices, statedWidth } };
  }
  const mayHoldFields = looksLikeFields(first) && !said.includes("code");
  const { annex, roles = first.roles } = (!mayHoldFields && readAnnex(grid, said)) || {};
  const columns = describe([{ ...first, roles }]);
  return { table: { ...table, columns, mayHoldFields }, ...(annex && { annex }) };
}

/** That of its heading, unless it shares an earlier table's. */
function placeOf({ rows: [first] }: Grid): Place {
  const { entry, heading } = first as Grid["rows"][number];
  return entry.place.order - heading.entry.place.order <= 2 ? heading.entry.place : entry.place;
}

function describe(all: readonly ReadColumns[]): FoundTable["columns"] {
  const columns: FoundTable["columns"] = [];
  for (const { heading, roles, sample } of all) {
    const earlier = [...columns];
    for (const [index, { text }] of heading.cells.entries()) {
      const column = { heading: text.replaceAll("\n", " "), role: roles[index] };
      const isFilled = sample.some((texts) => texts[index]);
      const isAgain = earlier.some(({ heading, role }) => heading === column.heading && role === column.role);
      if (!isAgain && (text || isFilled)) columns.push(column);
    }
  }
  return columns;
}

/** Some of its rows have a name and figures, and a type or a picture. A letter alone is a type only beside two figures. */
function looksLikeFields({ sample }: ReadColumns): boolean {
  const isLikeField = (texts: readonly string[]): boolean => {
    const figures = texts.filter(parseRange).length;
    const type = figures > 1 ? /^([ANX]$|A\/?N|alpha|num|S?[X9]\(\d)/i : /^(A\/?N$|alpha|num[eé]ri|S?[X9]\(\d)/i;
    return (
      figures > 0 &&
      texts.some((text) => type.test(text) && isType(text)) &&
      texts.some((text) => /\p{L}{3}/u.test(text) && !isType(text))
    );
  };
  return sample.filter(isLikeField).length > sample.length / 4;
}
