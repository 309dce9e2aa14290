// The rows of a fixed-width table, each with its place in the line. A length, a picture and positions may all disagree.

import type { FieldRow, Guess } from "../guide.js";
import { notationOf } from "../notation.js";
import { rangeOf } from "../ranges.js";
import { leaveOut, standIn } from "./numbering.js";

export interface PlacedRow {
  row: FieldRow;
  /** In fixed width. */
  span?: { position: number; width: number };
}

interface StatedPosition {
  row: FieldRow;
  from: number | undefined;
  to: number | undefined;
  /** By its length, then by its picture. */
  sizes: number[];
  /** The same, and with a place for the sign. */
  widths: number[];
}

function claimsOf(row: FieldRow, shift: number): StatedPosition {
  const range = rangeOf(row);
  const { all, length } = notationOf(row);
  const { count = 1, width } = row.repeat ?? {};
  const sizes = width ? [count * width] : [length ?? [], all.size ?? []].flat();
  const signed = all.letter === "S9" && all.size && !length && !width ? [all.size + 1] : [];
  return {
    row,
    from: range && range.from + shift,
    to: range?.to === undefined ? undefined : range.to + shift,
    sizes,
    widths: [...signed, ...sizes],
  };
}

function spanOf({ from, to }: StatedPosition): number | undefined {
  return from !== undefined && to !== undefined && to >= from ? to - from + 1 : undefined;
}

function endOf(claims: StatedPosition): number {
  return (claims.from ?? Number.NaN) + (spanOf(claims) ?? claims.widths[0] ?? 1) - 1;
}

/** Nothing in its own row contradicts it. */
function isSound(claims: StatedPosition): boolean {
  const span = spanOf(claims);
  return (
    claims.from !== undefined &&
    (span === undefined ? claims.to === undefined : claims.widths.length === 0 || claims.widths.includes(span))
  );
}

/** `lengths` are those that the guide gives to records. */
export function placeRows(rows: readonly FieldRow[], lengths: readonly number[], notices: Guess[]): PlacedRow[] {
  const shift = rangeOf(rows[0] as FieldRow)?.from === 0 ? 1 : 0;
  if (shift) rows[0]?.guesses.push("the guide counts positions from 0, and a spec from 1");
  const all = withoutOverlaps(
    rows.map((row) => claimsOf(row, shift)),
    notices,
  );
  const placed: PlacedRow[] = [];
  let position = 1;
  for (const [index, claims] of all.entries()) {
    const { row, from } = claims;
    const next = all[index + 1];
    const followsOn = (start: number): boolean => claims.widths.some((width) => start + width === next?.from);
    if (
      from !== undefined &&
      from > position &&
      isSound(claims) &&
      !(spanOf(claims) === undefined && followsOn(position))
    ) {
      const width = from - position;
      const guess = `the guide says nothing of ${width === 1 ? `position ${position}` : `positions ${position} to ${from - 1}`}; a text stands in there`;
      placed.push({ row: standIn(row, { label: "Filler", length: String(width) }, guess), span: { position, width } });
      position = from;
    }
    if (from !== undefined && from !== position)
      row.guesses.push(
        `the guide starts it at ${from - shift}, but the fields before it put it at ${position - shift}`,
      );
    const width = widthOf(claims, position, next, lengths);
    placed.push({ row, span: { position, width } });
    position += width;
  }
  return placed;
}

/** The next field's start, or the record's length, settles a disagreement. */
function widthOf(
  claims: StatedPosition,
  position: number,
  next: StatedPosition | undefined,
  lengths: readonly number[],
): number {
  const { row, from, to, sizes, widths } = claims;
  const span = spanOf(claims);
  const room = next?.from === undefined || next.from <= (from ?? position) ? undefined : next.from - (from ?? position);
  const isShifted = from !== undefined && from !== position && to !== undefined && widths.includes(to - position + 1);
  const stated = [span ?? [], widths].flat();
  const isNextStartSure =
    next !== undefined &&
    room !== undefined &&
    room < (stated[0] ?? Number.POSITIVE_INFINITY) &&
    isSound(next) &&
    (span === undefined || !isSound(claims));
  const width =
    (isShifted ? to - position + 1 : undefined) ??
    stated.find((one) => (next ? one === room : lengths.includes(position + one - 1))) ??
    (isNextStartSure ? room : undefined) ??
    stated[0] ??
    room ??
    1;
  if (stated.length === 0) row.guesses.push(`no length; taken for ${width}${room ? ", up to the next field" : ""}`);
  const byPositions = span ?? (width === room ? room : undefined);
  const [length = width] = sizes;
  if (
    !isShifted &&
    byPositions !== undefined &&
    widths.length > 0 &&
    !(widths.includes(byPositions) && widths.includes(width) && (byPositions === length || sizes.length === 1))
  )
    row.guesses.push(`its length is ${length}, but its positions give ${byPositions}; taken for ${width}`);
  else if (to !== undefined && from !== undefined && to < from)
    row.guesses.push(`it is said to end at ${to}, before its start; taken for ${width} long`);
  return width;
}

/** A guide may give a group and then its parts, or a second reading of the same characters. */
function withoutOverlaps(all: readonly StatedPosition[], notices: Guess[]): StatedPosition[] {
  const kept: StatedPosition[] = [];
  for (const [index, claims] of all.entries()) {
    const [last, next] = [kept.at(-1), all[index + 1]];
    const isGroup =
      next !== undefined &&
      isSound(claims) &&
      isSound(next) &&
      next.from === claims.from &&
      endOf(next) < endOf(claims);
    const isAgain =
      last !== undefined &&
      isSound(claims) &&
      isSound(last) &&
      endOf(claims) <= endOf(last) &&
      (spanOf(claims) !== undefined || !claims.widths.some((width) => endOf(last) + 1 + width === next?.from));
    const isBetween =
      last !== undefined &&
      claims.from === undefined &&
      all.find(({ from }, other) => other > index && from !== undefined)?.from === endOf(last) + 1;
    if (isAgain) leaveOut(claims.row, "the rows before it already take its positions", notices);
    else if (isGroup) leaveOut(claims.row, "the next rows are its parts", notices);
    else if (isBetween) leaveOut(claims.row, "it has no position, and the others' leave no room for it", notices);
    else kept.push(claims);
  }
  return kept;
}
