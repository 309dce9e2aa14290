// What a row is, among its neighbours: a field, or a piece of one.

import type { Cells, FieldRow } from "../guide.js";
import { rangeOf } from "../ranges.js";
import type { Columns } from "./align-cells.js";
import { FIELD_NUMBER } from "./columns.js";
import type { Entry } from "./entries.js";
import type { ReadRow } from "./rows.js";

const CAPITAL = /^\p{Lu}/u;

export interface Neighbours {
  columns: Columns;
  /** The last field, and the entry of its last piece. Undefined after a row that was neither. */
  above: FieldRow | undefined;
  last: Entry | undefined;
  /** The heading has come again since. */
  isHeadedAnew: boolean;
  next(): Cells | undefined;
}

/** A page break or a merged cell may set a row's `top` or its `end` apart. Undefined for anything else. */
export function kindOfRow(entry: Entry, row: ReadRow, neighbours: Neighbours): "field" | "top" | "end" | undefined {
  if (isField(entry, row, neighbours)) return "field";
  const { columns, above, last, isHeadedAnew, next } = neighbours;
  const { all, own } = row;
  if (!above || !last || !/[\p{L}\d]/u.test(entry.filled.join())) return undefined;
  const isNumberCut = last.endsPage && /^\d$/.test(above.number) && /^\d$/.test(own.number);
  if (own.number !== "" && own.number !== above.number && !isNumberCut) return undefined;
  // Words in the column of numbers are a title or a remark.
  if (columns[0] === "number" && !own.number && row.startsInFirstColumn) return undefined;
  if (own.label !== all.label || !CAPITAL.test(own.label)) return "end";

  // It starts as a label does.
  if (last.endsPage || isHeadedAnew) return "end";
  if (entry.endsPage && !/^\p{Lu}\p{Ll}/u.test(next()?.label ?? "Whole")) return "top";
  return entry.filled.length > 1 && !columns.includes("number") ? "field" : undefined;
}

function isField(entry: Entry, { all, own, signs }: ReadRow, { columns, above, last }: Neighbours): boolean {
  // The rest of a row may repeat its number.
  const isOwnRow = own.number !== above?.number || signs > 0 || (CAPITAL.test(own.label) && own.label !== above.label);
  const hasNumber = FIELD_NUMBER.test(own.number) && isOwnRow;
  if (!hasNumber && all.label !== own.label && !own.length && !rangeOf(own)) return false;
  const mayBeCut = last?.endsPage && (above?.number || /(-|à|to)$/.test(above?.position ?? ""));
  if (mayBeCut && !hasNumber && !CAPITAL.test(own.label) && signs < 3) return false;
  // Its type may be one that is not known.
  const isWhole =
    !columns.includes("number") &&
    !last?.endsPage &&
    /[\p{L}\d]/u.test(own.label) &&
    Boolean(own.type || own.format || own.length);
  return (
    isWhole || (hasNumber && entry.filled.length > 1) || signs > (all.label ? 0 : 1) || rangeOf(own)?.to !== undefined
  );
}
