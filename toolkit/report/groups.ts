import type { Diagnostic } from "gazflux/runtime";

export interface Group {
  first: Diagnostic;
  members: Diagnostic[];
  count: number;
}

/** A number, a date or a time. */
const FIGURE = /^-?\d[\d.,:T+Z-]*$/;

/** The parameters that make another cause, such as a cited field. Figures vary with the value, and do not. */
function distinctParams({ params = {} }: Diagnostic): string {
  return JSON.stringify(params, (name, value: unknown) =>
    name !== "number" && typeof value !== "object" && FIGURE.test(String(value)) ? undefined : value,
  );
}

/** Diagnostics of one cause in one field, in the order of their first. */
export function groupDiagnostics(diagnostics: readonly Diagnostic[]): Group[] {
  const groups = new Map<string, Group>();
  for (const diagnostic of diagnostics) {
    const { severity, id, section, recordType, field, count = 1 } = diagnostic;
    const key = [severity, id, section, recordType, field, distinctParams(diagnostic)].join();
    const group = groups.get(key) ?? { first: diagnostic, members: [], count: 0 };
    group.members.push(diagnostic);
    group.count += count;
    groups.set(key, group);
  }
  return [...groups.values()];
}
