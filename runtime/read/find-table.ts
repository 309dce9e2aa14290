// The start of a file that has no service header: its separator, and the lines to skip.

import type { DiagnosticLog } from "../diagnostic-log.js";
import { Fatal } from "../diagnostics.js";
import type { Line, LineBuffer } from "../input/line-buffer.js";
import { type SplitLine, splitCells } from "../input/split-cells.js";
import type { Spec } from "../spec.js";
import { WidthRule } from "./body-width.js";
import { blankBytes, candidateSeparators, filledWidth, isTolerated, readCells } from "./cells.js";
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
  const { dialect } = spec;
  if (spec.functionalHeader) return undefined;
  const above: Line[] = [];
  while (above.length < SEARCHED_LINES) {
    const line = await lines.peekAhead(above.at(-1));
    if (!line || line.tooLong) break;
    const own = readingOf(line, spec, dialect.separator);
    const opensQuote = own.openCell !== undefined;
    const mayBeRecord = own.fits || opensQuote;
    const others = mayBeRecord && !dialect.columnNames ? [] : candidateSeparators([dialect.separator]).slice(1);
    const readings = [own, ...others.map((separator) => readingOf(line, spec, separator))];
    const names = readings.find(({ cells, fits }) => isColumnNames(spec, cells) && (cells.length > 1 || fits));
    if (names) {
      for (const title of above) if (!isBlank(readingOf(title, spec, names.separator), dialect)) noteTitle(log, title);
      const last = above.at(-1);
      if (last) lines.take(last);
      return names.separator;
    }
    if ((opensQuote && !dialect.columnNames) || readings.some((reading) => isData(spec, reading))) break;
    above.push(line);
  }
  return undefined;
}

/** A line as one separator splits it. */
interface Reading extends SplitLine {
  separator: string;
  /** It has a record's width, and something in it. */
  fits: boolean;
}

function readingOf({ text }: Line, { dialect, widths }: Spec, separator: string): Reading {
  const split = splitCells(text, { ...dialect, separator });
  const isFilled = separator === dialect.separator ? !isBlank(split, dialect) : filledWidth(split.cells) > 1;
  return { ...split, separator, fits: isFilled && widths.includes(split.cells.length) };
}

/** Where names must follow, only what reads as a record is one. */
function isData({ body, dialect }: Spec, { cells, fits }: Reading): boolean {
  if (!fits || isPaddedTitle(cells)) return false;
  return !dialect.columnNames || readCells(body, { cells }, dialect).findings.every(isTolerated);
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
