// Reads a flux for its report: the diagnostics, and which record each is about.

import { type Diagnostic, type Field, fileNameParser, type Report, type Spec } from "gazflux/runtime";
import type { FluxScan, Values } from "gazflux/tools";
import {
  baseName,
  fieldInRole,
  flagCode,
  type LineForm,
  requireRecordType,
  type Section,
  shorten,
  slotsOf,
  trimSpaces,
} from "../../runtime/internal.js";
import { cellsOfFields, hasSeveralFaults, isUnsplit } from "../faulty-lines.js";

/** What is known of a line that has a diagnostic. */
export interface FaultyLine {
  /** The values of its type's key, as far as they can be told. Dates are in ISO form, if they are sound. */
  key: string[];
  /** It has several faults, so its key may be other fields' values. */
  isSuspect?: boolean;
  /** Of a line that could not be split. */
  text?: string;
}

const MAX_TEXT = 2000;
const LEAST_HELD = 2000;

/** What tells a record from the others: its identity's key and meter or, with none, its first identifiers. */
export function keyFieldsOf({ identity }: Spec, { fields, recordType }: Section): Field[] {
  if (identity && identity.recordType === recordType)
    return fields.filter(({ name }) => identity.key.includes(name) || name === identity.span?.of);
  return fields.filter(({ identifier, repeat }) => identifier && !repeat).slice(0, 2);
}

/** The file's name as its sender knows it. Never a path, which is private to the reader. */
export function publishedName(scan: FluxScan, path: string): string {
  const { spec } = scan;
  const own = baseName(path);
  if (spec && scan.labelIn(path) === path && fileNameParser(spec)(own)) return own;
  const field = fieldInRole(spec?.serviceHeader ?? null, "fileName");
  const inHeader = field && (scan.lineOf("serviceHeader")?.value as Values | null | undefined)?.[field.name];
  return String(inHeader ?? baseName(scan.entry ?? own));
}

/** A spec that has no header reads any text, so the file must also have a line that fits. */
export function isFlux(scan: FluxScan, { valid, recordCount, diagnostics }: Report): boolean {
  const hasHeader = scan.lineOf("serviceHeader") !== undefined;
  return scan.spec !== null && (hasHeader || valid || recordCount > 0 || diagnostics.some(({ name }) => name !== null));
}

export async function readFlux(scan: FluxScan): Promise<{ report: Report; lines: Map<number, FaultyLine> }> {
  const spec = scan.spec as Spec;
  let lines = new Map<number, FaultyLine>();
  let room = LEAST_HELD;
  for await (const { records, lines: numbers, warnings, rejects, rejectForms = [] } of scan.batches()) {
    for (const index of warnings.keys()) {
      const record = records[index] as Values;
      const key = keyFieldsOf(spec, requireRecordType(spec, record)).map((field) => textOf(record[field.name], field));
      lines.set(numbers[index] as number, { key });
    }
    for (const [index, { line, text, diagnostics }] of rejects.entries())
      lines.set(line, ofRejected(scan, text, diagnostics, rejectForms[index] as LineForm));
    if (lines.size < room) continue;
    // Only the lines whose diagnostics the report keeps are worth their memory.
    const kept = new Set(scan.report.diagnostics.map(({ line }) => line));
    lines = new Map([...lines].filter(([line]) => kept.has(line)));
    room = 2 * lines.size + LEAST_HELD;
  }
  return { report: scan.report, lines };
}

function ofRejected(scan: FluxScan, text: string, diagnostics: readonly Diagnostic[], form: LineForm): FaultyLine {
  if (isUnsplit(diagnostics, form)) return { key: [], text: shorten(text, MAX_TEXT) };
  const { table, counts } = form;
  const cells = cellsOfFields(scan, "body", text, form);
  const { values } = scan.valuesOf(table, cells, counts);
  const key = keyFieldsOf(scan.spec as Spec, table).map(
    (field) =>
      textOf(values[field.name], field) || shorten(trimSpaces(cells[slotsOf(table, counts).indexOf(field)] ?? ""), 60),
  );
  return { key, isSuspect: hasSeveralFaults(diagnostics) };
}

function textOf(value: unknown, { codes }: Field): string {
  return typeof value === "boolean" ? flagCode(value, codes) : String(value ?? "");
}
