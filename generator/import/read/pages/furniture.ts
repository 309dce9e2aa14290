// Page headers and footers: what comes back at the same height, at the top or the bottom of the pages.

import { isHeading } from "../../headings.js";
import { isSameFont, linesOf, textOf } from "./lines.js";
import type { PageItem } from "./open-tables.js";

export interface PageItems {
  /** From the top down. */
  items: PageItem[];
  height: number | undefined;
}

/** The share of a page's height, at each end. */
const MARGIN = 0.16;
/** In ems, from one baseline to the next. */
const CLEAR_GAP = 2.5;
const PAGE_NUMBER =
  /^[-– ]*(page|p\.)? ?\d+( ?(\/|sur|of|de) ?\d+)?[-– ]*$|\bpage ?:? \d+( ?(\/|sur|of) ?\d+)?$| \d+ ?\/ ?\d{1,3}$/i;

/** A number, a range or a picture. */
const FIGURE = /^\d+( ?(-|à) ?\d+)?$|\(\d+\)$/;

export function topOf(item: PageItem): number {
  return "rows" in item ? item.top : item.baseline;
}

/** A header has up to three parts. What has more is like a row, which may well be the same on the next page. */
function contentOf(item: PageItem): { text: string; isLikeRow: boolean } | undefined {
  const rows =
    "rows" in item
      ? item.rows.map(({ cells }) =>
          cells.map(({ words }) =>
            linesOf(words)
              .map((line) => textOf(line.words))
              .join(" "),
          ),
        )
      : [item.phrases.map(({ text }) => text)];
  const isRow = (texts: string[]): boolean =>
    texts.filter(Boolean).length > ("rows" in item ? 4 : 3) || texts.filter((text) => FIGURE.test(text)).length > 1;
  if (rows.length > 5 || rows.some(isHeading)) return undefined;
  return { text: rows.flat().join(" ").replace(/\s+/g, " ").trim(), isLikeRow: rows.some(isRow) };
}

/** From the top of the page, or below zero from its bottom. A header in a box may reach lower than a line does. */
function heightInMargin(item: PageItem, height: number | undefined): number | undefined {
  if (height === undefined) return undefined;
  if (topOf(item) > height * (1 - MARGIN)) return topOf(item) - height;
  return ("rows" in item ? item.bottom / 1.4 : item.baseline) < height * MARGIN ? topOf(item) : undefined;
}

export function withoutFurniture(pages: readonly PageItems[]): PageItem[][] {
  const margins = pages.map(({ items, height }) =>
    items.flatMap((item) => {
      const y = heightInMargin(item, height);
      const content = y === undefined ? undefined : contentOf(item);
      return y === undefined || content === undefined ? [] : [{ item, ...content, y }];
    }),
  );
  return pages.map(({ items }, page) => {
    const isFurniture = (item: PageItem, index: number): boolean => {
      const own = margins[page]?.find((found) => found.item === item);
      if (!own) return false;
      const isOn = (distance: number): boolean =>
        margins[page + distance]?.some(
          ({ text, y }) => Math.abs(y - own.y) < 3 && isSameButForPage(own.text, text, distance),
        ) ?? false;
      if (!own.isLikeRow) return PAGE_NUMBER.test(own.text) || [-2, -1, 1, 2].some(isOn);
      // It has to be on each page around this one, but for a cover, and to stand clear of the lines above it.
      const around = [-3, -2, -1, 1, 2, 3].filter((distance) => pages[page + distance]);
      const isOnEach = around.some(isOn) && around.every((distance) => isOn(distance) || page + distance === 0);
      return isOnEach && (own.y > 0 || standsClear(items[index - 1], item));
    };
    let first = items.findIndex((item, index) => !isFurniture(item, index));
    let last = items.findLastIndex((item, index) => !isFurniture(item, index));
    // A heading's upper line comes back on each page too, and a row's last line may be a lone figure.
    while (areOfOneRow(items[first - 1], items[first])) first--;
    while (areOfOneRow(items[last], items[last + 1])) last++;
    return first < 0 ? [] : items.slice(first, last + 1);
  });
}

function standsClear(above: PageItem | undefined, item: PageItem): boolean {
  return !above || "rows" in above || "rows" in item || item.baseline - above.baseline > CLEAR_GAP * item.size;
}

function areOfOneRow(upper: PageItem | undefined, lower: PageItem | undefined): boolean {
  if (!upper || !lower || "rows" in upper || "rows" in lower) return false;
  return isSameFont(upper, lower) && lower.baseline - upper.baseline < 1.3 * lower.size;
}

/** A number that goes up with the pages is the page's, unless it is a title's, as in "Record 2". */
function isSameButForPage(text: string, other: string, distance: number): boolean {
  if (text === other) return true;
  const [own, others] = [text.split(/(\d+)/), other.split(/(\d+)/)];
  const differing = own.flatMap((part, index) => (part === others[index] ? [] : [index]));
  const [at = 0] = differing;
  const isTitle = /\b(record|enregistrement|type|table|tableau)\W*$/i.test(own[at - 1] ?? "");
  return (
    own.length === others.length &&
    differing.length === 1 &&
    Number(others[at]) - Number(own[at]) === distance &&
    !isTitle
  );
}
