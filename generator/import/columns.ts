// Which column of a table holds what, from its heading and from its cells.

import type { Cells } from "./guide.js";
import { type Column, columnNames, meaningsOf } from "./headings.js";
import { flagOf } from "./mandatory.js";
import { parseNotation } from "./notation.js";
import { parseRange } from "./ranges.js";
import type { Cell } from "./read/blocks.js";

export interface Heading {
  cells: readonly Cell[];
  columns: (Column | undefined)[];
}

/** `12`, `B`, `2-A`, `4.1`, `Z03`. */
export const FIELD_NUMBER =
  /^([A-Z]{0,3}[-. ]?\d{1,6}([-. ]{0,3}([A-Za-z]|\d{1,3}|bis|ter)){0,2}|[A-Za-z]{1,2}(-\d{1,2})?)[.)]?$/;

/** For each heading, the row's cells under it; then those that are under none. */
export function alignCells(heading: readonly Cell[], cells: readonly Cell[], isSameTable: boolean): Cell[][] {
  // On another page, or in another table, the same columns may have other widths.
  const isShifted = !isSameTable && cells.some(({ from }) => !heading.some((cell) => cell.from === from));
  if (isShifted && cells.length === heading.length) return cells.map((cell) => [cell]);
  const aligned: Cell[][] = heading.map(() => []);
  for (const cell of cells) {
    const shares = heading.map(
      ({ from, to }) => (Math.min(to, cell.to) - Math.max(from, cell.from)) / Math.min(to - from, cell.to - cell.from),
    );
    const column = shares.findIndex((share) => share >= 0.5);
    if (column >= 0) aligned[column]?.push(cell);
    else if (cell.from >= (heading[0]?.from ?? 0)) aligned.push([cell]);
  }
  return aligned;
}

export function joinedText(cells: readonly Cell[]): string {
  return cells.flatMap(({ text }) => text || []).join(" : ");
}

function mostOf(texts: readonly string[], test: (text: string) => unknown): boolean {
  return texts.filter(test).length >= 0.7 * texts.length;
}

function areRanges(texts: readonly string[]): boolean {
  const ranges = texts.map(parseRange);
  const runOn = ranges.filter((range, index) => range?.to !== undefined && range.to + 1 === ranges[index + 1]?.from);
  return runOn.length >= Math.max(1, texts.length / 3);
}

/** 1, 2, 3… under "Position" are ranks, unless each field is one character long. */
function areRanks(texts: readonly string[], lengths: readonly string[]): boolean {
  const steps = texts.slice(1).map((text, index) => String(Number(text) - Number(texts[index])));
  const areAllOne = lengths.length > 0 && mostOf(lengths.slice(0, -1), (text) => parseNotation(text)?.size === 1);
  return texts.length > 1 && !areAllOne && mostOf(steps, (step) => step === "1");
}

const isType = (text: string): boolean => {
  const { type, letter } = parseNotation(text) ?? {};
  return Boolean(type ?? letter);
};

