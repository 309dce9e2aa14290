// Lines that have another number of fields, or another length, than their table.

import {
  factsOf,
  isFault,
  isNearMiss,
  plural,
  rowsOf,
  type Slot,
  sizeOf,
  slotsOf,
  splitCells,
  takesRest,
} from "../../runtime/internal.js";
import type { Spec } from "../../runtime/spec/spec.js";
import { unique } from "../import/naming.js";
import { valueAt } from "../load/merge.js";
import { countOf, type Edit, edits, exampleOf, isCommon, isNearlyAll, type Mend, type Seen } from "./mend.js";
import type { TableSite } from "./sites.js";
import type { Survey, TableSurvey } from "./survey.js";
import { cellReaderOf } from "./surveyed-fields.js";
import type { TrialSpec } from "./trial-spec.js";

export function fitSizes(trial: TrialSpec, spec: Spec, tables: readonly TableSite[], survey: Survey): Mend[] {
  // Where columns go by their names, a line's size is that of the file's own first line.
  const surveyed = tables
    .filter(({ section }) => !factsOf(section).isElastic && !spec.dialect.columnNames)
    .map((table) => ({ table, found: survey.get(table.path.join()) as TableSurvey }));
  const trimmed = spec.dialect.fixedWidth && !spec.dialect.trimmed ? fitTrimmed(spec, surveyed) : undefined;
  const mends = surveyed.flatMap(({ table, found }) => {
    const isSettled = (size: number): boolean => trimmed !== undefined && size < sizeOf(table.section);
    const sizes = [...found.bySize].filter(([size, { count }]) => !isSettled(size) && isCommon(count, found.lineCount));
    const widths = ((valueAt(trial.merged, [...table.path, "widths"]) ?? []) as string[]).map(Number);
    return sizes.flatMap(([size, example]) => fitSize(trial, spec, { table, found }, size, example, widths) ?? []);
  });
  return trimmed ? [trimmed, ...mends] : mends;
}

interface Surveyed {
  table: TableSite;
  found: TableSurvey;
}

/** No line ends with a space, and the short ones lack only what may be blank. */
function fitTrimmed(spec: Spec, surveyed: readonly Surveyed[]): Mend | undefined {
  const short: Seen[] = [];
  let [lineCount, cutCount] = [0, 0];
  for (const { table, found } of surveyed) {
    if (found.paddedCount > 0) return undefined;
    const slots = slotsOf(table.section);
    const own = [...found.bySize].filter(([size]) => size < sizeOf(table.section));
    lineCount += found.lineCount;
    for (const [size, seen] of own) {
      const starts = startsOf(slots);
      const lacks = (slot: Slot, index: number): boolean => {
        const start = starts[index] as number;
        if (slot.filler || size >= start + (slot.room ?? 0)) return false;
        return size <= start ? slot.mandatory : slot.kind !== "text" && !slot.codes && slot.align !== "left";
      };
      const lines = found.misfits.filter(({ length }) => length === size);
      // One length on every line may as well be a field that is shorter than the spec says.
      const isShifted = own.length === 1 && !placesOfGap(spec, slots, lines, size).includes(slots.length);
      if (slots.some(lacks) || isShifted) cutCount += seen.count;
      else short.push(seen);
    }
  }
  if (!isCommon(countOf(short), lineCount) || isCommon(cutCount, lineCount)) return undefined;
  const cause = "the lines lack their last spaces";
  return { subject: "dialect", cause, example: exampleOf(short), edits: edits(["dialect"], { trimmed: true }) };
}

