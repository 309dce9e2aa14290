import type { Report } from "../diagnostics/diagnostic.js";
import type { ReadOptions } from "./options.js";
import type { Scan } from "./scan.js";

/** The report on what was read so far. */
export function reportOf({ spec, log, body, context }: Scan): Report {
  return {
    spec: spec?.id ?? null,
    valid: !log.failed,
    recordCount: body?.recordCount ?? 0,
    rejectedCount: body?.rejectedCount ?? 0,
    skippedCount: context.skipped.count,
    errorCount: log.errorCount,
    warningCount: log.warningCount,
    omittedCount: log.omittedCount,
    diagnostics: log.diagnostics,
  };
}

/** Reads to the end for the report alone. */
export async function drain(scan: Scan): Promise<Report> {
  for await (const _ of scan.batches());
  return reportOf(scan);
}

/** Throws if the scan found an error. With `onReject`, the errors of single records do not count. */
export function throwIfFailed({ log }: Scan, { onReject }: ReadOptions): void {
  if (onReject ? log.failedBeyondRecords : log.failed) throw log.toError();
}
