// Anonymizes one flux. The reader says what each line is, and a line that it cannot identify is scrambled whole.

import type { Diagnostic, Spec } from "gazflux/runtime";
import type { FluxScan, Values } from "gazflux/tools";
import {
  countsOfRecord,
  type Encoding,
  isError,
  isSkipped,
  quoteOf,
  requireRecordType,
  type SectionName,
  slotsOf,
} from "../../runtime/internal.js";
import { anonymizeRow, type Row } from "./anonymize-row.js";
import { editableLines } from "./editable-lines.js";
import type { Shuffler } from "./shuffler.js";

const LINE_BREAK = /\r\r\n|\r\n|\r|\n/g;

function breaksIn(value: unknown): number {
  if (typeof value === "string") return value.match(LINE_BREAK)?.length ?? 0;
  return Object.values(value ?? {}).reduce<number>((sum, item) => sum + breaksIn(item), 0);
}

/** `bytes` are a copy of what the scan reads, and are changed in place. `onLines` is told of each share of them. */
export async function anonymizeFlux(
  scan: FluxScan,
  bytes: Buffer,
  shuffler: Shuffler,
  encoding: Encoding | undefined,
  onLines: ((share: number) => void) | undefined,
): Promise<void> {
  const spec = scan.spec as Spec;
  const lines = editableLines(bytes, spec, encoding ?? spec.dialect.encoding);
  const isDone = new Uint8Array(lines.length);
  const rewrite = (
    section: SectionName | null,
    line: number,
    breaks: number,
    diagnostics: readonly Diagnostic[],
    read?: Pick<Row, "form" | "isFlawless">,
  ): void => {
    const own = lines.slice(line - 1, line + breaks);
    const text = own.map((one) => one.text).join("\n");
    const isSingleByte = own.some((one) => one.isSingleByte);
    const made = anonymizeRow(scan, { section, text, diagnostics, isSingleByte, ...read }, shuffler).split("\n");
    for (const [index, one] of own.entries()) one.replace(made[index] as string);
    isDone.fill(1, line - 1, line + breaks);
  };

  for await (const { records, lines: numbers, warnings, rejects, rejectForms = [] } of scan.batches()) {
    for (const [index, record] of (records as Values[]).entries()) {
      const table = requireRecordType(spec, record);
      const line = numbers[index] as number;
      // Only a value in quotes can hold a line break.
      const breaks = lines[line - 1]?.text.includes(quoteOf(spec.dialect)) ? breaksIn(record) : 0;
      const form = { table, counts: countsOfRecord(table, record) };
      rewrite("body", line, breaks, [], { form, isFlawless: !warnings.has(index) });
    }
    for (const [index, { line, text, diagnostics }] of rejects.entries())
      rewrite("body", line, breaksIn(text), diagnostics, { form: rejectForms[index] });
    onLines?.((records.length + rejects.length) / lines.length);
  }
  const { diagnostics } = scan.report;
  for (const section of ["serviceHeader", "functionalHeader", "footer"] as const) {
    const found = scan.lineOf(section);
    if (found)
      rewrite(
        section,
        found.line,
        0,
        diagnostics.filter(({ line }) => line === found.line),
      );
  }
  // A footer that was cut short is the only line that the reader skips at the end of a file.
  const last = lines.findLastIndex(({ text }) => text !== "" && !isSkipped(spec.dialect, text));
  const wasStopped = diagnostics.some((diagnostic) => isError(diagnostic) && diagnostic.section === null);
  if (
    spec.footer &&
    !scan.lineOf("footer") &&
    !wasStopped &&
    !isDone[last] &&
    scan.cellsOf("footer", lines[last]?.text ?? "").cells.length === slotsOf(spec.footer).length
  )
    rewrite("footer", last + 1, 0, []);
  for (const [index, { text }] of lines.entries()) if (!isDone[index] && text !== "") rewrite(null, index + 1, 0, []);
}
