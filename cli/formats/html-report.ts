import { readFileSync } from "node:fs";
import { join } from "node:path";
import Handlebars from "handlebars";
import { packageRoot } from "../../generator/package-files.js";
import { plural, printable, shorten } from "../../runtime/characters.js";
import type { Diagnostic } from "../../runtime/diagnostics.js";
import { DEFAULT_MAX_DIAGNOSTICS } from "../../runtime/kept-diagnostics.js";
import type { Scan } from "../../runtime/read/scan.js";
import { describeCounts, describeField, groupDiagnostics } from "./groups.js";
import { remedyFor } from "./remedies.js";

const MAX_LINE_SHOWN = 2000;

/** Reads a flux to its end, and returns its part of the page. */
export async function collectHtmlSection(
  scan: Scan,
  file: string,
  maxLines = DEFAULT_MAX_DIAGNOSTICS,
): Promise<object> {
  const texts = new Map<number | null, string>();
  for await (const { rejects } of scan.batches()) {
    for (const { line, text } of rejects) if (texts.size < maxLines) texts.set(line, shorten(text, MAX_LINE_SHOWN));
  }
  for (const part of Object.values(scan.envelope))
    if (part) texts.set(part.line.number, shorten(part.line.text, MAX_LINE_SHOWN));
  const { report, separator } = scan;
  const occurrence = ({ section, line, field, value, message }: Diagnostic): object => {
    const text = texts.get(line);
    const cells =
      text === undefined
        ? undefined
        : scan.split(text).map((cell, index) => ({
            text: printable(cell),
            marked: field !== null && index === scan.columnOf(section, field),
          }));
    return { line, message: printable(message), value: value && printable(value), cells, separator };
  };
  const groups = groupDiagnostics(report.diagnostics).map(({ first, members, count }) => ({
    severity: first.severity,
    code: first.code,
    subject: [
      describeField(first),
      first.name && first.section && scan.spec?.[first.section]?.fields[(first.field ?? 0) - 1]?.label,
    ]
      .filter(Boolean)
      .join(", "),
    count: plural(count, "time"),
    remedy: remedyFor(first),
    occurrences: members.map(occurrence),
  }));
  groups.sort((a, b) => a.severity.localeCompare(b.severity));
  return { ...report, file: printable(file), title: scan.spec?.title, counts: describeCounts(report), groups };
}

export function formatHtmlReport(files: readonly object[]): string {
  return Handlebars.compile(readFileSync(join(packageRoot, "cli", "templates", "report.html.hbs"), "utf8"))({ files });
}
