// Whether the cells of a faulty line can still be matched to its fields.

import type { Diagnostic } from "gazflux/runtime";
import { type FluxScan, isError, type SectionName } from "gazflux/tools";

const UNSPLIT = ["field-count", "quote", "line-length", "unknown-record"];
/** Each of these says that a cell is not at all what its field holds. */
const MISPLACED = ["required", "invalid-number", "invalid-date", "unknown-code", "pattern"];
const MANY = 5;

/** Whether the line could not be split into its fields. `diagnostics` are the line's. */
export function isUnsplit(diagnostics: readonly Diagnostic[]): boolean {
  return diagnostics.some(({ code }) => UNSPLIT.includes(code));
}

/**
 * One separator too many and one too few leave the count right, but may shift a person's name into a field that is not
 * marked as personal.
 */
export function mayBeShifted(diagnostics: readonly Diagnostic[]): boolean {
  return diagnostics.filter((diagnostic) => isError(diagnostic) && MISPLACED.includes(diagnostic.code)).length >= MANY;
}

/** In the order of the fields. */
export function cellsOfFields(scan: FluxScan, section: SectionName, text: string): string[] {
  const { cells, columns } = scan.cellsOf(section, text);
  return columns.map((column) => cells[column] ?? "");
}
