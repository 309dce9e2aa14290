// Which column of a table holds what, from its heading and from its cells.

import { type Column, columnNames, isHeading, meaningsOfColumn, type Role } from "../headings.js";
import { flagOf } from "../mandatory.js";
import { parseNotation } from "../notation.js";
import { parseRange } from "../ranges.js";
import type { Cell } from "../read/blocks.js";
import type { Columns } from "./align-cells.js";

/** `12`, `B`, `2-A`, `4.1`, `Z03`. */
export const FIELD_NUMBER =
  /^([A-Z]{0,3}[-. ]?\d{1,6}([-. ]{0,3}([A-Za-z]|\d{1,3}|bis|ter)){0,2}|[A-Za-z]{1,2}(-\d{1,2})?)[.)]?$/;

interface Candidate {
  heading: string;
  meanings: readonly Role[];
  /** Its cells that are not empty, in some rows. */
  texts: string[];
  column: Role | undefined;
}

/** The texts under each heading, for some rows. */
export type Sample = readonly (readonly string[])[];

export type Roles = readonly (Role | undefined)[];

/** `said` is what the user says of each column. It is never overruled. */
export function readRoles(cells: readonly Cell[], rows: Sample, said: Roles): { roles: Roles; isOfFields: boolean } {
  const all = cells.map(
    ({ text }, index): Candidate => ({
      heading: text,
      meanings: meaningsOfColumn(text),
      texts: rows.flatMap((row) => row[index]?.replaceAll("\n", " ") || []),
      column: said[index],
    }),
  );
  const holder = (column: Column): Candidate | undefined => all.find((candidate) => candidate.column === column);
  const lengths = all.filter(({ meanings, column }) => (column ?? meanings[0]) === "length");
  const offer = (candidate: Candidate, meaning: Role | undefined, isLastResort = false): void => {
    const column = columnNames.find((name) => name === meaning);
    const isFree = column && !candidate.column && (column === "comment" || !holder(column));
    if (isFree && fits(column, candidate, lengths[0]?.texts ?? [], isLastResort)) candidate.column = column;
  };
  // Whatever their headings, two columns are starts and ends if each row starts where the one above it ends.
  for (const [index, from] of all.entries()) {
    const to = all[index + 1];
    if (to && !from.column && !to.column && !holder("from") && areBounds(from.texts, to.texts))
      [from.column, to.column] = ["from", "to"];
  }
  for (const candidate of lengths) if (/max/i.test(candidate.heading)) offer(candidate, "length");
  for (const rank of [0, 1, 2]) for (const candidate of all) offer(candidate, candidate.meanings[rank]);
  for (const candidate of all) offer(candidate, candidate.meanings[0], true);
  const rolesSoFar = (): Roles => all.map(({ column }) => column);
  // Cells alone do not make a table of fields.
  if (!isHeading(cells.map(({ text }) => text)) && !said.some(Boolean) && !(holder("label") && holder("length")))
    return { roles: rolesSoFar(), isOfFields: false };

  const byHeadings = rolesSoFar();
  const lastHeaded = all.findLastIndex(({ heading }) => heading);
  for (const [index, candidate] of all.entries())
    for (const column of columnsByContent(candidate, index === 0)) offer(candidate, column);
  const label = holder("label") ?? holder("name") ?? likeliestLabel(all.filter((_, index) => !said[index]));
  if (label && label.column !== "name") label.column = "label";
  for (const candidate of all.slice(lastHeaded + 1)) if (lastHeaded >= 0) offer(candidate, "comment");

  const typed = holder("type") ?? holder("format");
  const hasTypes =
    typed && (typed.texts.length > 0 ? typed.texts.filter(isType).length > typed.texts.length / 2 : holder("number"));
  const hasSizes = (["length", "position", "from", "picture"] as const).some((column) =>
    holder(column)?.texts.some((text) => /\d|^X+$/.test(text)),
  );
  const isSaid = said.some((role) => role === "label" || role === "name" || role === "type");
  const isOfFields = Boolean(label && (hasSizes || hasTypes || isSaid || (typed && holder("mandatory"))));
  return { roles: isOfFields ? rolesSoFar() : byHeadings, isOfFields };
}

