// The start of a file that has no service header: its separator, and the lines to skip.

import type { DiagnosticLog } from "../diagnostic-log.js";
import { Fatal } from "../diagnostics.js";
import type { Line, LineBuffer } from "../input/line-buffer.js";
import { splitCells } from "../input/split-cells.js";
import type { Spec } from "../spec.js";
import { WidthRule } from "./body-width.js";
import { blankBytes, candidateSeparators, filledWidth, readCells } from "./cells.js";
import { isColumnNames } from "./column-names.js";
import { isBlank, rowsAhead, SEARCHED_LINES } from "./rows.js";
import { isPaddedTitle, isSepLine, noteTitle } from "./titles.js";

/** Returns the separator. `foreign` says what the file looks like, should it not fit. */
export async function findTable(
  lines: LineBuffer,
  log: DiagnosticLog,
  spec: Spec,
  foreign: string | undefined,
): Promise<string> {
  const blank = blankBytes([spec.dialect.separator]);
  let first = await lines.peekAfterLinesOf(blank);
  if (first && isSepLine(first.text)) {
    noteTitle(log, first);
    lines.take(first);
    first = await lines.peekAfterLinesOf(blank);
  }
  if (!first) throw new Fatal("unknown-flux", "the file is empty");
  const separator = (await skipToColumnNames(lines, log, spec)) ?? (await separatorByWidth(lines, spec));
  if (foreign && !separator) throw new Fatal("unknown-flux", foreign);
  return separator ?? spec.dialect.separator;
}

/** Only a line of column names can tell titles from data. Without one, no line is skipped. */
async function skipToColumnNames(lines: LineBuffer, log: DiagnosticLog, spec: Spec): Promise<string | undefined> {
  const { dialect, widths } = spec;
  if (spec.functionalHeader) return undefined;
  const above: Line[] = [];
  while (above.length < SEARCHED_LINES) {
    const line = await lines.peekAhead(above.at(-1));
    if (!line || line.tooLong) break;
    const split = (separator: string, { text } = line): string[] => splitCells(text, { ...dialect, separator }).cells;
    const isFilled = (separator: string, { text } = line): boolean =>
      !isBlank(splitCells(text, { ...dialect, separator }), dialect);
    const fits = (separator: string): boolean =>
      widths.includes(split(separator).length) &&
      (separator === dialect.separator ? isFilled(separator) : filledWidth(split(separator)) > 1);
    const opensQuote = splitCells(line.text, dialect).openCell !== undefined;
    const mayBeRecord = fits(dialect.separator) || opensQuote;
    const separators =
      mayBeRecord && !dialect.columnNames ? [dialect.separator] : candidateSeparators([dialect.separator]);
    const found = separators.find(
      (separator) => isColumnNames(spec, split(separator)) && (split(separator).length > 1 || fits(separator)),
    );
    if (found) {
      for (const title of above) if (isFilled(found, title)) noteTitle(log, title);
      const last = above.at(-1);
      if (last) lines.take(last);
      return found;
    }
    // Where names must follow, only what reads as a record is one.
    const isData = (separator: string): boolean =>
      fits(separator) &&
      !isPaddedTitle(split(separator)) &&
      (!dialect.columnNames || readsAsRecord(spec, split(separator)));
    if ((opensQuote && !dialect.columnNames) || separators.some(isData)) break;
    above.push(line);
  }
  return undefined;
}

function readsAsRecord({ body, dialect }: Spec, cells: string[]): boolean {
  return readCells(body, { cells }, dialect).findings.every(({ code, warning }) => warning || code === "normalized");
}

/** The spec's own, unless another fits where it does not: all of the first rows against some, or some against none. */
async function separatorByWidth(lines: LineBuffer, spec: Spec): Promise<string | undefined> {
  const { dialect, functionalHeader } = spec;
  let fitsSome: string | undefined;
  for (const separator of candidateSeparators([dialect.separator])) {
    const isOwn = separator === dialect.separator;
    const shape = { spec, width: new WidthRule(spec.widths, null) };
    const verdicts: boolean[] = [];
    let separates = false;
    for await (const { split } of rowsAhead(lines, { ...dialect, separator }, shape)) {
      const widths = functionalHeader && verdicts.length === 0 ? [functionalHeader.fields.length] : spec.widths;
      const fits = widths.includes(split.cells.length);
      if (isOwn && fits && verdicts.length === 0 && split.cells.length > 1) return separator;
      separates ||= fits && (isOwn || filledWidth(split.cells) > 1);
      verdicts.push(fits);
    }
    if (separates && verdicts.every(Boolean)) return separator;
    if (separates) fitsSome ??= separator;
  }
  return fitsSome;
}
