// Changing a table that people are reading. A reader locks the view and then the table, so a migration does too. It
// never waits long while it holds a lock: it lets go of all, and starts again.

import { setTimeout as sleep } from "node:timers/promises";
import { abortable } from "../../../runtime/internal.js";
import { MAX_WAIT_MINUTES, type WaitOptions } from "../../folder-lock.js";
import { type Database, inTransaction, isSqlError } from "../database/database.js";
import { relation } from "../sql.js";
import { columnsOf } from "./stored-columns.js";

/** Well under the second after which PostgreSQL looks for a deadlock, and may fail a reader. */
const SHORT_WAIT_MS = 200;
/** For the first lock. New readers queue behind it, so it starts short and grows. */
const LONGEST_WAIT_MS = 20_000;
/** A pause is up to this long, by chance: the readers that a try held up start again together, and could stay in step. */
const PAUSE_MS = 1000;
const BUSY = ["55P03", "40P01"];

export function isBusy(error: unknown): boolean {
  return isSqlError(error) && BUSY.includes(error.code);
}

/** Runs a statement once the locks that it needs are held. */
export type Change = (sql: string) => Promise<unknown>;

/** The locks of one transaction. */
export class Locks {
  areHeld = false;
  private readonly database: Database;
  private readonly firstWait: number;

  constructor(database: Database, firstWait: number) {
    this.database = database;
    this.firstWait = firstWait;
  }

  /** Those that do not exist are passed over. Only the first call does anything. */
  async take(views: readonly string[], tables: readonly string[]): Promise<void> {
    if (this.areHeld) return;
    const { database } = this;
    await database.query(`SET LOCAL lock_timeout = ${this.firstWait}`);
    for (const name of [...views, ...tables]) {
      if ((await columnsOf(database, name)).size === 0) continue;
      // LOCK on a view would also lock flux_file, and so hold up the readers of every flux. This changes nothing.
      await database.query(
        views.includes(name) ? `ALTER VIEW ${relation(name)} ALTER line DROP DEFAULT` : `LOCK TABLE ${relation(name)}`,
      );
      await database.query(`SET LOCAL lock_timeout = ${SHORT_WAIT_MS}`);
      this.areHeld = true;
    }
  }
}

/** Runs `work` in a transaction, again and again while readers are in its way. */
export async function betweenReaders<Result>(
  database: Database,
  { onWait, signal }: WaitOptions,
  work: (locks: Locks) => Promise<Result>,
): Promise<Result> {
  const deadline = Date.now() + MAX_WAIT_MINUTES * 60_000;
  for (let tries = 0; ; tries++) {
    const locks = new Locks(database, Math.min(SHORT_WAIT_MS * 2 ** tries, LONGEST_WAIT_MS));
    try {
      return await inTransaction(database, () => work(locks));
    } catch (error) {
      if (!isBusy(error)) throw error;
      const message = "a table must change, but other queries or open transactions are using it";
      if (Date.now() > deadline) throw new Error(`${message}; end them, and run the load again`);
      if (tries === 3) onWait?.(message);
      await abortable(sleep(PAUSE_MS * Math.random()), signal);
    }
  }
}
