import type { Diagnostic, Report } from "gazflux/runtime";
import { plural, printable, shorten } from "../../runtime/internal.js";
import { describeCounts, describeField, type Group, groupDiagnostics } from "../../toolkit/report/groups.js";
import { remedyFor } from "../../toolkit/report/remedies.js";
import type { Paint } from "../terminal.js";
import type { ReportFormat } from "./report-format.js";

const LISTED_REPEATS = 5;

export function textReport(paint: Paint): ReportFormat {
  let count = 0;
  let valid = 0;
  return {
    async flux(scan, path) {
      const report = await scan.drain();
      count++;
      if (report.valid) valid++;
      return `${formatReport(scan.labelIn(path), report, paint)}\n`;
    },
    end: () => (count > 1 ? [`${plural(count, "file")}: ${valid} valid, ${count - valid} not\n`] : []),
  };
}

export function formatReport(file: string, report: Report, paint: Paint): string {
  const omitted =
    report.omittedCount > 0
      ? [`${plural(report.omittedCount, "more diagnostic")} not listed; --max-diagnostics raises the limit`]
      : [];
  return [...formatDiagnostics(file, report.diagnostics, paint), ...omitted, formatSummary(file, report, paint)].join(
    "\n",
  );
}

function formatSummary(file: string, report: Report, paint: Paint): string {
  const verdict = report.valid
    ? paint("green", "valid")
    : paint("red", report.errorCount > 0 ? "invalid" : "failed on warnings (--strict)");
  return `${printable(file)}: ${verdict}${report.spec ? ` (${report.spec})` : ""}: ${describeCounts(report)}`;
}

export function formatDiagnostics(file: string, diagnostics: readonly Diagnostic[], paint: Paint): string[] {
  return groupDiagnostics(diagnostics).flatMap((group) => {
    const { first } = group;
    const place = printable(first.line === null ? file : `${file}:${first.line}`);
    const severity = paint(first.severity === "error" ? "red" : "yellow", first.severity);
    const subject = describeField(first);
    const details = [
      first.value && `found: ${first.masked ? "(masked; --show-personal shows it)" : quoted(first.value, 120)}`,
      describeRepeats(group),
      `fix: ${remedyFor(first)}`,
    ];
    const heading = `${paint("bold", place)}: ${severity}: ${subject && `${subject}, `}${printable(first.message)} ${paint("dim", `[${first.code}]`)}`;
    return [heading, ...details.flatMap((detail) => (detail ? `    ${detail}` : []))];
  });
}

function describeRepeats({ first, members, count }: Group): string | undefined {
  if (count === 1) return undefined;
  const listed = members.slice(1, LISTED_REPEATS + 1).filter(({ line }) => line !== null);
  const places = listed.map(
    ({ line, value, masked }) =>
      `line ${line}${value && !masked && value !== first.value ? ` (${quoted(value, 24)})` : ""}`,
  );
  return `${plural(count, "time")} in all${places.length > 0 ? `, also at ${places.join(", ")}${members.length > listed.length + 1 ? "…" : ""}` : ""}`;
}

function quoted(value: string, length: number): string {
  return `"${printable(shorten(value, length))}"`;
}
