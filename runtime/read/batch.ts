import type { Diagnostic, Reject } from "../diagnostics/diagnostic.js";

/** A run of valid records, and the faulty ones that come right after them. */
export interface Batch {
  records: object[];
  /** The line of each record. */
  lines: number[];
  /** By the record's index, for those that have any. */
  warnings: Map<number, Diagnostic[]>;
  rejects: Reject[];
  /** In a body of several types: the enclosing records of each, outermost first. */
  parents?: (readonly object[])[];
  /** An error of the whole file, such as a wrong total, was found at or before the batch's first record. */
  isAfterFailure?: boolean;
}

export function emptyBatch(): Batch {
  return { records: [], lines: [], warnings: new Map(), rejects: [] };
}
