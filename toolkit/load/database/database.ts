import { MAX_WAIT_MINUTES } from "../../folder-lock.js";

/** One connection, to a server or to an embedded database. */
export interface Database {
  /** One statement, with `$1`, `$2`… Dates, `bigint` and `numeric` come as strings, so that none is shifted or rounded. */
  query<Row = Record<string, unknown>>(sql: string, parameters?: readonly unknown[]): Promise<Row[]>;
  close(): Promise<void>;
  /** @internal `target` is a table with its columns. The rows are in COPY's text format, where null is empty. */
  copy(target: string, rows: Uint8Array): Promise<void>;
  /** @internal What a server does by itself after a table has changed. */
  tidy?(table: string): Promise<void>;
  /** @internal Fails the statement that is under way, if there is one. */
  cancel?(): Promise<void>;
  /** @internal Matches each character that its encoding lacks. Undefined if it has them all. */
  lacks?: RegExp | undefined;
}

/** The ids of `bigint`, `date`, `timestamp` and `timestamptz`. */
export const TYPES_READ_AS_TEXT: readonly number[] = [20, 1082, 1114, 1184];

/** An error that PostgreSQL itself gave. */
export interface SqlError extends Error {
  code: string;
  severity: string;
  detail?: string | undefined;
  where?: string | undefined;
}

export function isSqlError(error: unknown): error is SqlError {
  return error instanceof Error && "severity" in error && "code" in error;
}

export function describeSqlError({ message, detail }: SqlError): string {
  return detail ? `${message} (${detail.replaceAll("\n", "; ")})` : message;
}

/** "gazf" in ASCII. */
const LOCK = 0x67617a66;

/** A server's own limits are meant for queries, and would cut a large file or a wait for its turn. Not every version has each. */
const OWN_TIMEOUTS = `SELECT set_config(name, setting, true)
  FROM (VALUES ('lock_timeout', '${MAX_WAIT_MINUTES}min'), ('statement_timeout', '0'), ('transaction_timeout', '0'),
    ('idle_in_transaction_session_timeout', '0')) AS wanted (name, setting)
  WHERE current_setting(name, true) IS NOT NULL`;

/** Loads take turns, one transaction at a time, so that each sees all that the others did. */
export async function inTransaction<Result>(database: Database, work: () => Promise<Result>): Promise<Result> {
  await database.query("BEGIN ISOLATION LEVEL READ COMMITTED");
  try {
    await database.query(OWN_TIMEOUTS);
    await database.query(`SELECT pg_advisory_xact_lock(${LOCK})`);
    const result = await work();
    await database.query("COMMIT");
    return result;
  } catch (error) {
    await database.query("ROLLBACK").catch(() => {
      throw new Error(`the connection to the database was lost: ${(error as Error).message}; run the load again`);
    });
    throw error;
  }
}
