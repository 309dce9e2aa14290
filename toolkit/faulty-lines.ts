// Whether the cells of a faulty line can still be matched to its fields.

import type { Diagnostic } from "gazflux/runtime";
import type { FluxScan } from "gazflux/tools";
import { isError, type LineForm, type SectionName } from "../runtime/internal.js";

const UNSPLIT = ["field-count", "quote", "line-length", "unknown-record"];

/** Whether the line could not be split into its fields. `diagnostics` are the line's. */
export function isUnsplit(diagnostics: readonly Diagnostic[], form?: LineForm): boolean {
  return (form !== undefined && !form.counts) || diagnostics.some(({ code }) => UNSPLIT.includes(code));
}

/** `diagnostics` are one line's. */
export function hasSeveralFaults(diagnostics: readonly Diagnostic[]): boolean {
  const faults = diagnostics.filter((diagnostic) => isError(diagnostic) && diagnostic.field !== null);
  return new Set(faults.map(({ field, index, member }) => [field, index, member].join())).size > 1;
}

/** In the order of the slots. */
export function cellsOfFields(scan: FluxScan, section: SectionName, text: string, form?: LineForm): string[] {
  const { cells, columns } = scan.cellsOf(section, text, form);
  return columns.map((column) => cells[column] ?? "");
}
