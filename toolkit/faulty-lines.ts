// How far the cells of a faulty line can be taken for its fields.

import type { Diagnostic } from "gazflux/runtime";
import { type FluxScan, isError, type SectionName } from "gazflux/tools";

const UNSPLIT = ["field-count", "quote", "line-length", "unknown-record"];
/** Each of these says that a cell is not at all what its field holds. */
const MISPLACED = ["required", "invalid-number", "invalid-date", "unknown-code", "pattern"];
const MANY = 5;

/** Nobody can say which cell is which field. `diagnostics` are the line's. */
export function isUnsplit(diagnostics: readonly Diagnostic[]): boolean {
  return diagnostics.some(({ code }) => UNSPLIT.includes(code));
}

/** A separator too many and one too few leave the count right, and a name in a field that is not marked as personal. */
export function mayBeShifted(diagnostics: readonly Diagnostic[]): boolean {
  return diagnostics.filter((diagnostic) => isError(diagnostic) && MISPLACED.includes(diagnostic.code)).length >= MANY;
}

/** In the order of the fields. */
export function cellsOfFields(scan: FluxScan, section: SectionName, text: string): string[] {
  const { cells, columns } = scan.cellsOf(section, text);
  return columns.map((column) => cells[column] ?? "");
}