export function columnsOf(roles: Roles): Columns {
  return roles.map((role) => columnNames.find((name) => name === role));
}

function fits(
  column: Column,
  { meanings, texts }: Candidate,
  lengths: readonly string[],
  isLastResort: boolean,
): boolean {
  if (texts.length === 0) return true;
  const isUnambiguous = meanings.length === 1;
  switch (column) {
    case "number":
      return texts.filter((text) => FIELD_NUMBER.test(text)).length >= texts.length * 0.6 && !areRanges(texts);
    case "position":
      return mostOf(texts, parseRange) && !areRanks(texts, lengths);
    case "from":
    case "to":
      return mostOf(texts, parseRange);
    case "length":
      return isLastResort || texts.some((text) => parseNotation(text)?.size);
    case "label":
      return !mostOf(texts, (text) => /^\d+$/.test(text));
    case "type":
      // In some guides, the "type" column says whether a field is mandatory.
      return (
        (isUnambiguous ? texts.some(isType) : texts.filter(isType).length >= texts.length / 2) ||
        (isLastResort && isUnambiguous && !texts.every((text) => /^[MORC]$/.test(text)))
      );
    case "mandatory":
      return isUnambiguous || mostOf(texts, flagOf);
    default:
      return true;
  }
}

/** For a heading that is unknown, blank or taken. */
function columnsByContent({ meanings: [meaning], texts, column }: Candidate, isFirst: boolean): Column[] {
  if (column || texts.length === 0) return [];
  const areFlags = mostOf(texts, (text) => flagOf(text) && !/\d/.test(text));
  const areTypes = mostOf(texts, isType) && new Set(texts).size > 1 && !areFlags;
  const columns: (Column | false)[] = [
    areRanges(texts) && "position",
    (meaning === "position" || isFirst) && "number",
    areTypes && "type",
    areTypes && "picture",
    areFlags && "mandatory",
    meaning === "value" && "comment",
  ];
  return columns.filter((one) => one !== false);
}

/** The least wordy of those that most rows fill and whose heading may mean it, else any column of words that is left. */
function likeliestLabel(all: readonly Candidate[]): Candidate | undefined {
  const wordiness = ({ texts }: Candidate): number => texts.join("").length / texts.length || Number.MAX_VALUE;
  const fullest = Math.max(...all.map(({ texts }) => texts.length));
  const [headed] = all
    .filter(({ texts }) => texts.length >= fullest / 2)
    .filter(
      ({ meanings, column }) => meanings.includes("label") && (!column || column === "comment" || column === "value"),
    )
    .sort((a, b) => wordiness(a) - wordiness(b));
  return headed ?? all.find(({ column, texts }) => !column && texts.some((text) => /\p{L}{3}/u.test(text)));
}

function mostOf(texts: readonly string[], test: (text: string) => unknown): boolean {
  return texts.filter(test).length >= 0.7 * texts.length;
}

function areRanges(texts: readonly string[]): boolean {
  const ranges = texts.map(parseRange);
  const runOn = ranges.filter((range, index) => range?.to !== undefined && range.to + 1 === ranges[index + 1]?.from);
  return runOn.length >= Math.max(1, texts.length / 3);
}

function areBounds(starts: readonly string[], ends: readonly string[]): boolean {
  const runOn = starts.slice(1).filter((start, index) => Number(start) === Number(ends[index]) + 1);
  return runOn.length >= Math.max(2, 0.7 * (starts.length - 1)) && !areRanks(starts, []);
}

/** 1, 2, 3… under "Position" are ranks, unless each field is one character long. */
function areRanks(texts: readonly string[], lengths: readonly string[]): boolean {
  const steps = texts.slice(1).map((text, index) => String(Number(text) - Number(texts[index])));
  const areAllOne = lengths.length > 0 && mostOf(lengths.slice(0, -1), (text) => parseNotation(text)?.size === 1);
  return texts.length > 1 && !areAllOne && mostOf(steps, (step) => step === "1");
}

export function isType(text: string): boolean {
  const { type, letter } = parseNotation(text) ?? {};
  return Boolean(type ?? letter);
}
