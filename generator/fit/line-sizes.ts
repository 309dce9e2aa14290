// How many cells a spec's lines may have, even if it says that they are of fixed width.

import { rowsOf, sizeOfRows } from "../../runtime/internal.js";
import { type FieldModel, hasVariableCount, type SectionModel, type SpecModel } from "../model.js";

/** Gives the test of whether a delimited line of so many cells may be one of these tables'. */
export function cellCountTestOf(spec: SpecModel, sections = spec.sections): (size: number) => boolean {
  const inCells = (row: FieldModel): FieldModel => ({
    ...row,
    room: undefined,
    ...(row.fields && { fields: rowsOf(row).map(inCells), fillers: [] }),
  });
  const tables = sections.map((section) => {
    const rows = rowsOf(section).map(inCells);
    const sizes = widthsOf(spec, section).map((width) => sizeOfRows(rows, undefined, width));
    return { sizes, isElastic: section.fields.some(hasVariableCount) };
  });
  return (size) =>
    tables.some(({ sizes, isElastic }) => (isElastic ? size >= Math.min(...sizes) : sizes.includes(size)));
}

function widthsOf(spec: SpecModel, section: SectionModel): readonly number[] {
  return (section.name === "body" && !section.type ? spec.widths : section.type?.widths) ?? [rowsOf(section).length];
}
