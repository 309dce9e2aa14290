// The doubts that a load has raised: those that its keys have now, and did not have without its files.

import type { DoubtKind } from "gazflux/runtime";
import type { Database } from "./database/database.js";
import type { RaisedDoubt } from "./results.js";
import { type Branch, branchesOf, judgedLines, keyColumnsOf } from "./schema/judged-lines.js";
import type { Table } from "./schema/shapes.js";
import { doubtViewOf } from "./schema/views.js";
import { relation } from "./sql.js";

export async function raisedDoubts(
  database: Database,
  table: Table,
  fileIds: readonly number[],
): Promise<RaisedDoubt[]> {
  const view = doubtViewOf(table);
  if (!table.views[view]) return [];
  const isNew = `file_id = ANY ('{${fileIds.join()}}')`;
  const doubtsIn = (condition: string): string =>
    branchesOf(table)
      .map((branch) => {
        const lines = judgedLines(
          table,
          branch,
          `(SELECT * FROM (${linesOfKeys(table, branch, isNew)}) AS own WHERE ${condition})`,
        );
        return `SELECT file_id, line, doubt FROM (${lines}) AS lines WHERE doubt IS NOT NULL`;
      })
      .join(" UNION ALL ");
  // Compiling this query takes longer than running it.
  await database.query("SET LOCAL jit = off");
  const rows = await database.query<{ doubt: DoubtKind; file: string; line: number; count: number }>(
    `SELECT doubt, path AS file, min(line) AS line, count(*)::integer AS count
     FROM ((${doubtsIn("true")}) EXCEPT (${doubtsIn(`NOT ${isNew}`)})) AS raised JOIN gazflux.flux_file ON id = file_id
     GROUP BY id, doubt ORDER BY id, min(line)`,
  );
  return rows.map((row) => ({ ...row, view }));
}

/** Every line that may share its key with a new one. A key with an empty field is equal to nothing in SQL. */
function linesOfKeys(table: Table, { identity }: Branch, isNew: string): string {
  const lines = relation(table.name);
  if (!identity) return `SELECT * FROM ${lines} WHERE ${isNew}`;
  const key = keyColumnsOf(table, identity);
  const hasEmptyField = key.map((column) => `${column} IS NULL`).join(" OR ");
  return `SELECT * FROM ${lines} WHERE (${key.join(", ")}) IN (SELECT ${key.join(", ")} FROM ${lines} WHERE ${isNew})
    UNION ALL SELECT * FROM ${lines} WHERE (${hasEmptyField}) AND EXISTS (SELECT FROM ${lines} WHERE ${isNew} AND (${hasEmptyField}))`;
}
