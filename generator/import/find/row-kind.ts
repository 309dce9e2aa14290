// What a row is, among its neighbours: a field, a piece of one, the first of a table.

import { sectionOfTitle } from "../assign/sections.js";
import type { Cells, FieldRow, FieldTable } from "../guide.js";
import { isHeading } from "../headings.js";
import { plain } from "../plain.js";
import { rangeOf } from "../ranges.js";
import { FIELD_NUMBER } from "./columns.js";
import { type Entry, textOf } from "./entries.js";
import type { HeadingEntry, ReadRow } from "./rows.js";

/** What a page break leaves between two parts of one table. */
const PAGE_MARK = /^(page )?\d+( (sur |of )?\d+)?$|\b(suite|continued|cont d?)$/;
const CAPITAL = /^\p{Lu}/u;

export interface Neighbours {
  heading: HeadingEntry;
  /** The last field, and the entry of its last piece. */
  above: FieldRow | undefined;
  last: Entry | undefined;
  /** What has come since. */
  between: readonly Entry[];
  next(): Cells | undefined;
}

/** A page break or a merged cell may set a row's `top` or its `end` apart. Undefined for anything else. */
export function kindOfRow(entry: Entry, row: ReadRow, neighbours: Neighbours): "field" | "top" | "end" | undefined {
  if (row.isTotal) return undefined;
  if (isField(entry, row, neighbours)) return "field";
  const { heading, above, last, between, next } = neighbours;
  const { all, own } = row;
  if (!above || !last || !mayBePiece(entry, own, above, last, neighbours)) return undefined;
  const isHeadedAnew = heading.entry.place.order > last.place.order;
  const isAboveFirstRow = isFirstRow(next());
  if (isAboveFirstRow && isHeadedAnew && between.some(({ filled }) => filled.length === 1)) return undefined;
  if (own.label !== all.label || !CAPITAL.test(own.label)) return "end";

  // It starts as a label does.
  if (last.endsPage || isHeadedAnew) return entry.filled.length === 1 && isAboveFirstRow ? undefined : "end";
  if (entry.endsPage && !/^\p{Lu}\p{Ll}/u.test(next()?.label ?? "Whole")) return "top";
  return entry.filled.length > 1 && !heading.columns.includes("number") ? "field" : undefined;
}

function isInTable({ table }: Entry, { heading, last }: Neighbours): boolean {
  return table === heading.entry.table || table === last?.table;
}

function isField(entry: Entry, { all, own, signs }: ReadRow, neighbours: Neighbours): boolean {
  const { heading, above, last } = neighbours;
  // The rest of a row may repeat its number.
  const isOwnRow = own.number !== above?.number || signs > 0 || (CAPITAL.test(own.label) && own.label !== above.label);
  const hasNumber = FIELD_NUMBER.test(own.number) && isOwnRow;
  if (!hasNumber && all.label !== own.label && !own.length && !rangeOf(own)) return false;
  const mayBeCut = last?.endsPage && (above?.number || /(-|à|to)$/.test(above?.position ?? ""));
  if (mayBeCut && !hasNumber && !CAPITAL.test(own.label) && signs < 3) return false;
  if (isInTable(entry, neighbours)) return (hasNumber && entry.filled.length > 1) || signs > (all.label ? 0 : 1);

  // Away from its heading, a row needs more to show for it.
  const isNext = follows(own.number, above?.number) && entry.cells.length === heading.cells.length;
  const signsNeeded = hasNumber || !heading.columns.includes("number") ? 1 : 2;
  return (
    all.label !== "" && entry.cells.length >= Math.min(3, heading.cells.length) && (signs >= signsNeeded || isNext)
  );
}

function mayBePiece(entry: Entry, own: Cells, above: FieldRow, last: Entry, neighbours: Neighbours): boolean {
  const { heading, between } = neighbours;
  const lone = between.filter(({ filled }) => filled.length === 1);
  const isNextRow =
    between.length === entry.place.order - last.place.order - 1 &&
    between.every(({ filled }) => filled.length === 1 || isHeading(filled));
  const isOverPage = entry.cells.length === heading.cells.length && (last.endsPage || lone.length === 0);
  const isNumberCut = last.endsPage && /^\d$/.test(above.number) && /^\d$/.test(own.number);
  const [first] = entry.cells;
  // Words in the column of numbers are a title or a remark.
  const isRemark =
    heading.columns[0] === "number" &&
    !own.number &&
    first?.text &&
    !first.isFromAbove &&
    first.from <= (heading.cells[0]?.from ?? 0);
  const isPastTitle = [own.label, ...lone.map(textOf)].some(sectionOfTitle);
  const hasNoOtherNumber = own.number === "" || own.number === above.number || isNumberCut;
  return Boolean(
    isNextRow && (isInTable(entry, neighbours) || isOverPage) && hasNoOtherNumber && !isRemark && !isPastTitle,
  );
}

/** A heading alone does not say, since it may come again on each page. `titles` are the lone lines above the row. */
export function startsTable(
  row: FieldRow,
  { rows }: FieldTable,
  headingOrder: number,
  titles: readonly string[],
): boolean {
  const above = rows.at(-1) as FieldRow;
  const [first, last, next] = [rangeOf(rows[0]), rangeOf(above), rangeOf(row)];
  const isHeadedAnew = headingOrder > above.place.order;
  const isTitled = titles.some((title) => !PAGE_MARK.test(plain(title)));
  if (first && last && next) {
    if (next.from <= Math.min(first.from, 1)) return last.from > next.from || isHeadedAnew || isTitled;
    const goesBack = next.from <= last.from;
    const runsOn = !goesBack && next.from === (last.to ?? next.from - 1) + 1;
    return isHeadedAnew && (isFirstNumber(row.number) ? !runsOn : isTitled && goesBack);
  }
  if (follows(row.number, above.number)) return false;
  if (isFirstNumber(row.number) || titles.some(sectionOfTitle)) return true;
  const countsOn = Number(row.number) > Number(above.number);
  return isHeadedAnew && (Boolean(last) !== Boolean(next) || (isTitled && !countsOn));
}

function isFirstRow(cells: Cells | undefined): boolean {
  return cells !== undefined && (isFirstNumber(cells.number) || rangeOf(cells)?.from === 1);
}

function isFirstNumber(number: string): boolean {
  return /^(0*1|A)[.)]?$/i.test(number);
}

function follows(number: string, above: string | undefined): boolean {
  const figureOf = (text = ""): number => Number(/^(\d+)[.)]?$/.exec(text)?.[1]);
  return figureOf(number) === figureOf(above) + 1;
}
