// A line can have the right size and yet have lost a value in one place, and gained one in another. The values between
// are then in the wrong fields, and to mend their faults one by one would damage the record.

import { type Finding, faultyFieldsOf } from "../diagnostics/finding.js";
import { isNearMiss } from "../diagnostics/near-miss.js";
import type { Section } from "../tables/layout.js";
import { type Slot, slotsOf } from "../tables/slots.js";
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
  const isMendedBy = (by: number): boolean => {
    const back = codec.movedBack(section, text, assigned, by);
    const homeOf = (place: number): number => (fixedWidth ? place : place - by);
    const homes = faulty.map(homeOf);
    const isFew = (count: number): boolean => 3 * count <= faulty.length;
    const homeless = homes.filter((home) => back.cells[home] === undefined).length;
    // Any value suits free text, and so proves nothing there.
    const telling = homes.filter((home) => back.cells[home] && slots[home]?.kind !== "text");
    const plainlyWrong = telling.filter((home) => !isNearMiss(slots[home] as Slot, back.cells[home] as string));
    // This spares most lines a second reading.
    if (!isFew(homeless + plainlyWrong.length)) return false;
    const left = placesOf(codec.read(section, back).findings);
    const unmended = left.filter((place) => place >= homeOf(first) && place <= homeOf(last));
    return isFew(homeless + unmended.length) && telling.some((home) => !left.includes(home));
  };
  const by = DISTANCES.find(isMendedBy);
  if (by === undefined) return undefined;
  const params = { by, first: (slots[first] as Slot).number, last: (slots[last] as Slot).number };
  return { id: fixedWidth ? "line-length/moved" : "field-count/moved", params, value: text };
}
