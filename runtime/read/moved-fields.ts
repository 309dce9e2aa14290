// A line can have the right size and yet have lost a value in one place, and gained one in another. The values between
// are then in the wrong fields, and to mend their faults one by one would damage the record.

import { type Finding, faultyFieldsOf } from "../diagnostics/finding.js";
import { type Slot, slotsOf } from "../layout/slots.js";
import type { Section } from "../spec/layout.js";
import type { FieldCells, LineCodec } from "./codec.js";

const LEAST_FAULTS = 3;
/** In fields or, in fixed width, in characters. A positive one is towards the end of the line. */
const DISTANCES = [-1, 1, -2, 2];

/** One finding in place of a line's own, if moving its values back would mend two in three of its faults. */
export function findMove(
  codec: LineCodec,
  section: Section,
  text: string,
  assigned: FieldCells,
  findings: readonly Finding[],
): Finding | undefined {
  if (findings.length < LEAST_FAULTS) return undefined;
  const slots = slotsOf(section, assigned.counts);
  const placesOf = (found: readonly Finding[]): number[] =>
    [...faultyFieldsOf(found)].map((field) => slots.indexOf(field));
  const faulty = placesOf(findings);
  if (faulty.length < LEAST_FAULTS) return undefined;
  const { fixedWidth } = codec.dialect;
  const [first, last] = [Math.min(...faulty), Math.max(...faulty)];
  for (const by of DISTANCES) {
    // The faulty values must also be right in the fields that they go back to.
    const [from, to] = fixedWidth ? [first, last] : [Math.min(first, first - by), Math.max(last, last - by)];
    if (from < 0 || to >= assigned.cells.length) continue;
    const left = placesOf(codec.read(section, codec.movedBack(section, text, assigned, by)).findings);
    if (3 * left.filter((place) => place >= from && place <= to).length > faulty.length) continue;
    const [start, end] = [first, last].map((place) => (slots[place] as Slot).number) as [number, number];
    const params = { by, first: start, last: end };
    return { id: fixedWidth ? "line-length/moved" : "field-count/moved", params, value: text };
  }
  return undefined;
}
