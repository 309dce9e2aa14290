import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Diagnostic, Spec } from "gazflux/runtime";
import type { FluxScan, LineCells } from "gazflux/tools";
import Handlebars from "handlebars";
import { packageRoot } from "../../generator/package-files.js";
import { DEFAULT_MAX_DIAGNOSTICS, plural, printable, shorten } from "../../runtime/internal.js";
import { Spool } from "../../toolkit/spool.js";
import { describeCounts, describeField, groupDiagnostics } from "./groups.js";
import { remedyFor } from "./remedies.js";
import type { ReportFormat } from "./report-format.js";

const MAX_LINE_SHOWN = 2000;

/** The table of files is written as they are read; their sections, which come below it, are set aside until then. */
export function htmlReport(maxLines: number | undefined): ReportFormat {
  const [top, middle = "", bottom = ""] = template("report").split(/\{\{\w+\}\}\r?\n/);
  const row = Handlebars.compile(template("report-row"));
  const section = Handlebars.compile(template("report-section"));
  const sections = new Spool();
  let index = 0;
  return {
    start: top,
    async flux(scan, file) {
      const data = { ...(await describeFlux(scan, file, maxLines)), index: index++ };
      sections.add(section(data));
      return row(data);
    },
    *end() {
      yield middle;
      yield* sections.texts();
      yield bottom;
    },
  };
}

async function describeFlux(scan: FluxScan, file: string, maxLines = DEFAULT_MAX_DIAGNOSTICS): Promise<object> {
  const texts = new Map<number | null, string>();
  for await (const { rejects } of scan.batches()) {
    for (const { line, text } of rejects) if (texts.size < maxLines) texts.set(line, shorten(text, MAX_LINE_SHOWN));
  }
  for (const name of ["serviceHeader", "functionalHeader", "footer"] as const) {
    const part = scan.lineOf(name);
    if (part) texts.set(part.line, shorten(part.text, MAX_LINE_SHOWN));
  }
  const { report } = scan;
  const occurrence = ({ section, line, field, value, message }: Diagnostic): object => {
    const text = texts.get(line);
    const quoted = text === undefined ? undefined : aroundCell(scan.cellsOf(section, text), field);
    return { line, message: printable(message), value: value && printable(value), quoted };
  };
  const groups = groupDiagnostics(report.diagnostics).map(({ first, members, count }) => ({
    severity: first.severity,
    code: first.code,
    subject: [describeField(first), labelOf(scan.spec, first)].filter(Boolean).join(", "),
    count: plural(count, "time"),
    remedy: remedyFor(first),
    occurrences: members.map(occurrence),
  }));
  groups.sort((a, b) => a.severity.localeCompare(b.severity));
  return { ...report, file: printable(file), title: scan.spec?.title, counts: describeCounts(report), groups };
}

function labelOf(spec: Spec | null, { section, recordType, name }: Diagnostic): string | undefined {
  const table = spec?.recordTypes?.find((type) => type.recordType === recordType) ?? (section && spec?.[section]);
  return table?.fields.find((field) => field.name === name)?.label;
}

/** A line in three pieces, of which the middle one is marked. */
function aroundCell({ cells, columns, separator }: LineCells, field: number | null): object {
  const column = columns[(field ?? 0) - 1] ?? -1;
  const shown = cells.map(printable);
  if (shown[column] === undefined) return { before: shown.join(separator) };
  return {
    before: [...shown.slice(0, column), ""].join(separator),
    marked: [shown[column]],
    after: ["", ...shown.slice(column + 1)].join(separator),
  };
}

function template(name: string): string {
  return readFileSync(join(packageRoot, "cli", "templates", `${name}.html.hbs`), "utf8");
}
