// From pages of placed words to paragraphs and tables.

import { isHeading } from "../../headings.js";
import type { Block, Row } from "../blocks.js";
import { cleanText } from "../clean-text.js";
import { Wrapping } from "./cell-text.js";
import { topOf, withoutFurniture } from "./furniture.js";
import { isSameFont, type Line, linesOf, textOf } from "./lines.js";
import { OpenTables, type PageItem } from "./open-tables.js";
import { type LaidCell, type LaidTable, type Page, placeAt, runsOf, type Span, spanOf } from "./page.js";
import { findRuledTables } from "./ruled-tables.js";
import { NEAR } from "./rules.js";

/** A list's bullet or a title's number, which a tab sets apart from its text. */
const LEAD = /^([-–•*☐☑]|[\dIVX]+[.)]|\d+(\.\d+)+\.?)$/;

/** For each page, its blocks. */
export function layOut(pages: readonly Page[]): Block[][] {
  const ruled = pages.map((page) => {
    const { tables, loose } = findRuledTables(page);
    const items = [...tables, ...linesOf(loose.filter(({ isTurned }) => !isTurned))].sort(
      (a, b) => topOf(a) - topOf(b),
    );
    return { items: inReadingOrder(items), height: page.height };
  });
  const open = new OpenTables();
  const laid = withoutFurniture(ruled).map((items, index) =>
    runsOf(items, (item, [first]) => "rows" in item || "rows" in (first as PageItem)).flatMap((run) => {
      const [first] = run as [PageItem];
      if (!("rows" in first)) return open.find(run as Line[], pages[index] as Page, first === items[0]);
      const heading = headingOf(first);
      if (heading) open.follow(heading);
      return run;
    }),
  );
  const wrapping = new Wrapping(
    laid.flat().flatMap((item) => ("rows" in item ? cellsOf(item).map(({ words }) => linesOf(words)) : [[item]])),
  );
  return laid.map((items, index) => blocksOf(items, pages[index] as Page, wrapping));
}

/** Tables side by side go from left to right, each after its own part of the line above them. */
function inReadingOrder(items: readonly PageItem[]): PageItem[] {
  const isBeside = (item: PageItem, [first]: readonly PageItem[]): boolean =>
    "rows" in item && first !== undefined && "rows" in first && item.top < first.bottom - NEAR;
  const ordered: PageItem[] = [];
  for (const run of runsOf(items, (item, run) => !isBeside(item, run))) {
    if (run.length === 1) {
      ordered.push(...run);
      continue;
    }
    const tables = (run as LaidTable[])
      .map((table) => ({ table, ...spanOf(cellsOf(table)) }))
      .sort((a, b) => a.left - b.left);
    const above = ordered.at(-1);
    const titles = above && "phrases" in above ? (ordered.pop() as Line).phrases : [];
    for (const { table, right } of tables) {
      const isLast = table === tables.at(-1)?.table;
      const own = titles.splice(0, titles.filter(({ left }) => isLast || left < right).length);
      ordered.push(...linesOf(own.flatMap(({ words }) => words)), table);
    }
  }
  return ordered;
}

function cellsOf({ rows }: LaidTable): LaidCell[] {
  return rows.flatMap(({ cells }) => cells);
}

function headingOf({ rows }: LaidTable): Span[] | undefined {
  const heading = rows.findLast(({ cells }) => isHeading(cells.map(({ words }) => cleanText(textOf(words)))));
  return heading?.cells.map((cell) => spanOf(cell.words.length > 0 ? cell.words : [cell]));
}

function blocksOf(items: readonly PageItem[], page: Page, wrapping: Wrapping): Block[] {
  const { right } = spanOf(page.words);
  const isRow = ({ phrases, size }: Line): boolean =>
    phrases.some(
      ({ left }, index) =>
        index > Number(LEAD.test(phrases[0]?.text ?? "")) && left - (phrases[index - 1]?.right ?? 0) > 1.2 * size,
    );
  const goesOn = (above: PageItem, item: PageItem): boolean => {
    if ("rows" in above || "rows" in item || isRow(above) !== isRow(item)) return false;
    const isWrapped = above.right > right - 12 * above.size && /^[\p{Ll}\d«]/u.test(item.words[0]?.text ?? "");
    return isRow(item) || (isWrapped && isSameFont(above, item) && item.baseline - above.baseline < 1.5 * item.size);
  };
  const blocks = runsOf(items, (item, run) => !goesOn(run.at(-1) as PageItem, item)).map((run): Block => {
    const [first] = run as [PageItem];
    if ("rows" in first) return { kind: "table", rows: rowsOf(first, page, wrapping) };
    const lines = run as Line[];
    if (!isRow(first))
      return {
        kind: "paragraph",
        text: lines.map(({ words }) => textOf(words)).join(" "),
        place: placeAt(page, first.baseline),
      };
    const rows = lines.map(({ phrases, baseline }) => ({
      cells: phrases.map(({ left, right, words }) => ({ text: textOf(words), from: left, to: right })),
      place: placeAt(page, baseline),
    }));
    return { kind: "table", rows };
  });
  const last = blocks.findLast(({ kind }) => kind === "table");
  const row = last?.kind === "table" && page.height !== undefined ? last.rows.at(-1) : undefined;
  if (row) row.endsPage = true;
  return blocks;
}

function rowsOf(table: LaidTable, page: Page, wrapping: Wrapping): Row[] {
  const widest = new Map<string, number>();
  const columnOf = ({ left, right }: LaidCell): string => `${left} ${right}`;
  for (const cell of cellsOf(table))
    for (const { left, right } of linesOf(cell.words))
      widest.set(columnOf(cell), Math.max(widest.get(columnOf(cell)) ?? 0, right - left));
  return table.rows.map(({ top, cells }) => ({
    place: placeAt(page, top),
    cells: cells.map((cell) => ({
      text: wrapping.textOf(cell, Math.min(widest.get(columnOf(cell)) ?? 0, cell.right - cell.left)),
      from: cell.left,
      to: cell.right,
      ...(cell.isFromAbove && { isFromAbove: true }),
    })),
  }));
}
