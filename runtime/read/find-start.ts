// Finds a file's first meaningful line, and with it the separator and the specs that may apply.

import { listSpecs } from "../catalog.js";
import { plural, shorten } from "../characters.js";
import type { DiagnosticLog } from "../diagnostic-log.js";
import { Fatal, NotAFlux } from "../diagnostics.js";
import { describeText } from "../input/foreign-content.js";
import { LINE_TOO_LONG, type Line, type LineBuffer } from "../input/line-buffer.js";
import { splitCells } from "../input/split-cells.js";
import type { Catalog, Spec } from "../spec.js";
import { blankBytes, candidateSeparators } from "./cells.js";
import { describeStranger, hasHeaderShape, specsNamedBy } from "./choose-spec.js";
import { findTable } from "./find-table.js";
import { SEARCHED_LINES } from "./rows.js";
import { noteTitle } from "./titles.js";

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
  await lines.fill();
  const foreign = describeText(lines.bytes.subarray(0, Math.min(lines.end, 200)));
  return forced && !forced.serviceHeader
    ? { separator: await findTable(lines, log, forced, foreign), family: [forced] }
    : findServiceHeader(lines, log, catalog, forced, foreign);
}

async function findServiceHeader(
  lines: LineBuffer,
  log: DiagnosticLog,
  catalog: Catalog,
  forced: Spec | undefined,
  foreign: string | undefined,
): Promise<Start> {
  const separators = candidateSeparators(listSpecs(forced ?? catalog).map((spec) => spec.dialect.separator));
  const blank = blankBytes(separators);
  const titles: Line[] = [];
  let stranger: Fatal | undefined;
  while (titles.length < SEARCHED_LINES) {
    const line = await lines.peekAfterLinesOf(blank);
    if (!line || (line.tooLong && foreign)) break;
    if (line.tooLong && !stranger) throw new NotAFlux(LINE_TOO_LONG, line.number, "limit");
    for (const separator of separators) {
      const { cells } = splitCells(line.text, { separator });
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
  if (foreign) throw new NotAFlux(foreign);
  const [first] = titles;
  if (!first) throw new NotAFlux("the file is empty");
  const advice = forced ? "" : "; for a table with no such header, name its spec with --as ID";
  const cause = `no known service header in the first ${plural(titles.length, "line")}; the file starts with "${shorten(first.text, 60)}"${advice}`;
  throw stranger ?? new NotAFlux(cause, first.number);
}
