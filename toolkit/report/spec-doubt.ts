import type { Diagnostic, Report } from "gazflux/runtime";
import { groupDiagnostics, isDamage, isError } from "../../runtime/internal.js";

const LEAST_LINES = 3;
const NEARLY_ALL = 0.9;

/** Whether nearly every line fails for one cause. The spec is then likelier to be wrong than the file. */
export function failsAlike({ recordCount, rejectedCount, diagnostics }: Report): boolean {
  const least = Math.max(LEAST_LINES, NEARLY_ALL * (recordCount + rejectedCount));
  if (rejectedCount < least || diagnostics.some(({ code }) => code === "archive")) return false;
  const faults = groupDiagnostics(
    diagnostics.filter((one) => isError(one) && one.section === "body" && !isDamage(one)),
  );
  // Each record type has its own fields, and a withheld parent takes its lines with it.
  const isAlike = (one: Diagnostic, other: Diagnostic): boolean =>
    other.code === "orphan" ||
    (one.code === other.code && (one.field === other.field || one.recordType !== other.recordType));
  return faults.some(
    ({ first: one }) =>
      one.code !== "orphan" &&
      faults.reduce((sum, { first, count }) => sum + (isAlike(one, first) ? count : 0), 0) >= least,
  );
}
