import { isTolerated } from "../diagnostics/finding.js";
import type { LineCodec } from "../read/codec.js";
import { isDefaultType } from "../structure/type-finder.js";
import { endMarkOf, type Layout, type Section } from "../tables/layout.js";
import { cellIndexOf, sizeOf, slotsOf } from "../tables/slots.js";
import { trimSpaces } from "../text/characters.js";
import { filledCount } from "./cells.js";

export interface EndMark {
  /** Its cell, from 0. */
  index: number;
  text: string;
}

function endMark(layout: Layout): EndMark | undefined {
  const mark = endMarkOf(layout);
  return mark && { index: cellIndexOf(layout.footer as Section, mark.field), text: mark.text };
}

/** A footer is known by its end mark. If the mark is damaged, it is known by its width and its other values. */
export function isFooter(layout: Layout, cells: string[], codec: LineCodec, bodyCounts: readonly number[]): boolean {
  const { footer } = layout;
  if (!footer) return false;
  const size = sizeOf(footer);
  const filled = filledCount(cells);
  if (filled > size + 1) return false;
  const mark = endMark(layout);
  const isMark = (index: number): boolean => trimSpaces(cells[index] ?? "").toUpperCase() === mark?.text.toUpperCase();
  if (mark && filled <= size && isMark(mark.index)) return true;
  if (bodyCounts.includes(cells.length)) return false;
  if (isMark(filled - 1)) return true;
  if (cells.length < size || filled > size) return false;
  return codec
    .read(footer, { cells })
    .findings.every(
      (finding) => isTolerated(finding) || (finding.field && cellIndexOf(footer, finding.field) === mark?.index),
    );
}

/** A footer that stops before the end of its mark. */
export function isCutFooter(layout: Layout, cells: readonly string[]): boolean {
  const mark = endMark(layout);
  const found = mark && cells[mark.index];
  return found !== undefined && found !== mark?.text && mark?.text.startsWith(found) === true;
}

/** The end mark, unless no footer could be mistaken for a record with no tag, even if it is padded to the same width. */
export function doubtfulEndMark(layout: Layout): EndMark | undefined {
  const { body, footer, recordTypes, widths } = layout;
  if (!footer || recordTypes) return recordTypes?.some(isDefaultType) ? endMark(layout) : undefined;
  const beyondFooter = slotsOf(body).slice(sizeOf(footer), sizeOf(body, undefined, widths[0]));
  return beyondFooter.some((field) => field.mandatory) ? undefined : endMark(layout);
}
