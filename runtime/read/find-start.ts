// Finds a file's first meaningful line, and with it the separator and the specs that may apply.

import { listSpecs } from "../catalog.js";
import { plural, shorten } from "../characters.js";
import type { DiagnosticLog } from "../diagnostic-log.js";
import { Fatal } from "../diagnostics.js";
import { describeText } from "../input/foreign-content.js";
import type { Line, LineBuffer } from "../input/line-buffer.js";
import { splitCells } from "../input/split-cells.js";
import type { Catalog, Spec } from "../spec.js";
import { blankBytes, candidateSeparators, filledWidth } from "./cells.js";
import { describeStranger, hasHeaderShape, specsNamedBy } from "./choose-spec.js";
import { isColumnNames } from "./column-names.js";

/** How many non-blank lines are searched. */
export const SEARCHED_LINES = 20;

export interface Start {
  separator: string;
  /** Never empty. */
  family: Spec[];
}

export async function findStart(
  lines: LineBuffer,
  log: DiagnosticLog,
  catalog: Catalog,
  forced: Spec | undefined,
): Promise<Start> {
  const specs = forced ? [forced] : listSpecs(catalog);
  const separators = candidateSeparators(specs.map((spec) => spec.dialect.separator));
  await lines.fill();
  const foreign = describeText(lines.bytes.subarray(0, Math.min(lines.end, 200)));
  return forced && !forced.serviceHeader
    ? findTable(lines, log, forced, separators, foreign)
    : findServiceHeader(lines, log, catalog, forced, separators, foreign);
}

async function peekNonBlank(lines: LineBuffer, blank: Uint8Array): Promise<Line | undefined> {
  do lines.skipLinesOf(blank);
  while (lines.position === lines.end && (await lines.fill()));
  return lines.peek();
}

function noteTitle(log: DiagnosticLog, line: Line): void {
  const cause = isSepLine(line) ? 'a "sep=" line was skipped' : "a title line above the header was skipped";
  log.add(null, line.number, { code: "normalized", cause, value: line.text });
}

function isSepLine(line: Line): boolean {
  return /^"?sep=."?$/i.test(line.text);
}

async function findServiceHeader(
  lines: LineBuffer,
  log: DiagnosticLog,
  catalog: Catalog,
  forced: Spec | undefined,
  separators: string[],
  foreign: string | undefined,
): Promise<Start> {
  const blank = blankBytes(separators);
  const titles: Line[] = [];
  let stranger: Fatal | undefined;
  while (titles.length < SEARCHED_LINES) {
    const line = await peekNonBlank(lines, blank);
    if (!line || (line.tooLong && foreign)) break;
    for (const separator of separators) {
      const { cells } = splitCells(line.text, separator);
      const family = forced ? [forced].filter((spec) => hasHeaderShape(spec, cells)) : specsNamedBy(catalog, cells);
      if (family.length > 0) {
        for (const title of titles) noteTitle(log, title);
        return { separator, family };
      }
      const cause = forced ? undefined : describeStranger(catalog, cells);
      if (cause) stranger ??= new Fatal("unknown-flux", cause, line.number);
    }
    lines.take(line);
    titles.push(line);
  }
  if (foreign) throw new Fatal("unknown-flux", foreign);
  const [first] = titles;
  if (!first) throw new Fatal("unknown-flux", "the file is empty");
  const advice = forced ? "" : "; for a table with no such header, name its spec with --as ID";
  const cause = `no known service header in the first ${plural(titles.length, "line")}; the file starts with "${shorten(first.text, 60)}"${advice}`;
  throw stranger ?? new Fatal("unknown-flux", cause, first.number);
}

/** With no service header, only a line of column names can tell titles from data. Without one, no line is skipped. */
async function findTable(
  lines: LineBuffer,
  log: DiagnosticLog,
  spec: Spec,
  separators: string[],
  foreign: string | undefined,
): Promise<Start> {
  const blank = blankBytes([spec.dialect.separator]);
  let first = await peekNonBlank(lines, blank);
  if (first && isSepLine(first)) {
    noteTitle(log, first);
    lines.take(first);
    first = await peekNonBlank(lines, blank);
  }
  if (!first) throw new Fatal("unknown-flux", "the file is empty");

  const above: Line[] = [];
  const widths = spec.functionalHeader ? [spec.functionalHeader.fields.length] : spec.widths;
  let byWidth: string | undefined;
  for (
    let line: Line | undefined = first;
    line && !line.tooLong && above.length < SEARCHED_LINES;
    line = await lines.peekAhead(line)
  ) {
    const { text } = line;
    const cellsBy = (separator: string): string[] => splitCells(text, separator).cells;
    const byNames = spec.functionalHeader
      ? undefined
      : separators.find(
          (separator) => isColumnNames(spec, cellsBy(separator)) && (cellsBy(separator).length > 1 || widths[0] === 1),
        );
    if (byNames && byWidth === undefined) {
      for (const title of above) if (filledWidth(splitCells(title.text, byNames).cells) > 0) noteTitle(log, title);
      const last = above.at(-1);
      if (last) lines.take(last);
      return { separator: byNames, family: [spec] };
    }
    byWidth = separators.find(
      (separator) =>
        widths.includes(cellsBy(separator).length) && (widths[0] === 1 || filledWidth(cellsBy(separator)) > 1),
    );
    if (byWidth) break;
    above.push(line);
  }
  if (foreign && !byWidth) throw new Fatal("unknown-flux", foreign);
  return { separator: byWidth ?? spec.dialect.separator, family: [spec] };
}
