// Reaching a server as psql would. No message holds the URL, which may hold a password.

import { userInfo } from "node:os";
import pg from "pg";
import { parse } from "pg-connection-string";
import pgpass from "pgpass";
import { abortable } from "../../../runtime/internal.js";
import { isUntrusted } from "../../certificates.js";
import { isSqlError } from "./database.js";
import { TLS_PARAMETERS, type TlsSettings, tlsSettingsOf } from "./tls-settings.js";

const CONNECT_TIMEOUT_MS = 30_000;
/** The server's rules let nobody in this way, but may with TLS or without it. */
const NOT_THIS_WAY = "28000";

/** A refusal on this side, which the other way of connecting would meet too. */
class Unacceptable extends Error {}

export async function connect(url: string, signal: AbortSignal | undefined): Promise<pg.Client> {
  const [address = "", ...rest] = url.split("?");
  const query = new URLSearchParams(rest.join("?"));
  const config = configOf(address, query);
  const isLocalSocket = (config.host || process.env.PGHOST || "").startsWith("/");
  const { attempts, channelBinding } = await tlsSettingsOf(query, isLocalSocket);
  const causes: string[] = [];
  for (let index = 0; ; index++) {
    const client = newClient(config, attempts[index] ?? false, channelBinding);
    try {
      await abortable(logIn(client, channelBinding), signal);
      return client;
    } catch (error) {
      client.connection.stream.destroy();
      signal?.throwIfAborted();
      const isLast = index === attempts.length - 1 || !dependsOnTls(error);
      if (isLast || !/does not support SSL/.test((error as Error).message)) causes.push(describe(error));
      if (isLast)
        throw new Error(`cannot connect to the database at ${client.host}:${client.port}: ${causes.join("; then: ")}`);
    }
  }
}

function configOf(address: string, query: URLSearchParams): pg.ClientConfig {
  const others = new URLSearchParams([...query].filter(([name]) => !TLS_PARAMETERS.includes(name)));
  try {
    const config = parse(`${address}?${others}`) as pg.ClientConfig;
    return { ...config, user: config.user || process.env.PGUSER || ownName() };
  } catch (error) {
    if (!(error instanceof TypeError || error instanceof URIError)) throw error;
    throw new RangeError(
      "the database's URL is not of the form postgres://USER@HOST:PORT/NAME; give a password with / # ? or % in PGPASSWORD",
    );
  }
}

function ownName(): string {
  try {
    // A scheduled job may have no USER.
    return process.env.USER || userInfo().username;
  } catch {
    throw new RangeError("this account has no name; give the database's user in its URL, or in PGUSER");
  }
}

function newClient(config: pg.ClientConfig, ssl: TlsSettings["attempts"][number], channelBinding: string): pg.Client {
  let canBind = false;
  const client: pg.Client = new pg.Client({
    connectionTimeoutMillis: CONNECT_TIMEOUT_MS,
    keepAlive: true,
    fallback_application_name: "gazflux",
    ...config,
    ssl,
    enableChannelBinding: ssl !== false && channelBinding !== "disable",
    async password() {
      if (channelBinding === "require" && !canBind) throw unbound();
      // Left to itself, the driver reads ~/.pgpass too, but prints a warning.
      const password = config.password || process.env.PGPASSWORD || (await new Promise((done) => pgpass(client, done)));
      if (!password) throw new Unacceptable("it asks for a password; give it in PGPASSWORD or in ~/.pgpass");
      return password as string;
    },
  } as pg.ClientConfig);
  client.connection.on("authenticationSASL", ({ mechanisms }: { mechanisms: string[] }) => {
    canBind = ssl !== false && mechanisms.includes("SCRAM-SHA-256-PLUS");
  });
  // A lost connection also fails the query in hand, or the next one.
  return client.on("error", () => {});
}

async function logIn(client: pg.Client, channelBinding: string): Promise<void> {
  let hasProvedItself = false;
  client.connection.on("authenticationSASLFinal", () => {
    hasProvedItself = true;
  });
  await client.connect();
  // A server that asks for no password has bound nothing.
  if (channelBinding === "require" && !hasProvedItself) throw unbound();
}

function unbound(): Error {
  return new Unacceptable("channel_binding=require needs TLS and a SCRAM password, which this connection does not use");
}

function dependsOnTls(error: unknown): boolean {
  if (isSqlError(error)) return error.code === NOT_THIS_WAY;
  const { syscall, message } = error as NodeJS.ErrnoException;
  return !(
    error instanceof Unacceptable ||
    syscall === "connect" ||
    syscall === "getaddrinfo" ||
    /timeout/.test(message)
  );
}

function describe(error: unknown): string {
  const { message, code } = error as NodeJS.ErrnoException;
  return isUntrusted(code)
    ? `its certificate is not trusted: ${message}; name the one to trust in sslrootcert or PGSSLROOTCERT`
    : message || String(code);
}