function fitSize(
  trial: TrialSpec,
  spec: Spec,
  { table, found }: Surveyed,
  size: number,
  example: Seen,
  widths: number[],
): Mend | undefined {
  const { fixedWidth } = spec.dialect;
  const { section, path } = table;
  const [slots, rows, expected] = [slotsOf(section), rowsOf(section), sizeOf(section)];
  const surplus = size - expected;
  const sizeOfLine = (text: string): number => (fixedWidth ? text : splitCells(text, spec.dialect).cells).length;
  const lines = found.misfits.filter((text) => sizeOfLine(text) === size);
  const last = rows.at(-1) as Slot;
  if (surplus === 0 || takesRest(last)) return undefined;

  const names = new Set(section.fields.map(({ name }) => name.toLowerCase()));
  const newField = (rank: number, length?: string): Edit => {
    const number = rows.length + rank + 1;
    const value = {
      name: unique(`field${number}`, names),
      label: `Field ${number}`,
      type: "AN",
      ...(length && { length }),
    };
    return { path: [...path, "fields", number], value };
  };
  const narrower = rows.find(({ number }) => sizeOf(section, undefined, number) === size)?.number;
  const room = (last.room ?? 0) + surplus;
  const canShrink = last.kind === "text" && !last.repeat && room > 0;
  let own: Edit[] = [];
  if (fixedWidth && surplus > 0) own = [newField(0, `X(${surplus})`)];
  else if (fixedWidth && canShrink) own = edits([...path, "fields", last.number], { length: `X(${room})` });
  else if (surplus > 0) own = Array.from({ length: surplus }, (_, rank) => newField(rank));
  else if (!fixedWidth && narrower && path[0] === "body")
    own = edits(path, { widths: [...widths, narrower].sort((a, b) => a - b) });

  const places = placesOfGap(spec, slots, lines, size);
  const end = fixedWidth ? slots.length : Math.min(slots.length, size);
  // A guide's positions say where its fields are, unless the data shows otherwise.
  const isPinned = trial.fieldAt([...path, "fields", last.number]).position !== undefined;
  const mayVary = section.recordType !== undefined && surplus < 0 && !fixedWidth;
  const isAtEnd = places.includes(end) && (places.length === 1 || isPinned) && own.length > 0;
  const ofPlace = isAtEnd ? undefined : whereTheGapIs(slots, places, end, fixedWidth && surplus < 0);
  const isUniform = mayVary || isNearlyAll(example.count, found.lineCount);
  const doubt = isUniform ? ofPlace : "the other lines do not, so these may be damaged";
  if (doubt === undefined && narrower) widths.push(narrower);
  const unit = fixedWidth ? "character" : "field";
  const cause = `the lines have ${plural(size, unit)}, not ${expected}`;
  return { subject: table.title || "body", cause, example, edits: places.includes(end) ? own : [], doubt, about: path };
}

function whereTheGapIs(
  slots: readonly Slot[],
  places: readonly number[],
  end: number,
  isInField: boolean | undefined,
): string {
  const nameOf = (place: number): string => {
    const slot = slots[isInField ? place - 1 : place];
    return !slot || (place === end && !isInField)
      ? "the end"
      : `field ${slot.number}${slot.label && ` (${slot.label})`}`;
  };
  const [first, last] = [nameOf(places[0] as number), nameOf(places.at(-1) as number)];
  return first === last
    ? `the values show that the difference is at ${first}; check the guide there`
    : `the values do not show where the difference is, from ${first} to ${last}; check the guide`;
}

function startsOf(slots: readonly Slot[]): number[] {
  let end = 0;
  return slots.map(({ room = 1 }) => {
    end += room;
    return end - room;
  });
}

/** Where these lines may have gained or lost something, as the index of the first slot that has moved. */
function placesOfGap(spec: Spec, slots: readonly Slot[], lines: readonly string[], size: number): number[] {
  const { fixedWidth } = spec.dialect;
  const starts = startsOf(slots);
  const surplus = size - slots.reduce((sum, { room = 1 }) => sum + room, 0);
  const rows = lines.map((text) => (fixedWidth ? text : splitCells(text, spec.dialect).cells));
  const costsWith = (shift: number): number[] =>
    slots.map((slot, index) => {
      const [read, start] = [cellReaderOf(spec, slot), (starts[index] as number) + shift];
      const costOf = (row: string | string[]): number => {
        const cell = (
          typeof row === "string" ? row.slice(Math.max(0, start), start + (slot.room ?? 0)) : (row[start] ?? "")
        ).trim();
        const finding = read(cell);
        // A value that is only spelled otherwise is likelier to be in its place.
        return !finding || !isFault(finding) ? 0 : cell && isNearMiss(slot, cell) ? 1 : 2;
      };
      const cost = rows.reduce((sum, row) => sum + costOf(row), 0);
      return isNearlyAll(2 * rows.length - cost, 2 * rows.length) ? 0 : cost;
    });
  const [inPlace, moved] = [costsWith(0), costsWith(surplus)];
  const sum = (costs: readonly number[]): number => costs.reduce((all, cost) => all + cost, 0);
  const lost = fixedWidth ? 0 : Math.max(0, -surplus);
  const costs = Array.from({ length: slots.length - lost + 1 }, (_, place) => {
    const isImpossible = fixedWidth && surplus < 0 && place < slots.length && (slots[place - 1]?.room ?? 0) < -surplus;
    return isImpossible ? Number.POSITIVE_INFINITY : sum(inPlace.slice(0, place)) + sum(moved.slice(place + lost));
  });
  const least = Math.min(...costs);
  return [...costs.keys()].filter((place) => costs[place] === least);
}
