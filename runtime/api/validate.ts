import type { Report } from "../diagnostics/diagnostic.js";
import { KeptDiagnostics } from "../diagnostics/kept-diagnostics.js";
import type { Source } from "../input/source.js";
import type { ValidateOptions } from "../read/options.js";
import { drain } from "../read/report.js";
import { scanSource } from "../read/scan-source.js";
import type { Catalog } from "../spec/spec.js";

const COUNTS = ["recordCount", "rejectedCount", "skippedCount", "errorCount", "warningCount", "omittedCount"] as const;

export interface Validate {
  /** Reports every fault. Bad content never throws. */
  (source: Source, options?: ValidateOptions): Promise<Report>;
}

/** For an archive of several fluxes the report covers them all, and each diagnostic names its `file`. */
export function validator(catalog: Catalog): Validate {
  return async (source, options = {}) => {
    const kept = new KeptDiagnostics(options.maxDiagnostics);
    let total: Report | undefined;
    for await (const scan of scanSource(catalog, source, options)) {
      const report = await drain(scan);
      for (const diagnostic of report.diagnostics) {
        if (scan.fluxCount > 1) diagnostic.file = scan.entry ?? "";
        kept.add(diagnostic);
      }
      total = total ? merge(total, report) : report;
    }
    const report = total as Report;
    return { ...report, omittedCount: report.omittedCount + kept.omittedCount, diagnostics: kept.list };
  };
}

function merge(total: Report, report: Report): Report {
  for (const key of COUNTS) total[key] += report[key];
  return { ...total, spec: total.spec === report.spec ? total.spec : null, valid: total.valid && report.valid };
}
