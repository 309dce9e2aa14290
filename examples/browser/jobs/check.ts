// Every flux of every file: what it is, its verdict and its faults.

import type { Diagnostic, Report } from "gazflux";
import { explain } from "gazflux/report";
import { type FluxScan, isError } from "gazflux/tools";
import type { ChosenFile, Flux, Table } from "../messages.js";
import { CHANGED, fluxesIn, isReadable } from "./reading.js";

const FAULT_COLUMNS = ["Line", "Field", "Value", "Cause", "Remedy", "Code"];

export async function check(files: ChosenFile[]): Promise<Flux[]> {
  const fluxes: Flux[] = [];
  for (const [index, chosen] of files.entries()) {
    const first = fluxes.length;
    const add = (
      label: string,
      known: Pick<Flux, "verdict" | "content"> & Partial<Flux>,
      rows: Table["rows"] = [],
    ): void => {
      const faults = { flux: fluxes.length, columns: FAULT_COLUMNS, rows };
      fluxes.push({
        place: [index, fluxes.length - first],
        label,
        facts: [],
        withheldCount: 0,
        distrust: undefined,
        faults,
        ...known,
      });
    };
    try {
      for await (const scan of fluxesIn(chosen)) {
        const report = await scan.drain();
        const label = scan.labelIn(chosen.path);
        if (isUnrelated(chosen, scan)) add(label, { verdict: "aside", content: "It is no flux." });
        else add(label, describeFlux(scan, report), report.diagnostics.map(faultRow));
      }
    } catch (error) {
      if (await isReadable(chosen)) throw error;
    }
    if (await isReadable(chosen)) continue;
    fluxes.length = first;
    add(chosen.path, { verdict: "unreadable", content: `It ${CHANGED}.` });
  }
  return fluxes;
}

/** As on the command line, a folder may hold other things. */
function isUnrelated({ path }: ChosenFile, scan: FluxScan): boolean {
  return path.includes("/") && !/\.(csv|zip)$/i.test(path) && !scan.spec && scan.identity.sequence === undefined;
}

function describeFlux(
  scan: FluxScan,
  report: Report,
): Pick<Flux, "facts" | "verdict" | "content" | "withheldCount" | "distrust"> {
  const { created = "", contract = "", sequence = "" } = scan.identity;
  const { valid, recordCount, rejectedCount, errorCount, warningCount, omittedCount, diagnostics } = report;
  const isDamaged = diagnostics.some(({ code }) => code === "archive");
  return {
    facts: [scan.spec?.title ?? "", created.replace("T", " "), contract, String(sequence)],
    verdict: !valid ? "invalid" : warningCount > 0 ? "doubtful" : "valid",
    content: `records: ${recordCount}, withheld: ${rejectedCount}, errors: ${errorCount}, warnings: ${warningCount}${omittedCount ? ` (${omittedCount} not listed)` : ""}`,
    withheldCount: rejectedCount,
    distrust: isDamaged
      ? "The archive is damaged: any of these values may be wrong."
      : scan.failedBeyondRecords
        ? "The flux fails as a whole: do not rely on its records."
        : undefined,
  };
}

function faultRow(diagnostic: Diagnostic): Table["rows"][number] {
  const { severity, line, field, value, code, count = 1 } = diagnostic;
  const { message, remedy } = explain(diagnostic, { audience: "page" });
  const texts = [
    line,
    field,
    value,
    count > 1 ? `${message} (${count} times)` : message,
    remedy,
    `${severity}: ${code}`,
  ];
  return {
    kind: isError(diagnostic) ? "error" : "warning",
    cells: texts.map((text) => ({ text: String(text ?? "") })),
  };
}
