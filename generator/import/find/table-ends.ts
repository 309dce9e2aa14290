// Whether a row goes on with a table, or starts the next one.

import type { Cells } from "../guide.js";
import { type Range, rangeOf } from "../ranges.js";
import { type Entry, textOf } from "./entries.js";
import type { Heading } from "./heading.js";
import { figureOf } from "./numbering.js";
import type { ReadRow } from "./rows.js";
import { isPageMark, isSureTitle, mayBeTitle, sectionOfTitle } from "./titles.js";

/** A table's rows, whatever they mean. */
export interface Grid {
  titles: string[];
  /** With its subtitles, and the pieces of its rows. */
  rows: { entry: Entry; heading: Heading }[];
  /** Of its last row. */
  heading: Heading;
  last: Entry;
  /** The first and the last that it has of each. */
  numbers: { first?: string | undefined; last?: string | undefined };
  ranges: { first?: Range | undefined; last?: Range | undefined };
}

/** What stands between a table's last row and another row. */
export interface Gap {
  hasTitle: boolean;
  /** A title, and under it a heading. At a page break, where a subtitle stands there too, it must be a sure one. */
  hasTitledHeading: boolean;
  hasSectionTitle: boolean;
  /** A title or any other text, but for what a page break leaves. */
  hasText: boolean;
}

/** `between` are the lone lines since the table's last row. `heading` is the row's, if it has come since too. */
export function gapBefore(entry: Entry, { last, titles }: Grid, between: readonly Entry[], heading?: Heading): Gap {
  const isMarked = between.some(marksPage);
  const isOverPage = isMarked || (pageOf(last) ? pageOf(entry) !== pageOf(last) : last.endsPage === true);
  const lines = between.filter((line) => !marksPage(line) && !(isOverPage && titles.includes(textOf(line))));
  // At the foot of a page, a line is more likely a footnote.
  const isFresh = (line: Entry): boolean => !isOverPage || pageOf(line) !== pageOf(last);
  const isAboveHeading = ({ place }: Entry): boolean => place.order < (heading?.entry.place.order ?? 0);
  const isNoSubtitle = (line: Entry): boolean =>
    isSureTitle(textOf(line)) && (isFresh(line) || line.block === undefined);
  const found = lines.filter(
    (line) =>
      isSureTitle(textOf(line)) ||
      (isFresh(line) && mayBeTitle(textOf(line)) && (line.block === undefined || isAboveHeading(line))),
  );
  return {
    hasTitle: found.length > 0,
    hasTitledHeading: found.some((line) => isAboveHeading(line) && (!isOverPage || isNoSubtitle(line))),
    hasSectionTitle: lines.some((line) => sectionOfTitle(textOf(line))),
    hasText: found.length > 0 || lines.some((line) => isFresh(line) && line.block === undefined),
  };
}

/** In a table, a lone figure is a row's own. */
export function marksPage(line: Entry): boolean {
  return isPageMark(textOf(line)) && !(line.block !== undefined && /^\d+$/.test(textOf(line)));
}

/** Its number, its letter or its position is the next one. */
export function runsOn({ numbers, ranges }: Grid, cells: Cells): boolean {
  const [last, next] = [ranges.last, rangeOf(cells)];
  if (last && next) return last.to === undefined ? next.from > last.from : next.from === last.to + 1;
  return figureOf(cells.number) === figureOf(numbers.last) + 1 || rankOf(cells.number) === rankOf(numbers.last) + 1;
}

/** A heading alone does not end a table, since it may come again on each page. */
export function endsTable(grid: Grid, heading: Heading, { own, signs }: ReadRow, gap: Gap): boolean {
  const { numbers, ranges, last } = grid;
  const isHeadedAnew = heading.entry.place.order > last.place.order;
  const next = rangeOf(own);
  const isFirstNumber = /^(0*1|A)[.)]?$/i.test(own.number) || (own.number !== "" && own.number === numbers.first);
  if (runsOn(grid, own)) return gap.hasTitledHeading;
  if (ranges.first && ranges.last && next) {
    if (next.from > ranges.last.from) return gap.hasTitledHeading || (isHeadedAnew && isFirstNumber);
    // A group and its first part start at the same place.
    if (next.from === ranges.last.from) return next.from <= 1 ? isHeadedAnew || gap.hasTitle : gap.hasTitledHeading;
    return next.from <= Math.min(ranges.first.from, 1) || gap.hasTitle || isHeadedAnew;
  }
  if (gap.hasSectionTitle) return true;
  // The rest of a row may repeat its number, or hold the last digit of it.
  const isRest =
    signs === 0 &&
    (last.endsPage || (own.number === numbers.last && heading.isOfFields && !/^\p{Lu}/u.test(own.label)));
  if (isFirstNumber && numbers.last) return gap.hasTitle || !isRest;
  if (figureOf(own.number) > figureOf(numbers.last)) return gap.hasTitledHeading;
  const goesBack = !isRest && figureOf(own.number) < figureOf(numbers.last);
  // A page may add a stray word to one cell of a heading.
  const [words, before] = [heading, grid.heading].map(({ wording }) => wording.split(","));
  const isOther = (words ?? []).filter((word, index) => word !== before?.[index]).length > 1;
  const isCounted = Boolean(numbers.last ?? ranges.last) && !goesBack && !isFirstNumber && !(next && next.from <= 1);
  return isHeadedAnew ? gap.hasText || goesBack || isOther : gap.hasTitle && !isCounted;
}

function pageOf({ place }: Entry): string | undefined {
  return /^page \d+/.exec(place.name)?.[0];
}

/** As a sheet's columns go: A to Z, then AA. Not a number for anything else. */
function rankOf(letters = ""): number {
  const [bare] = /^[A-Z]{1,2}(?=[.)]?$)/.exec(letters.toUpperCase()) ?? [];
  return bare ? [...bare].reduce((rank, letter) => 26 * rank + letter.charCodeAt(0) - 64, 0) : Number.NaN;
}
