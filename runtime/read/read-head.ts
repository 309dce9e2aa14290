// Reads everything above the body, and settles which spec applies.

import { fieldInRole, requireSpec } from "../catalog.js";
import { shorten } from "../characters.js";
import type { DiagnosticLog } from "../diagnostic-log.js";
import { Fatal } from "../diagnostics.js";
import type { Encoding } from "../encodings.js";
import { nameDifferences, parseFluxFileName, valuesByRole } from "../file-name.js";
import type { Origin } from "../input/byte-order-mark.js";
import type { LineBuffer } from "../input/line-buffer.js";
import { splitCells } from "../input/split-cells.js";
import type { Catalog, Field, Spec } from "../spec.js";
import { type LineAbove, lineAbove, WidthRule } from "./body-width.js";
import { filledWidth, nameSeparator } from "./cells.js";
import { cellInRole, latestOf, specOfVersion } from "./choose-spec.js";
import { isColumnNames, takeColumnNames } from "./column-names.js";
import { type EnvelopeLine, FileState, type SplitRow } from "./file-state.js";
import { findStart, SEARCHED_LINES } from "./find-start.js";
import { isFooter } from "./read-footer.js";

export interface Head {
  spec: Spec;
  state: FileState;
  serviceHeader: EnvelopeLine | null;
  functionalHeader: EnvelopeLine | null;
  above: LineAbove | null;
}

export interface HeadContext {
  catalog: Catalog;
  /** The id of a spec to force. */
  as: string | undefined;
  /** The file's own names: its archive's and its entry's. */
  names: readonly string[];
  /** The caller's word on it, which goes before the spec's. */
  encoding: Encoding | undefined;
}

export async function readHead(
  lines: LineBuffer,
  log: DiagnosticLog,
  { catalog, as, names, encoding }: HeadContext,
  origin: Origin,
): Promise<Head> {
  const alone = "id" in catalog ? catalog : undefined;
  const forced = as === undefined ? (alone?.match ? undefined : alone) : requireSpec(catalog, as);
  const encodingOf = (spec: Spec | undefined): Encoding | undefined => {
    const declared = encoding ?? spec?.dialect.encoding;
    // A byte order mark goes before both.
    return origin === "bytes" || declared === "utf-8" ? declared : undefined;
  };
  lines.encoding = encodingOf(forced);
  const { separator, family } = await findStart(lines, log, catalog, forced);
  const stateFor = (spec: Spec): FileState =>
    new FileState(lines, log, { ...spec.dialect, separator, encoding: encodingOf(spec) }, origin);

  const spec = forced ?? (await chooseVersion(stateFor(latestOf(family)), family, alone !== undefined));
  if (separator !== spec.dialect.separator) {
    const cause = `fields are separated by ${nameSeparator(separator)} instead of ${nameSeparator(spec.dialect.separator)}`;
    log.add(null, lines.lineNumber, { code: "normalized", cause });
  }
  const state = stateFor(spec);
  const headerRow = spec.serviceHeader ? await state.peekRow() : undefined;
  const head: Head = { spec, state, serviceHeader: null, functionalHeader: null, above: null };
  if (headerRow && spec.serviceHeader) {
    head.serviceHeader = state.takeEnvelopeLine("serviceHeader", spec.serviceHeader, headerRow);
    head.above = lineAbove(headerRow.cells, spec.serviceHeader.fields.length);
    checkNames(state, spec, head.serviceHeader, names);
  }
  await readFunctionalHeader(head);
  if (spec.dialect.columnNames) await readColumnNames(head);
  return head;
}

async function chooseVersion(state: FileState, family: readonly Spec[], alone: boolean): Promise<Spec> {
  const header = (await state.peekRow()) as SplitRow;
  const latest = latestOf(family);
  const named = specOfVersion(family, header.cells);
  const version = cellInRole(latest, header.cells, "version");
  const warn = (cause: string): Spec => {
    state.report("serviceHeader", header.line.number, [
      { code: "version", cause, field: fieldInRole(latest.serviceHeader, "version"), value: version },
    ]);
    return latest;
  };
  if (alone && !latest.match?.versions.includes(version) && (await specThatFits(state, header, [latest])) === null) {
    const cause = `the lines of this version "${shorten(version, 20)}" file do not fit ${latest.id}, which has ${latest.widths.join(" or ")} fields`;
    throw new Fatal("unknown-flux", cause, header.line.number);
  }
  if (!named) return warn(`unknown version; read with the latest spec, ${latest.id}`);
  if (named === latest || (await specThatFits(state, header, [named, latest])) !== latest) return named;
  return warn(`the lines have more fields than this version; read with the latest spec, ${latest.id}`);
}

