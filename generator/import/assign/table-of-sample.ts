import { hasPositions, measure } from "../find/measure.js";
import { type FieldTable, type Guide, isOfFields } from "../guide.js";
import type { SampleShape } from "../sample-shape.js";

/** The one table that has as many fields as the sample's lines, or is as wide. Undefined if there are several, or none. */
export function tableOfSample({ tables }: Guide, { cellCounts, length }: SampleShape): FieldTable | undefined {
  const fitting = tables.filter(isOfFields).filter((table) => {
    const isFixed = hasPositions(table);
    const { rows, width } = measure(structuredClone(table), isFixed, []);
    return isFixed || cellCounts.length === 0 ? width === length : cellCounts.includes(rows.length);
  });
  return fitting.length === 1 ? fitting[0] : undefined;
}
