// One header, record or footer.

import type { Diagnostic, Field, MessageParams, Spec } from "gazflux/runtime";
import type { FluxScan } from "gazflux/tools";
import {
  columnsOf,
  endMarkOf,
  isSkipped,
  type LineForm,
  looseForm,
  quoteOf,
  type RecordType,
  type Section,
  type SectionName,
  type Slot,
  sizeOf,
  slotsOf,
  trimSpaces,
} from "../../runtime/internal.js";
import { hasSeveralFaults, isUnsplit } from "../faulty-lines.js";
import { anonymizeName } from "./file-names.js";
import { isOutOfPlace } from "./out-of-place.js";
import { secrecyOf } from "./secrecy.js";
import { LETTER_OR_DIGIT, type ShuffleOptions, type Shuffler } from "./shuffler.js";
import { stillSkipped } from "./skipped-line.js";
import { isSpecsOwn } from "./spec-words.js";

export interface Row {
  /** Null for a line that the reader left aside, or never reached. */
  section: SectionName | null;
  /** Its lines, joined. */
  text: string;
  diagnostics: readonly Diagnostic[];
  isSingleByte: boolean;
  /** It is a record with no error and no warning. */
  isFlawless?: boolean;
  /** How a line of the body was read. */
  form?: LineForm | undefined;
}

type Move = MessageParams["field-count/moved"];

/** Enough for a date with its time to come out valid. */
const MAX_TRIES = 3000;

/** Gives a text of the same shape. */
export function anonymizeRow(scan: FluxScan, row: Row, shuffler: Shuffler): string {
  const { section, text, diagnostics, form } = row;
  const table = form?.table ?? scan.tableOf(section, text);
  const move = diagnostics.find((diagnostic) => diagnostic.id === "field-count/moved")?.params;
  if (!section || !table || (!move && isUnsplit(diagnostics, form))) return scrambled(scan, table, row, shuffler);
  const { cells, columns, separator } = scan.cellsOf(section, text, form);
  const cellCount = columns.findLastIndex((column) => cells[column] !== undefined) + 1;
  const isInOrder = cellCount === cells.length && columns.every((column, index) => column === index);
  const real = isInOrder ? cells : columns.slice(0, cellCount).map((column) => cells[column] ?? "");
  const madeUp = (own: string[]): string[] => madeUpCells(scan, table, own, row, shuffler);
  const made = move ? inOwnPlaces(real, slotsOf(table, form?.counts), move, madeUp) : madeUp(real);
  // A column that is no field may hold anything.
  const inFile = isInOrder
    ? made
    : cells.map((cell, column) => made[columns.indexOf(column)] ?? shuffler.first(cell, row));
  if (cells.join(separator) === text) return inFile.join(separator);
  // Splitting drops only separators and quotes, so the letters and digits are the line's own, in order.
  const characters = inFile.join(" ").match(LETTER_OR_DIGIT) ?? [];
  if (characters.length !== (text.match(LETTER_OR_DIGIT)?.length ?? 0)) return scrambled(scan, table, row, shuffler);
  let next = 0;
  return text.replace(LETTER_OR_DIGIT, () => characters[next++] as string);
}

/**
 * Values that have moved are judged in the fields that they came from. Those that they push out of their run go round to
 * its other end.
 */
function inOwnPlaces(
  real: string[],
  slots: readonly Slot[],
  { by, first, last }: Move,
  madeUp: (cells: string[]) => string[],
): string[] {
  const start = Math.max(0, slots.findIndex(({ number }) => number === first) - Math.max(by, 0));
  const end = slots.findLastIndex(({ number }) => number === last) + 1 - Math.min(by, 0);
  const rotated = (cells: string[], count: number): string[] => {
    const run = cells.slice(start, end);
    return cells.toSpliced(start, run.length, ...run.slice(count), ...run.slice(0, count));
  };
  return rotated(madeUp(rotated(real, by)), -by);
}

