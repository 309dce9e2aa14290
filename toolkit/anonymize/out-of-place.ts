// A personal value may have moved into a field that is not personal, and may even be valid there.

import type { Field } from "gazflux/runtime";
import { isNearMiss, trimSpaces } from "../../runtime/internal.js";

/** What is known of a cell and its line. A line is suspect if it has several faults. */
export interface CellState {
  isFaulty: boolean;
  isSuspect: boolean;
}

/** Whether nothing shows that this cell is its field's own. */
export function isOutOfPlace(field: Field, cell: string, { isFaulty, isSuspect }: CellState): boolean {
  const takesAnything = field.kind === "text" || (field.kind === "openCode" && !field.codes?.has(trimSpaces(cell)));
  if (!takesAnything && !isFaulty) return false;
  // On a suspect line, only a value that is like its field's examples is still trusted.
  return (isSuspect && (isFaulty || !field.examples)) || !isNearMiss(field, cell);
}
