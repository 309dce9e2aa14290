// A table's views of what is in force and of what is in doubt, and the indexes that they need.

import { createHash } from "node:crypto";
import { identifier } from "../sql.js";
import { branchesOf, judgedLines, keyColumnsOf } from "./judged-lines.js";
import type { Table } from "./shapes.js";

export interface View {
  sql: string;
  columns: readonly string[];
}

export const DOUBT = "doubt";

export function currentViewOf({ name }: Table): string {
  return `${name}_current`;
}

export function doubtViewOf({ name }: Table): string {
  return `${name}_doubt`;
}

/**
 * `columns` are all of the table's, in order. `shown` are those that its `_current` view has so far: a view that others
 * depend on can only gain columns at its end, so `doubt` keeps its place once it has one.
 */
export function viewsOf(table: Table, columns: readonly string[], shown: readonly string[]): Record<string, View> {
  const branches = branchesOf(table);
  if (!branches.some(({ identity }) => identity)) return {};
  const viewOf = (own: readonly string[], condition: string): View => ({
    sql: branches
      .map(
        (branch) =>
          `SELECT ${own.map(identifier).join(", ")} FROM (${judgedLines(table, branch)}) AS lines WHERE ${condition}`,
      )
      .join("\nUNION ALL\n"),
    columns: own,
  });
  const place = shown.includes(DOUBT) ? shown.indexOf(DOUBT) : columns.length;
  return {
    [currentViewOf(table)]: viewOf(columns.toSpliced(place, 0, DOUBT), "_in_force"),
    [doubtViewOf(table)]: viewOf([DOUBT, ...columns], "doubt IS NOT NULL"),
  };
}

/** The columns of each key, under a name that changes with them. */
export function indexesOf(table: Table): Record<string, string> {
  const keys = branchesOf(table).flatMap(({ identity }) => (identity ? keyColumnsOf(table, identity).join(", ") : []));
  const nameOf = (key: string): string =>
    `${table.name}_key_${createHash("sha256").update(key).digest("hex").slice(0, 6)}`;
  return Object.fromEntries(keys.map((key) => [nameOf(key), key]));
}
