import { isTolerated } from "../diagnostics/finding.js";
import type { LineCodec } from "../read/codec.js";
import { fieldInRole, type Layout } from "../spec/layout.js";
import { trimSpaces } from "../text/characters.js";
import { filledWidth } from "./cells.js";

function endMark(layout: Layout): { index: number; text: string } | undefined {
  const field = fieldInRole(layout.footer, "endMark");
  const text = field?.codes?.codes[0];
  return field && text !== undefined ? { index: field.number - 1, text } : undefined;
}

/** A footer is known by its end mark. If the mark is damaged, it is known by its width and its other values. */
export function isFooter(layout: Layout, cells: string[], codec: LineCodec, bodyWidths: readonly number[]): boolean {
  const { footer } = layout;
  if (!footer) return false;
  const width = footer.fields.length;
  const filled = filledWidth(cells);
  if (filled > width + 1) return false;
  const mark = endMark(layout);
  const isMark = (index: number): boolean => trimSpaces(cells[index] ?? "").toUpperCase() === mark?.text.toUpperCase();
  if (mark && filled <= width && isMark(mark.index)) return true;
  if (bodyWidths.includes(cells.length)) return false;
  if (isMark(filled - 1)) return true;
  if (cells.length < width || filled > width) return false;
  return codec
    .read(footer, { cells })
    .findings.every((finding) => isTolerated(finding) || (finding.field && finding.field.number - 1 === mark?.index));
}

/** A footer that stops before the end of its mark. */
export function isCutFooter(layout: Layout, cells: readonly string[]): boolean {
  const mark = endMark(layout);
  const found = mark && cells[mark.index];
  return found !== undefined && found !== mark?.text && mark?.text.startsWith(found) === true;
}

/**
 * The record's field that is in the end mark's column. Undefined unless a footer, padded to the body's width, could be
 * mistaken for a record.
 */
export function endMarkInRecord(layout: Layout): { name: string; text: string } | undefined {
  const mark = endMark(layout);
  const { fields } = layout.body;
  const name = mark && fields[mark.index]?.name;
  const beyondFooter = fields.slice(layout.footer?.fields.length, layout.widths[0]);
  return mark && name && !beyondFooter.some((field) => field.mandatory) ? { name, text: mark.text } : undefined;
}
