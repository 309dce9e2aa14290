// Reaching a server as psql would. No message holds the URL, which may hold a password.

import pg from "pg";
import { abortable } from "../../../../runtime/internal.js";
import { isUntrusted } from "../../../certificates.js";
import { isSqlError } from "../database.js";
import { driverConfigOf } from "./driver-config.js";
import { type Host, hostsOf } from "./hosts.js";
import type { Settings } from "./keywords.js";
import { passwordIn } from "./password-file.js";
import { settingsOf } from "./settings.js";
import { type Attempt, attemptsFor } from "./tls-settings.js";
import { usualPathOf } from "./user-files.js";

/** The server's rules let nobody in this way, but may with TLS or without it. */
const NOT_THIS_WAY = "28000";
/** It is starting, or stopping. */
const NOT_NOW = "57P03";

/** For each `target_session_attrs`: what makes a server unfit, and the words for that. */
const UNFIT: Partial<Record<string, [sql: string, cause: string]>> = {
  "read-write": ["current_setting('transaction_read_only')::boolean", "it is read-only"],
  primary: ["pg_is_in_recovery()", "it is a standby"],
};

/** A refusal on this side, which the other way of connecting would meet too. */
class Unacceptable extends Error {}
/** The server is not of the kind that was asked for. */
class Unfit extends Unacceptable {}

/** Tries each host, until one answers. */
export async function connect(url: string, signal: AbortSignal | undefined): Promise<pg.Client> {
  const settings = await settingsOf(url);
  const failures: string[] = [];
  for (const host of hostsOf(settings)) {
    const result = await connectTo(host, settings, signal);
    if (!Array.isArray(result)) return result;
    failures.push(`${host.address}:${host.port}: ${result.map(describe).join("; then: ")}`);
    if (!leavesNextHost(result.at(-1))) break;
  }
  throw new Error(`cannot connect to the database at ${failures.join("; nor at ")}`);
}

/** Tries with TLS and without it, as `sslmode` says. Gives the errors if neither works. */
async function connectTo(
  host: Host,
  settings: Settings,
  signal: AbortSignal | undefined,
): Promise<pg.Client | unknown[]> {
  const attempts = await attemptsFor(host, settings);
  const errors: unknown[] = [];
  for (const [index, attempt] of attempts.entries()) {
    const client = newClient(host, attempt, settings);
    try {
      await abortable(logIn(client, settings), signal);
      return client;
    } catch (error) {
      client.connection.stream.destroy();
      signal?.throwIfAborted();
      if (index === attempts.length - 1 || !dependsOnTls(error)) return [...errors, error];
      if (!/does not support SSL/.test((error as Error).message)) errors.push(error);
    }
  }
  return errors;
}

function newClient(host: Host, ssl: Attempt, settings: Settings): pg.Client {
  const config = driverConfigOf(host, ssl, settings);
  let canBind = false;
  const client: pg.Client = new pg.Client({
    ...config,
    async password() {
      if (settings.channel_binding === "require" && !canBind) throw unbound();
      const file = settings.passfile || usualPathOf("passfile");
      const wanted = [host.name, host.port, config.database, config.user].map(String);
      const password = settings.password || (await passwordIn(file, wanted));
      if (password) return password;
      throw new Unacceptable(`it asks for a password; give it in PGPASSWORD${file ? ` or in ${file}` : ""}`);
    },
  });
  client.connection.on("authenticationSASL", ({ mechanisms }: { mechanisms: string[] }) => {
    canBind = ssl !== false && mechanisms.includes("SCRAM-SHA-256-PLUS");
  });
  // A lost connection also fails the query in hand, or the next one.
  return client.on("error", () => {});
}

async function logIn(client: pg.Client, settings: Settings): Promise<void> {
  let hasProvedItself = false;
  client.connection.on("authenticationSASLFinal", () => {
    hasProvedItself = true;
  });
  await client.connect();
  // A server that asks for no password has bound nothing.
  if (settings.channel_binding === "require" && !hasProvedItself) throw unbound();
  const [sql, cause] = UNFIT[settings.target_session_attrs ?? ""] ?? [];
  if (sql && (await client.query(`SELECT ${sql} AS unfit`)).rows[0].unfit) throw new Unfit(cause);
}

function unbound(): Error {
  return new Unacceptable("channel_binding=require needs TLS and a SCRAM password, which this connection does not use");
}

function isUnreachable(error: unknown): boolean {
  const { syscall, message } = error as NodeJS.ErrnoException;
  // A name with several addresses fails with one error for each.
  return (
    error instanceof AggregateError || syscall === "connect" || syscall === "getaddrinfo" || /timeout/.test(message)
  );
}

function dependsOnTls(error: unknown): boolean {
  if (isSqlError(error)) return error.code === NOT_THIS_WAY;
  return !(error instanceof Unacceptable || error instanceof RangeError || isUnreachable(error));
}

/** As in libpq, a server that answers and refuses the login is not passed over. */
function leavesNextHost(error: unknown): boolean {
  return isSqlError(error) ? error.code === NOT_NOW : error instanceof Unfit || isUnreachable(error);
}

function describe(error: unknown): string {
  const { message, code } = error as NodeJS.ErrnoException;
  return isUntrusted(code)
    ? `its certificate is not trusted: ${message}; name the one to trust in sslrootcert or PGSSLROOTCERT`
    : message || String(code);
}
