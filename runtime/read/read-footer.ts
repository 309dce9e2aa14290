import { envelopeLineCount, fieldInRole } from "../catalog.js";
import { plural, trimSpaces } from "../characters.js";
import type { Values } from "../document.js";
import type { Dialect } from "../layout.js";
import type { Spec } from "../spec.js";
import { filledWidth, isTolerated, readCells } from "./cells.js";
import type { EnvelopeLine, FileState } from "./file-state.js";

function endMark(spec: Spec): { index: number; text: string } | undefined {
  const field = fieldInRole(spec.footer, "endMark");
  const text = field?.codes?.codes[0];
  return field && text !== undefined ? { index: field.number - 1, text } : undefined;
}

/** Known by its end mark, or failing that by having the footer's width and sound values around the mark. */
export function isFooter(spec: Spec, cells: string[], dialect: Dialect, bodyWidths = spec.widths): boolean {
  const { footer } = spec;
  if (!footer) return false;
  const width = footer.fields.length;
  const filled = filledWidth(cells);
  if (filled > width + 1) return false;
  const mark = endMark(spec);
  const isMark = (index: number): boolean => trimSpaces(cells[index] ?? "").toUpperCase() === mark?.text.toUpperCase();
  if (mark && filled <= width && isMark(mark.index)) return true;
  if (bodyWidths.includes(cells.length)) return false;
  if (isMark(filled - 1)) return true;
  if (cells.length < width || filled > width) return false;
  return readCells(footer, { cells }, dialect).findings.every(
    (finding) => isTolerated(finding) || (finding.field && finding.field.number - 1 === mark?.index),
  );
}

/** A footer that stops before the end of its mark. */
export function isCutFooter(spec: Spec, cells: readonly string[]): boolean {
  const mark = endMark(spec);
  const found = mark && cells[mark.index];
  return found !== undefined && found !== mark?.text && mark?.text.startsWith(found) === true;
}

/** Where the end mark would be in a record, if a footer padded to the body's width could pass for one. */
export function footerLookalike(spec: Spec): { name: string; text: string } | undefined {
  const mark = endMark(spec);
  const { fields } = spec.body;
  const name = mark && fields[mark.index]?.name;
  const beyondFooter = fields.slice(spec.footer?.fields.length, spec.widths[0]);
  return mark && name && !beyondFooter.some((field) => field.mandatory) ? { name, text: mark.text } : undefined;
}

export function checkRecordCount(state: FileState, spec: Spec, footer: EnvelopeLine, records: number): void {
  const field = fieldInRole(spec.footer, "count");
  const value = field && (footer.value as Values | null)?.[field.name];
  if (value === null || value === undefined) return;
  const count = Number(value);
  const envelope = envelopeLineCount(spec);
  if (count === (spec.counts === "lines" ? records + envelope : records)) return;
  const withEnvelope = spec.counts === undefined && count === records + envelope;
  const found = spec.counts === "lines" ? plural(records + envelope, "line") : plural(records, "record");
  const cause = withEnvelope
    ? `the footer says ${count} for ${found}, so it seems to count the headers and itself; if it does not, ${plural(envelope, "record")} may be missing`
    : `the footer says ${count}, but the file has ${found}`;
  state.report("footer", footer.line.number, [
    { code: "record-count", cause, field, value: String(value), warning: withEnvelope },
  ]);
}
