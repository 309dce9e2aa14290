import { plural, withThousands } from "../../runtime/characters.js";
import type { Diagnostic, Report } from "../../runtime/diagnostics.js";

export interface Group {
  first: Diagnostic;
  members: Diagnostic[];
  count: number;
}

/** Diagnostics of one cause in one field, in the order of their first. */
export function groupDiagnostics(diagnostics: readonly Diagnostic[]): Group[] {
  const groups = new Map<string, Group>();
  for (const diagnostic of diagnostics) {
    const { severity, code, section, field, message, count = 1 } = diagnostic;
    // Without a field, or for a normalization, only the message tells causes apart.
    const cause = field === null || code === "normalized" ? message.replace(/\d+/g, "") : "";
    const key = [severity, code, section, field, cause].join();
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

/** As in `footer field 2`. The body's fields go without their section. */
export function describeField({ section, field }: Diagnostic): string {
  const where = section && section !== "body" ? section.replace("Header", " header") : "";
  return [where, field !== null && `field ${field}`].filter(Boolean).join(" ");
}
