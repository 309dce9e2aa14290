// Works out the counts of a line's repeats, before any room is made for their values.

import type { Finding } from "../diagnostics/finding.js";
import type { RepeatCount } from "../diagnostics/messages.js";
import type { Field } from "../tables/field.js";
import type { RecordType, Section } from "../tables/layout.js";
import type { Repeat } from "../tables/repeat.js";
import { sizeOfItem } from "../tables/rows.js";
import { factsOf, sizeOf } from "../tables/slots.js";
import { countFor, explainCount, isPossibleCount, nameOfCounter, noCountCause } from "./counts.js";
import type { Enclosing } from "./enclosing.js";

/** A line whose cells are not yet given to fields. Sizes are characters in fixed width, and else cells. */
export interface MeasuredLine {
  size: number;
  /** The value of a field that starts here, or its fault. */
  read(field: Field, offset: number): { value: unknown } | Finding;
}

export interface LineShape {
  /** One for each repeat. */
  counts: readonly number[];
  reasons: readonly RepeatCount[];
}

const NO_REPEATS: LineShape = { counts: [], reasons: [] };

export function shapeOf(section: Section, line: MeasuredLine, enclosing: Enclosing): LineShape | Finding {
  const { repeats } = factsOf(section);
  if (repeats.length === 0) return NO_REPEATS;
  const counts: number[] = [];
  const reasons: RepeatCount[] = [];
  /** The repeat whose count only the line's size can tell. */
  let open: Field | undefined;
  for (const row of repeats) {
    const repeat = row.repeat as Repeat;
    const { times, by } = repeat;
    const own = by && by.of === undefined ? section.fields.find(({ name }) => name === by.field) : undefined;
    const isBehindOpen = own && open && own.number > open.number;
    const outer = by?.of === undefined ? undefined : enclosing.recordOf(by.of);
    if (times === undefined && !own && !outer) {
      if (open) return needsParent(by ? row : open);
      open = row;
      counts.push(0);
      continue;
    }
    if (isBehindOpen) return needsParent(open as Field);
    const source = own ? line.read(own, sizeOf(section, counts, own.number - 1)) : { value: by && outer?.[by.field] };
    if ("id" in source) return source;
    const count = times ?? countFor(repeat, source.value);
    if (Number.isNaN(count)) return { ...noCountCause(row, source.value), field: row };
    counts.push(count);
    reasons.push(explainCount(row, count, source.value));
  }
  return open ? withOpenCount(section, open, line.size, { counts, reasons }) : { counts, reasons };
}

function withOpenCount(
  section: Section,
  row: Field,
  size: number,
  { counts, reasons }: LineShape,
): LineShape | Finding {
  const repeat = row.repeat as Repeat;
  const each = sizeOfItem(row);
  const [count, ...others] = ((section as RecordType).widths ?? [undefined])
    .map((width) => (size - sizeOf(section, counts, width)) / each)
    .filter((candidate) => isPossibleCount(repeat, candidate));
  if (count !== undefined && others.length === 0)
    return { counts: counts.with(factsOf(section).repeats.indexOf(row), count), reasons };
  const { min = 0, max } = repeat;
  if (max === undefined) return needsParent(row);
  const params = { count: size, others: sizeOf(section, counts), name: row.name, each, min, max };
  return { id: "field-count/open-repeat", params, field: row };
}

function needsParent(row: Field): Finding {
  const params = { name: row.name, by: nameOfCounter(row.repeat as Repeat) ?? "" };
  return { id: "field-count/needs-parent", params, field: row };
}
