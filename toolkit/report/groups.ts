import type { Diagnostic } from "gazflux/runtime";

export interface Group {
  first: Diagnostic;
  members: Diagnostic[];
  count: number;
}

/** A number, a date or a time. */
const FIGURE = /^-?\d[\d.,:T+Z-]*$/;

/**
 * The parameters that tell one cause from another, such as a cited field. Figures are left out, as they vary with the
 * value.
 */
function distinctParams({ params = {} }: Diagnostic): string {
  return JSON.stringify(params, (name, value: unknown) =>
    name !== "number" && typeof value !== "object" && FIGURE.test(String(value)) ? undefined : value,
  );
}

/** Groups the diagnostics that have the same cause and field, in order of first appearance. */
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
