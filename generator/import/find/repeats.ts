// A field, or a group of fields, that occurs several times. Where there are positions, they have to bear it out.

import type { FieldRow } from "../guide.js";
import { notationOf } from "../notation.js";
import { plain } from "../plain.js";
import { rangeOf, spanOfRow } from "../ranges.js";

const OCCURS = /\b(?:occurs|occurr?ences?|repeats?|repeated|repetee?s?|repetitions?) (\d{1,3})\b/;
const TIMES = /\b(\d{1,3}) (?:times|fois|occurr?ences|repetitions)\b/;
const MAX_PARTS = 100;

type Repeat = NonNullable<FieldRow["repeat"]>;

/** A group's parts become its `members`. */
export function withRepeats(rows: readonly FieldRow[]): FieldRow[] {
  const kept: FieldRow[] = [];
  for (let index = 0; index < rows.length; index++) {
    const row = rows[index] as FieldRow;
    const after = rows.slice(index + 1, index + 2 + MAX_PARTS);
    const text = plain([row.label, row.comment, row.type, row.picture, row.format, row.length, row.value].join(" "));
    const [sure, times] = [OCCURS, TIMES].map((words) => Number(words.exec(text)?.[1] ?? 0));
    const count = sure || times || 0;
    const start = rangeOf(row)?.from ?? (count > 1 && after[0] ? rangeOf(after[0])?.from : undefined);
    const repeat =
      start === undefined
        ? byNumbers(row, after, count, Boolean(sure))
        : (asGroup(row, after, start, count) ?? asField(row, after[0], count));
    if (!repeat) {
      if (count > 1)
        row.guesses.push(`the guide speaks of ${count} occurrences, but it is read once; repeat can say so`);
      kept.push(row);
      continue;
    }
    const what = repeat.members ? `a group of the next ${repeat.members.length} rows` : "a field";
    const guesses = [...row.guesses, `taken for ${what} that occurs ${repeat.count} times`];
    const place = start === undefined ? {} : { position: String(start), from: "", to: "" };
    const isTotal = repeat.width !== undefined && notationOf(row).length === repeat.count * repeat.width;
    kept.push({ ...row, ...place, ...(isTotal && { length: "" }), guesses, repeat });
    index += repeat.members?.length ?? 0;
  }
  return kept;
}

/** By its positions, or else by its length. */
export function widthOfRow(row: FieldRow): number | undefined {
  const { all, length } = notationOf(row);
  return spanOfRow(row) ?? length ?? (all.size && all.size + Number(all.letter === "S9" && row.length === ""));
}

/** The next rows are its parts if so many times their width leads to the field after them. `count` may be 0. */
function asGroup(row: FieldRow, after: readonly FieldRow[], start: number, count: number): Repeat | undefined {
  let width = 0;
  for (const [index, part] of after.slice(0, MAX_PARTS).entries()) {
    const from = rangeOf(part)?.from;
    // With no count, only parts that have no position of their own show a group.
    if (from !== undefined && (count < 2 || from !== start + width)) return undefined;
    width += widthOfRow(part) ?? Number.NaN;
    const next = after[index + 1];
    const stated = spanOfRow(row);
    const atEnd = stated === undefined || stated === width ? count * width : stated;
    const times = (next ? (rangeOf(next)?.from ?? Number.NaN) - start : atEnd) / width;
    const isBorneOut = count > 1 ? times === count : Number.isInteger(times) && times > 1 && stated === times * width;
    if (isBorneOut) return { count: times, width, members: after.slice(0, index + 1) };
  }
  return undefined;
}

function asField(row: FieldRow, next: FieldRow | undefined, count: number): Repeat | undefined {
  const { size = 0, letter } = notationOf(row).all;
  const room = next && (rangeOf(next)?.from ?? Number.NaN) - (rangeOf(row)?.from ?? Number.NaN);
  const sizes = letter === "S9" ? [size, size + 1] : [size];
  const width = sizes.find((one) => one > 0 && [spanOfRow(row), room].includes(count * one));
  return count > 1 && width ? { count, width } : undefined;
}

/** With no positions, the parts of row 5 are numbered 5.1 or 5a. */
function byNumbers(row: FieldRow, after: readonly FieldRow[], count: number, isSure: boolean): Repeat | undefined {
  if (count < 2) return undefined;
  const isPart = ({ number }: FieldRow): boolean =>
    row.number !== "" && number.startsWith(row.number) && /^(\W\w|[a-z])/i.test(number.slice(row.number.length));
  const end = after.findIndex((next) => !isPart(next));
  const members = end < 0 ? [...after] : after.slice(0, end);
  const width = (members.length > 0 ? members : [row]).reduce((sum, one) => sum + (widthOfRow(one) ?? Number.NaN), 0);
  if (members.length > 0) return { count, width: width || undefined, members };
  return isSure && width ? { count, width } : undefined;
}