/** Looks ahead for the first body line that fits one of the specs. Null if none does; undefined if there is no body. */
async function specThatFits(
  state: FileState,
  header: SplitRow,
  specs: readonly Spec[],
): Promise<Spec | null | undefined> {
  const [first] = specs as [Spec];
  let pendingHeader = first.functionalHeader;
  let above: LineAbove | null = null;
  let verdict: null | undefined;
  let line = await state.lines.peekAhead(header.line);
  for (
    ;
    line && !line.tooLong && line.number < header.line.number + 2 * SEARCHED_LINES;
    line = await state.lines.peekAhead(line)
  ) {
    const { cells } = splitCells(line.text, state.dialect.separator);
    if (filledWidth(cells) === 0) continue;
    if (isFooter(first, cells, state.dialect)) break;
    if (pendingHeader) {
      above = lineAbove(cells, pendingHeader.fields.length);
      pendingHeader = null;
      continue;
    }
    const fitting = specs.find((spec) => new WidthRule(spec.widths, above).fit(cells) !== undefined);
    if (fitting) return fitting;
    verdict = null;
  }
  return verdict;
}

async function readFunctionalHeader(head: Head): Promise<void> {
  const { spec, state } = head;
  const section = spec.functionalHeader;
  const row = section && (await state.peekRow());
  if (!section) return;
  if (!row) {
    if (!spec.footer)
      state.report("functionalHeader", null, [
        { code: "field-count", cause: "the file ends before its functional header" },
      ]);
    return;
  }
  const width = section.fields.length;
  if (
    filledWidth(row.cells) > width &&
    (spec.widths.includes(row.cells.length) || isFooter(spec, row.cells, state.dialect))
  ) {
    // The line is left for the body, so that no record is lost.
    state.report("functionalHeader", row.line.number, [
      {
        code: "field-count",
        cause: `the functional header is missing: this line has ${row.cells.length} fields, not ${width}`,
      },
    ]);
    return;
  }
  head.functionalHeader = state.takeEnvelopeLine("functionalHeader", section, row);
  head.above = lineAbove(row.cells, width);
}

async function readColumnNames(head: Head): Promise<void> {
  const { spec, state } = head;
  const row = await state.peekRow();
  if (row && isColumnNames(spec, row.cells)) {
    takeColumnNames(state, spec, row);
    head.above = lineAbove(row.cells);
    return;
  }
  const labels = shorten(spec.body.fields.map((field) => field.label).join(", "), 200);
  state.log.add(null, row?.line.number ?? null, {
    code: "column-names",
    cause: `expected a line of column names (${labels})`,
    value: row?.line.text,
  });
}

function checkNames(state: FileState, spec: Spec, header: EnvelopeLine, ownNames: readonly string[]): void {
  const says = valuesByRole(spec.serviceHeader, header.value);
  const check = (name: string, field?: Field): void => {
    const parts = parseFluxFileName(spec, name);
    const differences = parts ? nameDifferences(parts, says) : [];
    if (differences.length === 0) return;
    state.report("serviceHeader", header.line.number, [
      { code: "name-mismatch", cause: `the file's name has ${differences.join(", and ")}`, field, value: name },
    ]);
  };
  const stem = (name: string | undefined): string | undefined => name?.slice(0, -4).toUpperCase();
  if (says.fileName) check(says.fileName, fieldInRole(spec.serviceHeader, "fileName"));
  // The same name on the archive, on its entry and in the header is one fault.
  const seen = new Set([stem(says.fileName)]);
  for (const name of ownNames) {
    if (!seen.has(stem(name))) check(name);
    seen.add(stem(name));
  }
}