/** For each value, takes the first made-up candidate that has exactly the faults of the real one. */
function madeUpCells(scan: FluxScan, table: Section, real: readonly string[], row: Row, shuffler: Shuffler): string[] {
  const spec = scan.spec as Spec;
  const mayHaveMoved = scan.scan.log.mayHoldMovedValues(row.section);
  const made = [...real];
  const counts = row.form?.counts;
  const faultsIn = (cells: readonly string[]): ((walk: { field: Field; index: number }) => string) => {
    const { faults } = scan.valuesOf(table, cells, counts);
    return ({ field, index }) =>
      faults.flatMap(({ name, code, cell = index }) => (name === field.name && cell === index ? code : [])).join();
  };
  const wanted = row.isFlawless ? () => "" : faultsIn(real);
  const isSuspect = hasSeveralFaults(row.diagnostics) || isUnsplit(row.diagnostics);
  const walks: { field: Slot; index: number; candidates: Iterator<string> }[] = [];
  const slots = slotsOf(table, counts);
  for (let index = 0; index < Math.min(slots.length, real.length); index++) {
    const cell = real[index] as string;
    if (cell === "") continue;
    const field = slots[index] as Slot;
    const { isSecret, isIdentifier, isLinked } = secrecyOf(spec, table, field);
    if (field.name === table.roles?.fileName) made[index] = anonymizeName(scan, cell, shuffler, row);
    else if (
      (isSecret ||
        (mayHaveMoved && isOutOfPlace(field, cell, { isFaulty: wanted({ field, index }) !== "", isSuspect }))) &&
      !isSpecsOwn(spec, field, cell)
    ) {
      // An identifier keeps its few letters, which in a text with spaces may be a name.
      const isText = mayHaveMoved && trimSpaces(cell).includes(" ");
      const shape: ShuffleOptions = { isSingleByte: row.isSingleByte, isIdentifier: isIdentifier && !isText };
      const candidates =
        isLinked && field.numeric ? afterZeros(cell, shape, shuffler) : shuffler.candidates(cell, shape);
      made[index] = candidates.next().value as string;
      walks.push({ field, index, candidates });
    }
  }
  if (walks.length === 0) return made;
  const found = faultsIn(made);
  for (const walk of walks.filter((one) => found(one) !== wanted(one))) {
    const { field, index, candidates } = walk;
    for (let tries = 0; tries < MAX_TRIES; tries++) {
      const { done, value } = candidates.next();
      // The candidates end with the real value. It is accepted only for a code, since a list has few to choose from.
      if (done || (value === real[index] && !field.codes)) break;
      if (faultsIn(real.with(index, value))(walk) !== wanted(walk)) continue;
      made[index] = value;
      break;
    }
  }
  return made;
}

/** Two fields that hold one number may pad it differently, and must still agree. */
function* afterZeros(cell: string, shape: ShuffleOptions, shuffler: Shuffler): Generator<string, void> {
  const [zeros = ""] = /^[^\p{L}\d]*0*(?=\d)/u.exec(cell) ?? [];
  for (const rest of shuffler.candidates(cell.slice(zeros.length), shape)) yield zeros + rest;
}

/** Scrambles everything but the spec's own words, without which the reader would take the line for something else. */
function scrambled(scan: FluxScan, table: Section | undefined, row: Row, shuffler: Shuffler): string {
  const { section, text } = row;
  const spec = scan.spec as Spec;
  if (section === "body") return scrambledRecord(scan, table, row, shuffler);
  if (/^"?sep=."?$/i.test(text)) return text;
  const made = shuffler.first(text, row);
  if (!section && isSkipped(spec.dialect, text)) return stillSkipped(spec.dialect, text, made);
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

/** Keeps what gives the line its type, and avoids giving it one by chance where it had none. */
function scrambledRecord(scan: FluxScan, table: Section | undefined, row: Row, shuffler: Shuffler): string {
  const { text } = row;
  const type = scan.spec?.recordTypes?.find((other) => other === table);
  const tag = type?.tag ?? "";
  const end = tag ? text.indexOf(tag) + tag.length : 0;
  const withTag = (made: string): string => text.slice(0, end) + withSelectors(scan, type, text, made).slice(end);
  let tries = 0;
  for (const candidate of shuffler.candidates(text, row)) {
    if (candidate === text || tries++ === MAX_TRIES) break;
    if (scan.tableOf("body", withTag(candidate)) === table) return withTag(candidate);
  }
  return withTag(shuffler.first(text, row));
}

/** Puts back the cells that have one of the values that choose this type. */
function withSelectors(scan: FluxScan, type: RecordType | undefined, text: string, made: string): string {
  if (!type?.when) return made;
  const { separator } = scan.cellsOf("body", text);
  const [real, parts] = [text, made].map((line) => line.split(separator)) as [string[], string[]];
  for (const { of, field: name, is } of type.when) {
    const field = type.fields.find((other) => !of && other.name === name);
    if (!field) continue;
    const start = sizeOf(type, undefined, field.number - 1);
    const own = real.slice(start, start + (field.room ?? 1));
    const unquoted = own.join("").replaceAll(quoteOf((scan.spec as Spec).dialect), "");
    if (is.includes(unquoted.trim())) parts.splice(start, own.length, ...own);
  }
  return parts.join(separator);
}

function wordsOf({ match, footer, body }: Spec, section: SectionName | null): readonly string[] {
  if (section === "serviceHeader")
    return match ? [match.flux, ...match.distributors, ...match.versions, ...(match.olderVersions ?? [])] : [];
  if (section === "footer") return [endMarkOf({ footer })?.text ?? []].flat();
  return section ? [] : columnsOf(body).flatMap(({ label, name, column = [] }) => [label, name, ...column]);
}
