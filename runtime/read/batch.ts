import type { Diagnostic, Reject } from "../diagnostics/diagnostic.js";

/** Consecutive sound records, and the faulty ones that come right after them. */
export interface Batch {
  records: object[];
  /** The line of each record. */
  lines: number[];
  /** By the record's index, for those that have any. */
  warnings: Map<number, Diagnostic[]>;
  rejects: Reject[];
  /** In a body of several types: the enclosing records of each, outermost first. */
  parents?: (readonly object[])[];
  /** The structure or a total was found wrong, at its first record or before. */
  isAfterFailure?: boolean;
}

export function emptyBatch(): Batch {
  return { records: [], lines: [], warnings: new Map(), rejects: [] };
}
