// One header, record or footer.

import type { Diagnostic, Field, Section, Spec } from "gazflux/runtime";
import { distributorsOf, type FluxScan, fieldInRole, type SectionName } from "gazflux/tools";
import { looseForm, trimSpaces } from "../../runtime/internal.js";
import { isUnsplit, mayBeShifted } from "../faulty-lines.js";
import { anonymizeName } from "./file-names.js";
import { LETTER_OR_DIGIT, type ShuffleOptions, type Shuffler } from "./shuffler.js";

export interface Row {
  /** Null for a line that the reader left aside, or never reached. */
  section: SectionName | null;
  /** Its lines, joined. */
  text: string;
  diagnostics: readonly Diagnostic[];
  isSingleByte: boolean;
}

/** Enough for a date with its time to come out valid. */
const MAX_TRIES = 3000;

/** Gives a text of the same shape. */
export function anonymizeRow(scan: FluxScan, row: Row, shuffler: Shuffler): string {
  const { section, text, diagnostics } = row;
  const table = scan.tableOf(section, text);
  if (!section || !table || isUnsplit(diagnostics)) return scrambled(scan, table, row, shuffler);
  const { cells, columns } = scan.cellsOf(section, text);
  const width = columns.findLastIndex((column) => cells[column] !== undefined) + 1;
  const real = columns.slice(0, width).map((column) => cells[column] ?? "");
  const made = madeUpCells(scan, table, real, row, shuffler);
  // A column that is no field may hold anything.
  const inFile = cells.map((cell, column) => made[columns.indexOf(column)] ?? shuffler.first(cell, row));
  // Splitting drops only separators and quotes, so the letters and digits are the line's own, in order.
  const characters = inFile.join(" ").match(LETTER_OR_DIGIT) ?? [];
  if (characters.length !== (text.match(LETTER_OR_DIGIT)?.length ?? 0)) return scrambled(scan, table, row, shuffler);
  let next = 0;
  return text.replace(LETTER_OR_DIGIT, () => characters[next++] as string);
}

/** For each value, takes the first made-up candidate that has exactly the faults of the real one. */
function madeUpCells(scan: FluxScan, table: Section, real: readonly string[], row: Row, shuffler: Shuffler): string[] {
  const isShifted = mayBeShifted(row.diagnostics);
  const made = [...real];
  const walks: { field: Field; candidates: Iterator<string> }[] = [];
  for (const field of table.fields.slice(0, real.length)) {
    const cell = real[field.number - 1] as string;
    const isIdentifier = !field.personal && (field.identifier === true || field.name === table.roles?.contract);
    const mayHoldAnything =
      isShifted && (field.kind === "text" || row.diagnostics.some(({ name }) => name === field.name));
    if (field.name === table.roles?.fileName) made[field.number - 1] = anonymizeName(scan, cell, shuffler, row);
    else if (cell && (field.personal || isIdentifier || mayHoldAnything)) {
      const shape: ShuffleOptions = { isSingleByte: row.isSingleByte, isIdentifier: isIdentifier && !isShifted };
      const candidates = shuffler.candidates(cell, shape);
      made[field.number - 1] = candidates.next().value as string;
      walks.push({ field, candidates });
    }
  }
  const faultsIn = (cells: readonly string[]): ((field: Field) => string) => {
    const { faults } = scan.valuesOf(table, cells);
    return ({ name }) => faults.flatMap((fault) => (fault.name === name ? fault.code : [])).join();
  };
  const [wanted, found] = [faultsIn(real), faultsIn(made)];
  for (const { field, candidates } of walks.filter((walk) => found(walk.field) !== wanted(walk.field))) {
    const index = field.number - 1;
    for (let tries = 0; tries < MAX_TRIES; tries++) {
      const { done, value } = candidates.next();
      // The candidates end with the real value. It is accepted only for a code, since a list has few to choose from.
      if (done || (value === real[index] && !field.codes)) break;
      if (faultsIn(real.with(index, value))(field) !== wanted(field)) continue;
      made[index] = value;
      break;
    }
  }
  return made;
}

/** Scrambles everything but the spec's own words, without which the reader would take the line for something else. */
function scrambled(scan: FluxScan, table: Section | undefined, row: Row, shuffler: Shuffler): string {
  const { section, text } = row;
  const spec = scan.spec as Spec;
  if (section === "body") return scrambledRecord(scan, table, row, shuffler);
  if (/^"?sep=."?$/i.test(text)) return text;
  const made = shuffler.first(text, row);
  const own = new Set(wordsOf(spec, section).map(looseForm));
  const { cells, separator } = scan.cellsOf(section, text);
  let start = 0;
  return (separator ? text.split(separator) : cells)
    .map((cell) => {
      const other = made.slice(start, start + cell.length);
      start += cell.length + separator.length;
      return own.has(looseForm(trimSpaces(cell))) ? cell : other;
    })
    .join(separator);
}

/** Keeps the line's tag, and avoids making one by chance where the line had none. */
function scrambledRecord(scan: FluxScan, table: Section | undefined, row: Row, shuffler: Shuffler): string {
  const { text } = row;
  const tag = scan.spec?.recordTypes?.find((type) => type === table)?.tag ?? "";
  const end = tag ? text.indexOf(tag) + tag.length : 0;
  const withTag = (made: string): string => text.slice(0, end) + made.slice(end);
  let tries = 0;
  for (const candidate of shuffler.candidates(text, row)) {
    if (candidate === text || tries++ === MAX_TRIES) break;
    if (scan.tableOf("body", withTag(candidate)) === table) return withTag(candidate);
  }
  return withTag(shuffler.first(text, row));
}

function wordsOf({ match, footer, body }: Spec, section: SectionName | null): readonly string[] {
  if (section === "serviceHeader")
    return match ? [match.flux, ...distributorsOf(match), ...match.versions, ...(match.olderVersions ?? [])] : [];
  if (section === "footer") return fieldInRole(footer, "endMark")?.codes?.codes ?? [];
  return section ? [] : body.fields.flatMap(({ label, name }) => [label, name]);
}
