import type { Database } from "../database/database.js";
import { relation } from "../sql.js";
import type { Change } from "./locks.js";
import { columnsOf } from "./stored-columns.js";
import type { View } from "./views.js";

/**
 * Replaces a view in place where it can, so that users' own views on it keep working. Otherwise it makes the view
 * again, and restores its grants.
 */
export class ViewKeeper {
  private readonly database: Database;
  private readonly change: Change;
  private readonly grants = new Map<string, { sql: string }[]>();

  constructor(database: Database, change: Change) {
    this.database = database;
    this.change = change;
  }

  async drop(name: string): Promise<void> {
    const grants = await this.database.query<{ sql: string }>(
      `SELECT format('GRANT %s ON %s TO %s%s', privilege_type, $1::text,
         CASE grantee WHEN 0 THEN 'PUBLIC' ELSE grantee::regrole::text END,
         CASE WHEN is_grantable THEN ' WITH GRANT OPTION' END) AS sql
       FROM pg_class, aclexplode(relacl) WHERE oid = to_regclass($1)`,
      [relation(name)],
    );
    if (grants.length > 0) this.grants.set(name, grants);
    await this.change(`DROP VIEW IF EXISTS ${relation(name)}`);
  }

  async ensure(name: string, { sql, columns }: View, oldSql: string | undefined): Promise<void> {
    const existing = [...(await columnsOf(this.database, name)).keys()];
    if (existing.length > 0 && sql === oldSql) return;
    // One that gazflux did not make is the user's: creating it then fails, and says so.
    if (oldSql && existing.some((column, index) => column !== columns[index])) await this.drop(name);
    await this.change(`CREATE ${oldSql ? "OR REPLACE " : ""}VIEW ${relation(name)} AS ${sql}`);
    for (const grant of this.grants.get(name) ?? []) await this.database.query(grant.sql);
  }
}
