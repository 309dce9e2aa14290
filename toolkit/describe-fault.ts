import type { Report } from "gazflux/runtime";
import { fileErrorsFirst, isError, plural } from "../runtime/internal.js";

/** Why a flux that failed is not taken. */
export function describeFailure(report: Report): string {
  return describeFault(report) ?? `${plural(report.warningCount, "warning")}, in a strict run`;
}

/** An error of the whole file goes first: a cut file matters more than its last, broken line. */
export function describeFault({ diagnostics, errorCount }: Report): string | undefined {
  const main = fileErrorsFirst(diagnostics).find(isError);
  if (!main) return undefined;
  return `${main.line === null ? "" : `line ${main.line}: `}${main.message} (${main.code}${errorCount > 1 ? `, and ${plural(errorCount - 1, "more error")}` : ""})`;
}
