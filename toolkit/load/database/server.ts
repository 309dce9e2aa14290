import { once } from "node:events";
import pg from "pg";
import { type AbortOptions, alphabets } from "../../../runtime/internal.js";
import { type Database, TYPES_READ_AS_TEXT } from "./database.js";
import { connect } from "./libpq/connect.js";

const CANCEL_TIMEOUT_MS = 5000;

/**
 * Dates are read as text, which would otherwise be in the server's own style. A session is idle while a slow source is
 * read, and PostgreSQL 14 and later can end it for that.
 */
const OPEN_SESSION = `SELECT current_setting('server_encoding') AS encoding, set_config('DateStyle', 'ISO', false),
  (SELECT set_config(name, '0', false) FROM pg_settings WHERE name = 'idle_session_timeout')`;

/** The parts of the driver's connection that its types leave out. */
interface Wire extends pg.Connection {
  connect(portOrPath: number | string, host?: string): void;
  cancel(process: number, key: number): void;
  sendCopyFromChunk(chunk: Buffer): void;
  endCopyFrom(): void;
}

export async function connectToServer(url: string, { signal }: AbortOptions): Promise<Database> {
  const client = await connect(url, signal);
  for (const type of TYPES_READ_AS_TEXT) client.setTypeParser(type, String);
  const { rows } = await client
    .query(OPEN_SESSION)
    .catch((error: unknown) => client.end().then(() => Promise.reject(error)));
  return {
    query: async (sql, parameters = []) => (await client.query(sql, [...parameters])).rows,
    close: () => client.end(),
    copy: (target, rows) => copy(client, target, rows),
    cancel: () => cancel(client),
    lacks: charactersLackedBy(rows[0].encoding),
  };
}

function copy(client: pg.Client, target: string, rows: Uint8Array): Promise<void> {
  const sql = `COPY ${target} FROM STDIN (NULL '')`;
  // The rows follow at once: the server's go-ahead would be seen only after the next ones are decoded. If it refuses
  // the statement, it drops them.
  const submit = (connection: Wire): void => {
    connection.query(sql);
    connection.sendCopyFromChunk(Buffer.from(rows.buffer, rows.byteOffset, rows.length));
    connection.endCopyFrom();
  };
  return new Promise((done, fail) => {
    client
      .query(Object.assign(new pg.Query(sql), { submit, handleCopyInResponse() {} }))
      .on("error", fail)
      .on("end", () => done());
  });
}

/** The request goes over a connection of its own, which the server closes once it has passed it on. */
async function cancel(client: pg.Client): Promise<void> {
  const { host, port, processID, secretKey } = client as pg.Client & { processID: number; secretKey: number };
  const wire = new pg.Connection() as Wire;
  wire.once("connect", () => wire.cancel(processID, secretKey)).on("error", () => {});
  if (host.startsWith("/")) wire.connect(`${host}/.s.PGSQL.${port}`);
  else wire.connect(port, host);
  // If it fails, the statement simply runs to its end.
  await once(wire, "end", { signal: AbortSignal.timeout(CANCEL_TIMEOUT_MS) }).catch(() => wire.stream.destroy());
}

/** For an encoding that is not listed, only ASCII is sure. */
function charactersLackedBy(encoding: string): RegExp | undefined {
  if (encoding === "UTF8" || encoding === "SQL_ASCII") return undefined;
  const beyondAscii: Partial<Record<string, string>> = {
    LATIN1: "\x80-\xff",
    LATIN9: alphabets["iso-8859-15"].slice(0x80),
    WIN1252: alphabets["windows-1252"].slice(0x80).replace(/\p{Cc}/gu, ""),
  };
  return new RegExp(`[^\\0-\\x7f${beyondAscii[encoding] ?? ""}]`, "gu");
}
