// Finds the start of a file that has no service header: its separator, and the lines to skip.

import type { DiagnosticLog } from "../diagnostics/diagnostic-log.js";
import { Fatal, isTolerated } from "../diagnostics/finding.js";
import type { Cause } from "../diagnostics/messages.js";
import { blankBytes, type Line, type LineBuffer } from "../input/line-buffer.js";
import { rowsAhead, SEARCHED_LINES } from "../read/look-ahead.js";
import { isSepLine, noteTitle } from "../read/titles.js";
import { UNKNOWN_TYPE } from "../structure/type-finder.js";
import type { Dialect, Layout, RecordType, Section } from "../tables/layout.js";
import { sizeOf } from "../tables/slots.js";
import { candidateSeparators, filledCount, isPaddedTitle } from "./cells.js";
import { DelimitedCodec } from "./delimited-codec.js";
import { isColumnNames } from "./labels.js";
import { type DelimitedLine, splitCells } from "./split-cells.js";

export async function findTable(
  lines: LineBuffer,
  log: DiagnosticLog,
  layout: Layout,
  foreign?: Cause,
): Promise<Partial<Dialect>> {
  await skipToFirstLine(lines, log, layout.dialect.separator);
  const separator = layout.recordTypes
    ? await separatorAfterTag(lines, layout)
    : ((await skipToColumnNames(lines, log, layout)) ?? (await separatorByCellCount(lines, layout)));
  if (foreign && !separator) throw new Fatal(foreign);
  return { separator: separator ?? layout.dialect.separator };
}

function codecWith(layout: Layout, separator: string): DelimitedCodec {
  return new DelimitedCodec(layout, { ...layout.dialect, separator });
}

/** Skips blank lines, and a spreadsheet's `sep=` line. */
async function skipToFirstLine(lines: LineBuffer, log: DiagnosticLog, separator: string): Promise<void> {
  const blank = blankBytes(separator);
  let first = await lines.peekAfterLinesOf(blank);
  if (first && isSepLine(first.text)) {
    noteTitle(log, first);
    lines.take(first);
    first = await lines.peekAfterLinesOf(blank);
  }
  if (!first) throw new Fatal({ id: "unknown-flux/empty" });
}

/**
 * Skips the titles above a line of column names, and returns that line's separator. Without such a line, a title cannot
 * be told from data, so nothing is skipped.
 */
async function skipToColumnNames(lines: LineBuffer, log: DiagnosticLog, layout: Layout): Promise<string | undefined> {
  const { dialect } = layout;
  if (layout.functionalHeader) return undefined;
  const codec = codecWith(layout, dialect.separator);
  const trySplit = ({ text }: Line, separator: string): TrialSplit => {
    const split = splitCells(text, { ...dialect, separator });
    const isFilled = separator === dialect.separator ? !codec.isBlank(split) : filledCount(split.cells) > 1;
    return { ...split, separator, fits: isFilled && codec.isWholeRecord(split.cells) };
  };
  const above: Line[] = [];
  while (above.length < SEARCHED_LINES) {
    const line = await lines.peekAhead(above.at(-1));
    if (!line || line.tooLong) break;
    if (lines.skipped.matches(line.text)) {
      above.push(line);
      continue;
    }
    const own = trySplit(line, dialect.separator);
    const opensQuote = own.openCell !== undefined;
    const mayBeRecord = own.fits || opensQuote;
    const others = mayBeRecord && !dialect.columnNames ? [] : candidateSeparators([dialect.separator]).slice(1);
    const trials = [own, ...others.map((separator) => trySplit(line, separator))];
    const names = trials.find(({ cells, fits }) => isColumnNames(layout, cells) && (cells.length > 1 || fits));
    if (names) {
      for (const title of above.filter((one) => !codec.isBlank(trySplit(one, names.separator)))) {
        if (lines.skipped.matches(title.text)) lines.skipped.add(title);
        else noteTitle(log, title);
      }
      const last = above.at(-1);
      if (last) lines.take(last);
      return names.separator;
    }
    if ((opensQuote && !dialect.columnNames) || trials.some((trial) => isData(layout, codec, trial))) break;
    above.push(line);
  }
  return undefined;
}

/** A line as one separator splits it. */
interface TrialSplit extends DelimitedLine {
  separator: string;
  /** The line has as many cells as a record, and is not blank. */
  fits: boolean;
}

/** Whether the line is a record rather than a title. If the spec expects column names, its values must be valid too. */
function isData({ body, dialect }: Layout, codec: DelimitedCodec, { cells, fits }: TrialSplit): boolean {
  if (!fits || isPaddedTitle(cells)) return false;
  return !dialect.columnNames || codec.read(body, { cells }).findings.every(isTolerated);
}

/**
 * Chooses the separator that gives the first rows a legal width. One that works for all of them beats one that works
 * for some. The spec's own wins a tie.
 */
async function separatorByCellCount(lines: LineBuffer, layout: Layout): Promise<string | undefined> {
  const { dialect, functionalHeader } = layout;
  let fitsSome: string | undefined;
  for (const separator of candidateSeparators([dialect.separator])) {
    const isOwn = separator === dialect.separator;
    const codec = codecWith(layout, separator);
    const verdicts: boolean[] = [];
    let separates = false;
    for await (const row of rowsAhead(lines, codec)) {
      if (typeof codec.identify(row) === "string") break;
      const isHeader = functionalHeader && verdicts.length === 0;
      const fits = isHeader ? row.cells.length === sizeOf(functionalHeader) : codec.isWholeRecord(row.cells);
      if (isOwn && fits && verdicts.length === 0 && row.cells.length > 1) return separator;
      separates ||= fits && (isOwn || filledCount(row.cells) > 1);
      verdicts.push(fits);
    }
    if (separates && verdicts.every(Boolean)) return separator;
    if (separates) fitsSome ??= separator;
  }
  return fitsSome;
}

/** The separator that follows a known tag, or that gives a line with none the width of its type. If each tag is alone on its line, the spec's own. */
async function separatorAfterTag(lines: LineBuffer, layout: Layout): Promise<string | undefined> {
  let hasTag = false;
  for (const separator of candidateSeparators([layout.dialect.separator])) {
    const codec = codecWith(layout, separator);
    for await (const row of rowsAhead(lines, codec)) {
      const type: Section & Partial<RecordType> = codec.typeOf(row);
      if (type === UNKNOWN_TYPE || (!type.tag && !codec.isWholeRecord(row.cells))) continue;
      if (row.cells.length > 1) return separator;
      hasTag = true;
    }
  }
  return hasTag ? layout.dialect.separator : undefined;
}
