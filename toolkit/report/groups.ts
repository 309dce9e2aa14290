import type { Diagnostic, Report } from "gazflux/runtime";
import { MONTHS, plural, withThousands } from "../../runtime/internal.js";

export interface Group {
  first: Diagnostic;
  members: Diagnostic[];
  count: number;
}

const QUOTES_AND_FIELDS = /("[^"]*"|U\+\w+|fields? \d+(?: and \d+)?)/.source;
const FIGURES = new RegExp(`${QUOTES_AND_FIELDS}|-?\\b\\d[\\d.,:T-]*|${MONTHS.join("|")}`, "g");

/** A message less the figures that vary with the value. What it quotes and the fields that it cites are part of the cause. */
function causeIn(message: string): string {
  return message.replace(FIGURES, "$1");
}

/** Diagnostics of one cause in one field, in the order of their first. */
export function groupDiagnostics(diagnostics: readonly Diagnostic[]): Group[] {
  const groups = new Map<string, Group>();
  for (const diagnostic of diagnostics) {
    const { severity, code, section, recordType, field, message, count = 1 } = diagnostic;
    const key = [severity, code, section, recordType, field, causeIn(message)].join();
    const group = groups.get(key) ?? { first: diagnostic, members: [], count: 0 };
    group.members.push(diagnostic);
    group.count += count;
    groups.set(key, group);
  }
  return [...groups.values()];
}

export function describeCounts({ recordCount, rejectedCount, errorCount, warningCount }: Report): string {
  const withheld = rejectedCount > 0 ? [`${withThousands(rejectedCount)} withheld`] : [];
  return [
    plural(recordCount, "record"),
    ...withheld,
    plural(errorCount, "error"),
    plural(warningCount, "warning"),
  ].join(", ");
}

/** As in `footer field 2`. The body's fields go without their section, but with their record type. */
export function describeField({ section, recordType, field }: Diagnostic): string {
  const where = section && section !== "body" ? section.replace("Header", " header") : recordType;
  return [where, field !== null && `field ${field}`].filter(Boolean).join(" ");
}
