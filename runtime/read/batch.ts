import type { Diagnostic, Reject } from "../diagnostics/diagnostic.js";
import type { Section } from "../tables/layout.js";

/** How a line was read. Its type and its counts may depend on the lines above it, so its text alone cannot tell. */
export interface LineForm {
  table: Section;
  /** One for each repeat. Undefined if the line could not be split into its fields. */
  counts: readonly number[] | undefined;
}

/** A run of valid records, and the faulty ones that come right after them. */
export interface Batch {
  records: object[];
  /** The line of each record. */
  lines: number[];
  /** By the record's index, for those that have any. */
  warnings: Map<number, Diagnostic[]>;
  rejects: Reject[];
  /** One for each reject. */
  rejectForms?: LineForm[];
  /** In a body of several types: the enclosing records of each, outermost first. */
  parents?: (readonly object[])[];
  /** An error of the whole file, such as a wrong total, was found at or before the batch's first record. */
  isAfterFailure?: boolean;
}

export function emptyBatch(): Batch {
  return { records: [], lines: [], warnings: new Map(), rejects: [] };
}
