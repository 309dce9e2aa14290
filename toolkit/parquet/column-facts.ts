// What a file's metadata says of its columns, and whether two files can be read as one table.

import type { Column } from "./columns.js";

export const COLUMNS_KEY = "gazflux.columns";

export interface ColumnFact {
  /** For a member of a list of objects: `list.member`. */
  name: string;
  type: string;
  label: string;
  unit?: string | undefined;
}

export function factsOfColumns(columns: readonly Column[], prefix = ""): ColumnFact[] {
  return columns.flatMap(({ name, label, unit, isList, type }) => [
    { name: prefix + name, type: ("put" in type ? type.name : "STRUCT") + (isList ? "[]" : ""), label, unit },
    ...("put" in type ? [] : factsOfColumns(type, `${name}.`)),
  ]);
}

/** The columns of all that a table holds so far. An engine would round, or add kWh to MWh, and say nothing. */
export class TableFacts {
  private readonly known = new Map<string, ColumnFact & { file: string }>();

  list(): ColumnFact[] {
    return [...this.known.values()].map(({ file: _, ...fact }) => fact);
  }

  add(facts: readonly ColumnFact[], file: string): void {
    for (const fact of facts) {
      const old = this.known.get(fact.name);
      if (!old || (fact.unit && !old.unit)) this.known.set(fact.name, { ...fact, file });
    }
  }

  /** In words. Undefined if there is none. */
  disagreementWith(facts: readonly ColumnFact[]): string | undefined {
    for (const { name, type, unit } of facts) {
      const old = this.known.get(name);
      const alike = old ?? [...this.known.values()].find((other) => other.name.toLowerCase() === name.toLowerCase());
      if (alike !== old) return `its column ${name} differs only by letter case from ${alike?.name} in ${alike?.file}`;
      if (old && old.type !== type) return `its column ${name} is ${type}, but ${old.type} in ${old.file}`;
      if (unit && old?.unit && old.unit !== unit)
        return `its column ${name} is in ${unit}, but in ${old.unit} in ${old.file}`;
    }
    return undefined;
  }
}
