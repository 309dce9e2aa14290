import type { Database } from "../database/database.js";
import { relation } from "../sql.js";

/** The type of each column, in order. Empty if there is no such relation. */
export async function columnsOf(database: Database, name: string): Promise<Map<string, string>> {
  const rows = await database.query<{ name: string; type: string }>(
    `SELECT attname::text AS name, format_type(atttypid, atttypmod) AS type FROM pg_attribute
     WHERE attrelid = to_regclass($1) AND attnum > 0 AND NOT attisdropped ORDER BY attnum`,
    [relation(name)],
  );
  return new Map(rows.map((row) => [row.name, row.type]));
}
