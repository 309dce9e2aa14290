// libpq's settings, in the driver's terms. Each is given, so that the driver does not look for it by its own rules.

import { userInfo } from "node:os";
import type pg from "pg";
import type { Host } from "./hosts.js";
import { type Name, type Settings, spell } from "./keywords.js";
import type { Attempt } from "./tls-settings.js";

/** libpq would wait for ever, which a scheduled job must not. */
const CONNECT_TIMEOUT_S = 30;
/** The variables that set something in the session. */
const SESSION_VARIABLES = { PGTZ: "TimeZone", PGGEQO: "geqo" };

export function driverConfigOf({ address, port }: Host, ssl: Attempt, settings: Settings): pg.ClientConfig {
  const milliseconds = (name: Name, seconds: number): number => {
    const text = settings[name] || String(seconds);
    if (!/^\s*[-+]?\d{1,6}\s*$/.test(text))
      throw new RangeError(`${spell(name)} must be a whole number of seconds, not "${text}"`);
    return 1000 * Math.max(0, Number(text));
  };
  const user = settings.user || ownName();
  const ofSession = Object.entries(SESSION_VARIABLES).flatMap(([variable, name]) => {
    const value = process.env[variable];
    return value && value !== "default" ? `-c ${name}=${value.replace(/[\s\\]/g, "\\$&")}` : [];
  });
  return {
    host: address,
    port,
    user,
    database: settings.dbname || user,
    options: [settings.options ?? [], ofSession].flat().join(" "),
    application_name: settings.application_name || settings.fallback_application_name || "gazflux",
    connectionTimeoutMillis: milliseconds("connect_timeout", CONNECT_TIMEOUT_S),
    keepAlive: settings.keepalives !== "0",
    keepAliveInitialDelayMillis: milliseconds("keepalives_idle", 0),
    ssl,
    sslnegotiation: (ssl && settings.sslnegotiation) || "postgres",
    enableChannelBinding: ssl !== false && settings.channel_binding !== "disable",
  } as pg.ClientConfig;
}

function ownName(): string {
  try {
    return userInfo().username;
  } catch {
    throw new RangeError("this account has no name; give the database's user in its URL, or in PGUSER");
  }
}
