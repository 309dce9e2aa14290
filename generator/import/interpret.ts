// From the tables that were assigned to the fields of a spec.

import { loadSpecs } from "../load/load-specs.js";
import type { MergedSpec } from "../load/schema.js";
import { type SpecModel, sectionNames } from "../model.js";
import type { Part } from "./assign/part.js";
import { Envelope } from "./fields/envelope.js";
import { type ImportedPart, importPart } from "./fields/fields.js";
import { continuationNotices } from "./find/continuations.js";
import { findDialect, type RawDialect } from "./find/dialect.js";
import { measure } from "./find/measure.js";
import { type FieldTable, type Guess, type Guide, isOfFields, type Place } from "./guide.js";
import { mandatoryReaders } from "./mandatory.js";
import type { SampleShape } from "./sample-shape.js";

export interface Imported {
  guide: Guide;
  parts: ImportedPart[];
  /** What was left out of their tables, and where their widths are not the stated ones. */
  notices: Guess[];
  dialect: RawDialect;
  dialectGuess: string | undefined;
  envelope: Envelope;
  builtIn: SpecModel[];
  /** Where its first field is. */
  place: Place;
}

export function interpret(
  guide: Guide,
  assigned: readonly Part[],
  base: MergedSpec | undefined,
  sample?: SampleShape,
): Imported {
  const parts = assigned.toSorted((a, b) => sectionNames.indexOf(a.section) - sectionNames.indexOf(b.section));
  const bodies = parts.filter(({ section }) => section === "body");
  const { dialect, guess } = findDialect(
    guide,
    (bodies.length > 0 ? bodies : parts).map(({ table }) => table),
    sample,
  );
  const isFixed = Boolean(dialect.fixedWidth ?? (base?.dialect?.fixedWidth && dialect.separator === undefined));
  const measured = parts.map((part) => ({ part, ...measure(part.table, isFixed, guide.statedWidths) }));
  const builtIn = loadSpecs();
  const envelope = new Envelope(
    builtIn,
    new Map(measured.map(({ part, rows }) => [part.section, rows.map(({ row }) => row)])),
  );
  const mandatoryReaderOf = mandatoryReaders(guide.tables.filter(isOfFields), guide.prose);
  return {
    guide,
    parts: measured.map(({ part, rows }) =>
      importPart(part, rows, { annexes: guide.annexes, envelope, mandatoryReaderOf }),
    ),
    notices: measured.flatMap(({ part: { table }, notices }) => [
      ...unusedColumns(table),
      ...(parts.some((other) => other.table.number === table.continuedBy) ? [] : continuationNotices(table)),
      ...table.notices,
      ...notices,
    ]),
    dialect,
    dialectGuess: guess,
    envelope,
    builtIn,
    place: (parts[0] as Part).table.rows[0].place,
  };
}

function unusedColumns({ number, place, columns }: FieldTable): Guess[] {
  return columns.flatMap(({ heading, role }, index) => {
    const name = heading ? `"${heading}"` : `${index + 1}, which has no heading,`;
    const message = `table ${number}: the column ${name} is not used; say what it means with --column, or ignore it`;
    return role ? [] : [{ place, message }];
  });
}
