import { causeKeyOf, type Diagnostic } from "./diagnostic.js";

export interface Group {
  first: Diagnostic;
  members: Diagnostic[];
  count: number;
}

/** Groups the diagnostics that have the same cause and field, in order of first appearance. */
export function groupDiagnostics(diagnostics: readonly Diagnostic[]): Group[] {
  const groups = new Map<string, Group>();
  for (const diagnostic of diagnostics) {
    const { count = 1, omitted = 0 } = diagnostic;
    const key = causeKeyOf(diagnostic);
    const group = groups.get(key) ?? { first: diagnostic, members: [], count: 0 };
    group.members.push(diagnostic);
    group.count += count + omitted;
    groups.set(key, group);
  }
  return [...groups.values()];
}
