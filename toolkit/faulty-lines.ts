// Whether the cells of a faulty line can still be matched to its fields.

import type { Diagnostic } from "gazflux/runtime";
import { type FluxScan, isError, type SectionName } from "gazflux/tools";
import type { LineForm } from "../runtime/internal.js";

const UNSPLIT = ["field-count", "quote", "line-length", "unknown-record"];
/** Each of these says that a cell is not at all what its field holds. */
const MISPLACED = ["required", "invalid-number", "invalid-date", "unknown-code", "out-of-range", "pattern"];
const MANY = 5;

/** Whether the line could not be split into its fields. `diagnostics` are the line's. */
export function isUnsplit(diagnostics: readonly Diagnostic[], form?: LineForm): boolean {
  return (form !== undefined && !form.counts) || diagnostics.some(({ code }) => UNSPLIT.includes(code));
}

/**
 * One separator too many and one too few leave the count right, but may shift a person's name into a field that is not
 * marked as personal.
 */
export function mayBeShifted(diagnostics: readonly Diagnostic[]): boolean {
  return diagnostics.filter((diagnostic) => isError(diagnostic) && MISPLACED.includes(diagnostic.code)).length >= MANY;
}

/** In the order of the slots. */
export function cellsOfFields(scan: FluxScan, section: SectionName, text: string, form?: LineForm): string[] {
  const { cells, columns } = scan.cellsOf(section, text, form);
  return columns.map((column) => cells[column] ?? "");
}
