import { userInfo } from "node:os";
import pg from "pg";
import { type Database, TYPES_READ_AS_TEXT } from "./database.js";

const CONNECT_TIMEOUT_MS = 30_000;

interface CopyConnection {
  query(sql: string): void;
  sendCopyFromChunk(chunk: Buffer): void;
  endCopyFrom(): void;
}

/** No message holds the URL, which may hold a password. */
export async function connectToServer(url: string): Promise<Database> {
  const client = newClient(url);
  // A lost connection also fails the query in hand, or the next one.
  client.on("error", () => {});
  try {
    await client.connect();
  } catch (error) {
    await client.end();
    const { message, code } = error as NodeJS.ErrnoException;
    const cause = message.includes("password must be")
      ? "it asks for a password; give it in PGPASSWORD or in ~/.pgpass"
      : message || code;
    throw new Error(`cannot connect to the database at ${client.host}:${client.port}: ${cause}`);
  }
  return {
    query: async (sql, parameters = []) => (await client.query(sql, [...parameters])).rows,
    close: () => client.end(),
    copy: (target, rows) =>
      new Promise((done, fail) => {
        const sql = `COPY ${target} FROM STDIN (NULL '')`;
        // The rows follow at once: the server's go-ahead would be seen only after the next ones are decoded. If it
        // refuses the statement, it drops them.
        const submit = (connection: CopyConnection): void => {
          connection.query(sql);
          connection.sendCopyFromChunk(Buffer.from(rows.buffer, rows.byteOffset, rows.length));
          connection.endCopyFrom();
        };
        client
          .query(Object.assign(new pg.Query(sql), { submit, handleCopyInResponse() {} }))
          .on("error", fail)
          .on("end", () => done());
      }),
  };
}

function newClient(connectionString: string): pg.Client {
  // As psql does. A scheduled job may have no USER, which is all that the driver looks at.
  pg.defaults.user ??= userInfo().username;
  try {
    const client = new pg.Client({
      connectionString,
      connectionTimeoutMillis: CONNECT_TIMEOUT_MS,
      keepAlive: true,
      fallback_application_name: "gazflux",
    });
    for (const type of TYPES_READ_AS_TEXT) client.setTypeParser(type, String);
    return client;
  } catch (error) {
    if (!(error instanceof TypeError || error instanceof URIError)) throw error;
    throw new RangeError(
      "the database's URL is not of the form postgres://USER@HOST:PORT/NAME; give a password with / # ? or % in PGPASSWORD",
    );
  }
}
