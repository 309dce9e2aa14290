// From a guide's tables to the parts of a spec.

import { loadSpecs } from "../load/load-specs.js";
import type { MergedSpec } from "../load/schema.js";
import type { SpecModel } from "../model.js";
import { arrangeTables, hasPositions, type LeftOut, type Part } from "./assign/parts.js";
import { Envelope } from "./fields/envelope.js";
import { type ImportedPart, importPart } from "./fields/fields.js";
import { leaveOut, renumber } from "./find/numbering.js";
import { type PlacedRow, placeRows } from "./find/positions.js";
import type { Guess, Guide, Place } from "./guide.js";
import { mandatoryReaders } from "./mandatory.js";
import { findDialect, type RawDialect } from "./write/dialect.js";

/** As many as a spec can number. */
const MAX_FIELDS = 9999;

let builtIn: SpecModel[] | undefined;

export interface Imported {
  guide: Guide;
  parts: ImportedPart[];
  leftOut: (LeftOut & { part: ImportedPart })[];
  dialect: RawDialect;
  dialectGuess: string | undefined;
  envelope: Envelope;
  builtIn: SpecModel[];
  /** Where its first table starts. */
  place: Place;
}

export function interpret(guide: Guide, base: MergedSpec | undefined): Imported {
  const { parts, leftOut } = arrangeTables(guide.tables, base?.body?.records !== undefined);
  const bodies = parts.filter(({ section }) => section === "body");
  const { dialect, guess } = findDialect(
    guide,
    bodies.some(({ table }) => hasPositions(table)),
  );
  const isFixed = dialect.fixedWidth ?? (base?.dialect?.fixedWidth && dialect.separator === undefined);
  const rowsOf = ({ table }: Part, notices: Guess[]): PlacedRow[] => {
    for (const row of table.rows.slice(MAX_FIELDS)) leaveOut(row, `a spec has at most ${MAX_FIELDS} fields`, notices);
    const rows = table.rows.slice(0, MAX_FIELDS);
    if (isFixed) return placeRows(hasPositions(table) ? rows : renumber(rows, notices), notices);
    return renumber(rows, notices).map((row) => ({ row }));
  };
  const rows = new Map(parts.map((part) => [part, rowsOf(part, guide.notices)]));
  builtIn ??= loadSpecs();
  const envelope = new Envelope(
    builtIn,
    new Map([...rows].map(([{ section }, placed]) => [section, placed.map(({ row }) => row)])),
  );
  const knowledge = { annexes: guide.annexes, envelope, mandatoryReaderOf: mandatoryReaders(guide.tables) };
  const imported = [...rows].map(([part, placed]) => importPart(part, placed, knowledge));
  const footer = lookalikeFooter(imported, Boolean(isFixed));
  return {
    guide,
    parts: imported.filter((part) => base !== undefined || part !== footer),
    leftOut: [
      ...leftOut.map((one) => ({ ...one, part: importPart(one.part, rowsOf(one.part, []), knowledge) })),
      ...(footer && !base
        ? [{ part: footer, reason: "nothing would tell that footer from a record", isOffered: true }]
        : []),
    ],
    dialect,
    dialectGuess: guess,
    envelope,
    builtIn,
    place: (parts[0] as Part).table.rows[0].place,
  };
}

function lookalikeFooter(parts: readonly ImportedPart[], isFixed: boolean): ImportedPart | undefined {
  const body = parts.find(({ section, type }) => section === "body" && !type);
  const footer = parts.find(
    ({ section, fields }) => section === "footer" && !fields.some(({ role }) => role === "endMark"),
  );
  const sizeOf = ({ fields, width }: ImportedPart): number => (isFixed ? width : fields.length);
  return body && footer && sizeOf(body) === sizeOf(footer) ? footer : undefined;
}
