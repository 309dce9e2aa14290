// Finds a file's first meaningful line, and with it the file's separator and the specs that may apply.

import type { DiagnosticLog } from "../diagnostics/diagnostic-log.js";
import { Fatal, NotAFlux } from "../diagnostics/finding.js";
import type { Cause } from "../diagnostics/messages.js";
import { describeText } from "../input/foreign-content.js";
import { blankBytes, type Line, type LineBuffer } from "../input/line-buffer.js";
import { isSkipped } from "../input/skipped-lines.js";
import { listSpecs } from "../spec/catalog.js";
import type { Catalog, Spec } from "../spec/spec.js";
import type { Dialect } from "../tables/layout.js";
import { describeUnmatchedHeader, hasHeaderShape, specsNamedBy } from "./choose-spec.js";
import { framingOf } from "./codec.js";
import { SEARCHED_LINES } from "./look-ahead.js";
import { noteTitle } from "./titles.js";

export interface SpecSearch {
  catalog: Catalog;
  /** The spec that applies whatever the file says. */
  forced: Spec | undefined;
}

export interface FileStart {
  /** What the file's first line shows of its dialect. */
  dialect: Partial<Dialect>;
  /** The specs of the file's flux and distributor. Never empty. */
  family: Spec[];
}

/** Until the spec is known, the lines that it may skip have to be held. */
const MOST_COMMENTS = 1000;

export async function findStart(lines: LineBuffer, log: DiagnosticLog, search: SpecSearch): Promise<FileStart> {
  await lines.fill();
  const foreign = describeText(lines.bytes.subarray(0, Math.min(lines.end, 200)));
  const { forced } = search;
  if (!forced || forced.serviceHeader) return findServiceHeader(lines, log, search, foreign);
  return { dialect: await framingOf(forced).findTable(lines, log, forced, foreign), family: [forced] };
}

async function findServiceHeader(
  lines: LineBuffer,
  log: DiagnosticLog,
  { catalog, forced }: SpecSearch,
  foreign: Cause | undefined,
): Promise<FileStart> {
  const specs = listSpecs(forced ?? catalog);
  const splitters = [...new Set(specs.map(framingOf))].flatMap((framing) => framing.headerSplitters(specs));
  const blank = blankBytes(splitters.map(({ blankCharacters }) => blankCharacters).join(""));
  const titles: Line[] = [];
  let unmatched: Fatal | undefined;
  let comments = 0;
  while (titles.length < SEARCHED_LINES + Math.min(comments, MOST_COMMENTS)) {
    const line = await lines.peekAfterLinesOf(blank);
    if (!line || (line.tooLong && foreign)) break;
    if (line.tooLong && !unmatched) throw new NotAFlux({ id: "limit/line" }, line.number);
    for (const { dialect, split } of splitters) {
      const cells = split(line.text);
      const family = forced
        ? [forced].filter((spec) => hasHeaderShape(spec, cells))
        : specsNamedBy(catalog, cells).filter((spec) => spec.dialect.fixedWidth === dialect.fixedWidth);
      if (family.length > 0 && !isSkippedBy(family, line)) {
        for (const title of titles) {
          if (isSkippedBy(family, title)) lines.skipped.add(title);
          else noteTitle(log, title);
        }
        return { dialect, family };
      }
      const cause = forced ? undefined : describeUnmatchedHeader(catalog, cells);
      if (cause) unmatched ??= new Fatal(cause, line.number);
    }
    lines.take(line);
    titles.push(line);
    if (isSkippedBy(specs, line)) comments++;
  }
  if (foreign) throw new NotAFlux(foreign);
  const [first] = titles;
  if (!first) throw new NotAFlux({ id: "unknown-flux/empty" });
  const params = { count: titles.length, isForced: forced !== undefined };
  throw unmatched ?? new NotAFlux({ id: "unknown-flux/no-header", params, value: first.text }, first.number);
}

function isSkippedBy(specs: readonly Spec[], { text }: Line): boolean {
  return specs.some(({ dialect }) => isSkipped(dialect, text));
}
