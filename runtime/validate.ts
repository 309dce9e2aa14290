import { DEFAULT_MAX_DIAGNOSTICS } from "./diagnostic-log.js";
import type { Report } from "./diagnostics.js";
import type { Source } from "./input/source.js";
import type { ValidateOptions } from "./read/options.js";
import { scanEach } from "./read/scan.js";
import type { Catalog } from "./spec.js";

/** For an archive of several fluxes the report covers them all, and each diagnostic names its `file`. */
export async function validateFlux(catalog: Catalog, source: Source, options: ValidateOptions = {}): Promise<Report> {
  let total: Report | undefined;
  for await (const scan of scanEach(catalog, source, options)) {
    const report = await scan.drain();
    if (scan.fluxCount > 1) for (const diagnostic of report.diagnostics) diagnostic.file = scan.entry ?? "";
    total = total ? merge(total, report, options.maxDiagnostics ?? DEFAULT_MAX_DIAGNOSTICS) : report;
  }
  return total as Report;
}

function merge(a: Report, b: Report, capacity: number): Report {
  const diagnostics = [...a.diagnostics, ...b.diagnostics];
  return {
    spec: a.spec === b.spec ? a.spec : null,
    valid: a.valid && b.valid,
    recordCount: a.recordCount + b.recordCount,
    rejectedCount: a.rejectedCount + b.rejectedCount,
    errorCount: a.errorCount + b.errorCount,
    warningCount: a.warningCount + b.warningCount,
    omittedCount: a.omittedCount + b.omittedCount + diagnostics.splice(capacity).length,
    diagnostics,
  };
}
