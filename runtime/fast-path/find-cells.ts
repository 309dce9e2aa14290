// Finds a cell's text among the window's bytes, without reading the fields before it.

import { SPACE } from "../text/ascii.js";
import { asciiString } from "./bytes-to-text.js";
import { windowBytes, windowView } from "./window.js";

const bytes = windowBytes;
const view = windowView;

const FOUR_SPACES = 0x20202020;

/** Where a fixed-width cell ends, without its padding. */
export function endOfContent(start: number, end: number): number {
  let index = end;
  while (index - 4 >= start && view.getInt32(index - 4) === FOUR_SPACES) index -= 4;
  while (index > start && bytes[index - 1] === SPACE) index--;
  return index;
}

/** Where a delimited cell ends: at a separator, or at a control character such as a line end. */
export function endOfCell(start: number, separator: number): number {
  let end = start;
  while (bytes[end] !== separator && (bytes[end] as number) >= SPACE) end++;
  return end;
}

/** The text of a line's cell, from 0, with one character for each byte. Empty if the line lacks it. */
export function delimitedCellAt(lineStart: number, column: number, separator: number): string {
  let start = lineStart;
  for (let before = 0; before < column; before++) {
    start = endOfCell(start, separator);
    if (bytes[start++] !== separator) return "";
  }
  return asciiString(start, endOfCell(start, separator) - start);
}
