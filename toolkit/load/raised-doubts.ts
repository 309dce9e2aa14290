// The doubts that a load has raised: those that its keys have now, and did not have without its files.

import type { DoubtKind } from "../../runtime/internal.js";
import type { Database } from "./database/database.js";
import type { RaisedDoubt } from "./results.js";
import { breaksCalculation } from "./schema/calculations.js";
import { type Branch, branchesOf, factsOfLine, judgedLines, keyColumnsOf } from "./schema/judged-lines.js";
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
  const branches = branchesOf(table);
  const suspects = branches.map((branch, rank) => `suspect_${rank} AS (${suspectLines(table, branch, isNew)})`);
  const doubtsIn = (condition: string): string =>
    branches
      .map((branch, rank) => judgedLines(table, branch, `(SELECT * FROM suspect_${rank} WHERE ${condition})`))
      .map((lines) => `SELECT file_id, line, doubt FROM (${lines}) AS lines WHERE doubt IS NOT NULL`)
      .join(" UNION ALL ");
  // Compiling this query takes longer than running it.
  await database.query("SET LOCAL jit = off");
  const rows = await database.query<{ doubt: DoubtKind; file: string; line: number; count: number }>(
    `WITH ${suspects.join(", ")}
     SELECT doubt, path AS file, min(line) AS line, count(*)::integer AS count
     FROM ((${doubtsIn("true")}) EXCEPT (${doubtsIn(`NOT ${isNew}`)})) AS raised JOIN gazflux.flux_file ON id = file_id
     GROUP BY id, doubt ORDER BY id, min(line)`,
  );
  return rows.map((row) => ({ ...row, view }));
}

/**
 * Every line of the keys where a new line could raise a doubt. Most new lines cannot: each is an original, alone under its
 * key, from a file that had no warning.
 */
function suspectLines(table: Table, { identity }: Branch, isNew: string): string {
  const lines = relation(table.name);
  const breaking = (columns: string): string => `SELECT ${columns} FROM ${lines} AS own
    JOIN (SELECT id AS _id, spec AS _spec FROM gazflux.flux_file WHERE warning_count > 0) AS warned ON _id = file_id
    WHERE ${isNew} AND ${breaksCalculation(table) ?? "false"}`;
  if (!identity) return breaking("own.*");
  const columns = keyColumnsOf(table, identity);
  const key = columns.join(", ");
  const hasSameKey = columns.map((column) => `other.${column} = own.${column}`).join(" AND ");
  const suspectKeys = `${breaking(key)}
    UNION SELECT ${key} FROM ${lines} WHERE ${isNew} AND ${factsOfLine(table, identity).action} <> 'original'
    UNION SELECT ${key} FROM ${lines} AS own
      WHERE ${isNew} AND EXISTS (SELECT FROM ${lines} AS other WHERE ${hasSameKey} AND other.ctid <> own.ctid)`;
  // A key with an empty field is equal to nothing in SQL.
  const hasEmptyField = columns.map((column) => `${column} IS NULL`).join(" OR ");
  return `SELECT * FROM ${lines} WHERE (${key}) IN (${suspectKeys})
    UNION ALL SELECT * FROM ${lines} WHERE (${hasEmptyField}) AND EXISTS (SELECT FROM ${lines} WHERE ${isNew} AND (${hasEmptyField}))`;
}
