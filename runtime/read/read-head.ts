// Reads everything above the body, and settles which spec applies.

import { fieldInRole } from "../catalog.js";
import { shorten } from "../characters.js";
import type { DiagnosticLog } from "../diagnostic-log.js";
import { Fatal, isError } from "../diagnostics.js";
import type { Encoding } from "../encodings.js";
import type { Field } from "../field.js";
import { nameDifferences, parseFluxFileName, valuesByRole } from "../file-name.js";
import type { Origin } from "../input/byte-order-mark.js";
import type { LineBuffer } from "../input/line-buffer.js";
import type { Catalog, Spec } from "../spec.js";
import { type LineAbove, lineAbove, WidthRule } from "./body-width.js";
import { filledWidth, nameSeparator } from "./cells.js";
import { cellInRole, forcedSpec, latestOf, specOfVersion } from "./choose-spec.js";
import { type Columns, isColumnNames, matchColumns } from "./column-names.js";
import { type EnvelopeLine, FileState } from "./file-state.js";
import { findStart } from "./find-start.js";
import { isFooter } from "./read-footer.js";
import { lastLine, type Row, rowsAhead } from "./rows.js";

export interface Head {
  spec: Spec;
  state: FileState;
  serviceHeader: EnvelopeLine | null;
  functionalHeader: EnvelopeLine | null;
  above: LineAbove | null;
  /** Where the file names them. "unusable" if they do not say where each field is. */
  columns?: Columns | "unusable";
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
  const forced = forcedSpec(catalog, as);
  const encodingOf = (spec: Spec | undefined): Encoding | undefined => {
    const declared = encoding ?? spec?.dialect.encoding;
    // A byte order mark goes before both.
    return origin === "bytes" || declared === "utf-8" ? declared : undefined;
  };
  lines.encoding = encodingOf(forced);
  const { separator, family } = await findStart(lines, log, catalog, forced);
  const stateFor = (spec: Spec): FileState =>
    new FileState(lines, log, { ...spec.dialect, separator, encoding: encodingOf(spec) }, origin);

  const spec = forced ?? (await chooseVersion(stateFor(latestOf(family)), family, "id" in catalog));
  if (separator !== spec.dialect.separator) {
    const cause = `fields are separated by ${nameSeparator(separator)} instead of ${nameSeparator(spec.dialect.separator)}`;
    log.add(null, lines.lineNumber, { code: "normalized", cause });
  }
  const state = stateFor(spec);
  const headerRow = spec.serviceHeader ? await state.peekRow() : undefined;
  const head: Head = { spec, state, serviceHeader: null, functionalHeader: null, above: null };
  if (headerRow && spec.serviceHeader) {
    head.serviceHeader = state.takeEnvelopeLine("serviceHeader", spec.serviceHeader, headerRow);
    head.above = lineAbove(headerRow.split.cells, spec.serviceHeader.fields.length);
    checkNames(state, spec, head.serviceHeader, names);
  }
  await readFunctionalHeader(head);
  if (spec.dialect.columnNames) await readColumnNames(head);
  return head;
}

async function chooseVersion(state: FileState, family: readonly Spec[], alone: boolean): Promise<Spec> {
  const header = (await state.peekRow()) as Row;
  const latest = latestOf(family);
  const named = specOfVersion(family, header.split.cells);
  const version = cellInRole(latest, header.split.cells, "version");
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
async function specThatFits(state: FileState, header: Row, specs: readonly Spec[]): Promise<Spec | null | undefined> {
  const [first] = specs as [Spec];
  let pendingHeader = first.functionalHeader;
  let above: LineAbove | null = null;
  let verdict: null | undefined;
  const shape = {
    spec: first,
    width: new WidthRule(
      specs.flatMap(({ widths }) => widths).sort((a, b) => a - b),
      null,
    ),
  };
  for await (const row of rowsAhead(state.lines, state.dialect, shape, lastLine(header))) {
    const { cells } = row.split;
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
  const { cells } = row.split;
  if (filledWidth(cells) > width && (spec.widths.includes(cells.length) || isFooter(spec, cells, state.dialect))) {
    // The line is left for the body, so that no record is lost.
    state.report("functionalHeader", row.line.number, [
      {
        code: "field-count",
        cause: `the functional header is missing: this line has ${cells.length} fields, not ${width}`,
      },
    ]);
    return;
  }
  head.functionalHeader = state.takeEnvelopeLine("functionalHeader", section, row);
  head.above = lineAbove(cells, width);
}

async function readColumnNames(head: Head): Promise<void> {
  const { spec, state } = head;
  const row = await state.peekRow();
  if (row && isColumnNames(spec, row.split.cells)) {
    const { cells } = row.split;
    state.lines.take(lastLine(row));
    const { columns, findings } = matchColumns(spec, cells);
    const all = row.fault ? [row.fault] : [...state.encodings.check(row.line, cells, []), ...findings];
    head.columns = state.report(null, row.line.number, all).some(isError) ? "unusable" : columns;
    head.above = lineAbove(cells);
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
