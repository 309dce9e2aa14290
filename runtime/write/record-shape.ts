// The counts of a record that is to be written, and what is wrong with its arrays.

import type { Finding } from "../diagnostics/finding.js";
import type { Cause } from "../diagnostics/messages.js";
import { countFor, explainCount, isPossibleCount, noCountCause } from "../structure/counts.js";
import type { Enclosing } from "../structure/enclosing.js";
import { isValues } from "../structure/record-values.js";
import type { Field } from "../tables/field.js";
import type { Section } from "../tables/layout.js";
import type { Repeat } from "../tables/repeat.js";
import { factsOf, type Slot, slotsOf } from "../tables/slots.js";
import type { Values } from "../tables/values.js";
import { unknownKeys } from "./input-checks.js";

export function countsOfRecord(section: Section, record: Values): number[] {
  return factsOf(section).repeats.map(({ name }) => (Array.isArray(record[name]) ? record[name].length : 0));
}

export function slotsOfRecord(section: Section, record: Values): readonly Slot[] {
  return slotsOf(section, countsOfRecord(section, record));
}

/** A repeat beyond the first `width` rows may be null. */
export function shapeFaults(section: Section, record: Values, width: number, enclosing: Enclosing): Finding[] {
  const findings: Finding[] = [];
  for (const field of factsOf(section).repeats) {
    const items = record[field.name] ?? null;
    if (items === null && field.number > width) continue;
    const cause: Cause | undefined = Array.isArray(items)
      ? countFault(field, items.length, record, enclosing)
      : { id: "invalid-input/not-an-array" };
    if (cause) findings.push({ ...cause, field });
    else if (field.fields) findings.push(...objectFaults(field, items as unknown[]));
  }
  return findings;
}

function countFault(row: Field, count: number, record: Values, enclosing: Enclosing): Cause | undefined {
  const repeat = row.repeat as Repeat;
  const { times, by, counts, min = 0, max } = repeat;
  const holder = by && (by.of === undefined ? record : enclosing.recordOf(by.of));
  if (by && holder) {
    const value = holder[by.field];
    const expected = countFor(repeat, value);
    if (expected === count) return undefined;
    if (counts && Number.isNaN(expected)) return noCountCause(row, value);
    return { id: "field-count/array", params: { count, expected: explainCount(row, expected, value) } };
  }
  if (isPossibleCount(repeat, count)) return undefined;
  if (max !== undefined) return { id: "field-count/array-range", params: { count, min, max } };
  const possible = counts ? [...new Set(Object.values(counts))] : [times as number];
  return { id: "field-count/array-length", params: { count, possible } };
}

function objectFaults(row: Field, items: readonly unknown[]): Finding[] {
  return Array.from(items, (item, index) => {
    const findings: Finding[] = [];
    if (isValues(item)) unknownKeys({ ...row, fields: row.fields ?? [] }, item, findings);
    else findings.push({ id: "invalid-input/not-an-object" });
    return findings.map((finding) => ({ ...finding, field: { ...row, index: index + 1 } }));
  }).flat();
}
