import { trimSpaces } from "../text/characters.js";

const OTHER_SEPARATORS = [";", ",", "\t", "|"];

/** The separators to try, the spec's own first. */
export function candidateSeparators(own: readonly string[]): string[] {
  return [...new Set([...own, ...OTHER_SEPARATORS])];
}

/** The number of cells, not counting the empty ones at the end. Zero for a blank line. */
export function filledCount(cells: readonly string[]): number {
  return cells.findLastIndex((cell) => trimSpaces(cell) !== "") + 1;
}

/** A spreadsheet pads a title to the table's width. */
export function isPaddedTitle(cells: readonly string[]): boolean {
  return cells.length > 1 && filledCount(cells) === 1;
}