/** `rows` are the texts under each heading, for some rows. Undefined unless it is a table of fields. */
export function readHeading(cells: readonly Cell[], rows: readonly (readonly string[])[]): Heading | undefined {
  const meanings = cells.map(({ text }) => meaningsOf(text));
  const texts = cells.map((_, index) => rows.flatMap((row) => row[index]?.replaceAll("\n", " ") || []));
  const lengths = texts[meanings.findIndex(([first]) => first === "length")] ?? [];
  const columns: Heading["columns"] = cells.map(() => undefined);
  const fits: Partial<Record<Column, (own: string[], index: number) => boolean>> = {
    number: (own) => own.filter((text) => FIELD_NUMBER.test(text)).length >= own.length * 0.6 && !areRanges(own),
    position: (own) => mostOf(own, parseRange) && !areRanks(own, lengths),
    from: (own) => mostOf(own, parseRange),
    to: (own) => mostOf(own, parseRange),
    label: (own) => own.length === 0 || !mostOf(own, (text) => /^\d+$/.test(text)),
    type: (own, index) =>
      own.length === 0 ||
      (meanings[index]?.length === 1
        ? !own.every((text) => /^[MORC]$/.test(text)) || own.every(isType)
        : own.some(isType)),
    mandatory: (own, index) => meanings[index]?.length === 1 || mostOf(own, flagOf),
  };
  const offer = (index: number, column: Column | undefined): void => {
    const isFree = column && !columns[index] && (column === "comment" || !columns.includes(column));
    if (isFree && (fits[column]?.(texts[index] ?? [], index) ?? true)) columns[index] = column;
  };
  for (const rank of [0, 1, 2])
    for (const [index, own] of meanings.entries())
      offer(
        index,
        columnNames.find((name) => name === own[rank]),
      );

  for (const [index, own] of texts.entries()) {
    const [meaning] = meanings[index] ?? [];
    if (meaning === "length" && /max/i.test(cells[index]?.text ?? ""))
      columns.fill(undefined, columns.indexOf("length"), columns.indexOf("length") + 1);
    if (meaning === "length") offer(index, "length");
    if (own.length === 0) continue;
    // A heading that is unknown, blank or taken: its cells may still tell.
    if (areRanges(own)) offer(index, "position");
    if (meaning === "position" || index === 0) offer(index, "number");
    if (mostOf(own, isType) && new Set(own).size > 1 && !mostOf(own, flagOf))
      for (const column of ["type", "picture"] as const) offer(index, column);
    if (mostOf(own, (text) => flagOf(text) && !/\d/.test(text))) offer(index, "mandatory");
    if (meaning === "value") offer(index, "comment");
  }
  if (!columns.includes("label")) {
    const wordiness = (index: number): number =>
      (texts[index] ?? []).join("").length / (texts[index]?.length ?? 0) || Number.POSITIVE_INFINITY;
    const [shortest] = [...cells.keys()]
      .filter(
        (index) => meanings[index]?.includes("label") && columns[index] !== "number" && columns[index] !== "position",
      )
      .sort((a, b) => wordiness(a) - wordiness(b));
    const index =
      shortest ?? columns.findIndex((column, at) => !column && texts[at]?.some((text) => /\p{L}{3}/u.test(text)));
    if (index >= 0) columns[index] = "label";
  }
  const has = (...some: Column[]): boolean => some.some((column) => columns.includes(column));
  const types = texts[columns.indexOf(has("type") ? "type" : "format")] ?? [];
  const hasTypes =
    has("type", "format") && (types.length > 0 ? types.filter(isType).length > types.length / 2 : has("number"));
  const isOfFields =
    has("length", "position", "from", "picture") || hasTypes || (has("type", "format") && has("mandatory"));
  return has("label") && isOfFields ? { cells, columns } : undefined;
}

/** Under one heading some rows may lack the unit column, or have one: where the mandatory flag stands tells which. */
export function byColumn({ columns: heading }: Heading, texts: readonly string[]): Cells {
  const other = heading.includes("unit")
    ? heading.filter((column) => column !== "unit")
    : heading.toSpliced(heading.indexOf("length") + 1, 0, "unit");
  const isFlag = (layout: Heading["columns"]): boolean =>
    /^(o|n|oui|non|obligatoire|facultatif)$/i.test(texts[layout.indexOf("mandatory")] ?? "");
  const isShifted =
    heading.includes("length") &&
    heading.indexOf("mandatory") > heading.indexOf("length") &&
    !flagOf(texts[heading.indexOf("mandatory")] ?? "") &&
    isFlag(other);
  const columns = isShifted ? other : heading;
  const cells = Object.fromEntries(columnNames.map((column) => [column, ""])) as Cells;
  for (const [index, text] of texts.entries()) {
    const column = index < columns.length ? columns[index] : "comment";
    if (column && text) cells[column] = cells[column] ? `${cells[column]}\n${text}` : text;
  }
  return cells;
}
