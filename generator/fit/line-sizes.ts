// How many cells, or characters, a spec's lines may have.

import { rowsOf, sizeOfRows } from "../../runtime/internal.js";
import { type FieldModel, hasVariableCount, type SectionModel, type SpecModel } from "../model.js";

/** Whether a delimited line of this many cells may be one of these tables'. */
export function isLegalCellCount(spec: SpecModel, size: number, sections = spec.sections): boolean {
  const inCells = (row: FieldModel): FieldModel => ({
    ...row,
    room: undefined,
    ...(row.fields && { fields: rowsOf(row).map(inCells), fillers: [] }),
  });
  return sections.some((section) => {
    const rows = rowsOf(section).map(inCells);
    const sizes = widthsOf(spec, section).map((width) => sizeOfRows(rows, undefined, width));
    return section.fields.some(hasVariableCount) ? size >= Math.min(...sizes) : sizes.includes(size);
  });
}

function widthsOf(spec: SpecModel, section: SectionModel): readonly number[] {
  return (section.name === "body" && !section.type ? spec.widths : section.type?.widths) ?? [rowsOf(section).length];
}
