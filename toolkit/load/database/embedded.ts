import { existsSync } from "node:fs";
import { readdir, rm, writeFile } from "node:fs/promises";
import { dirname, join, resolve } from "node:path";
import type { PGlite } from "@electric-sql/pglite";
import { lockFolder, type WaitOptions } from "../../folder-lock.js";
import { type Database, TYPES_READ_AS_TEXT } from "./database.js";
import { FLUSH_SETTINGS, flush, flushFromNowOn } from "./flush.js";

/** There while a new database is being made, so that one that was cut short is known, and begun again. */
const UNFINISHED = ".gazflux-unfinished";

/** PGlite has no lock of its own, and two processes in one folder would corrupt it. */
export async function openEmbedded(folder: string, options: WaitOptions): Promise<Database> {
  const library = await import("@electric-sql/pglite").catch((error: NodeJS.ErrnoException) => {
    if (error.code !== "ERR_MODULE_NOT_FOUND") throw error;
    throw new Error(
      `a folder as the database (${folder}) needs PGlite: run npm install --save-exact @electric-sql/pglite, or give a postgres:// URL`,
    );
  });
  const release = await lockFolder(folder, options);
  try {
    await prepareFolder(folder);
    const parsers = Object.fromEntries(TYPES_READ_AS_TEXT.map((type) => [type, String]));
    const startParams = [...library.PGlite.defaultStartParams, ...FLUSH_SETTINGS];
    const engine = await library.PGlite.create(resolve(folder), { parsers, startParams }).catch((error: Error) => {
      throw new Error(
        `the database in ${folder} cannot be opened (${error.message}); it needs the version of PGlite that made it`,
      );
    });
    await flushFromNowOn(engine, folder);
    if (existsSync(join(folder, UNFINISHED))) {
      await rm(join(folder, UNFINISHED));
      // If that file came back after a power cut, the database would be begun again.
      for (const path of [folder, dirname(resolve(folder))]) flush(path);
    }
    return asDatabase(engine, release);
  } catch (error) {
    release();
    throw error;
  }
}

async function prepareFolder(folder: string): Promise<void> {
  const all = await readdir(folder);
  const names = all.filter((name) => !name.startsWith(".") && name !== "lost+found");
  if (all.includes(UNFINISHED)) {
    for (const name of names.filter((one) => /^(base|global|PG_VERSION|pg_.*|post(gresql|master)\..*)$/.test(one)))
      await rm(join(folder, name), { recursive: true });
  } else if (names.length === 0) await writeFile(join(folder, UNFINISHED), "");
  else if (names.includes("postmaster.opts"))
    throw new Error(`${folder} belongs to a PostgreSQL server; start that server, and give its postgres:// URL`);
  else if (!names.includes("PG_VERSION"))
    throw new Error(`${folder} holds other files, and no database; name a new or an empty folder`);
}

function asDatabase(engine: PGlite, release: () => void): Database {
  return {
    query: async <Row>(sql: string, parameters: readonly unknown[] = []) =>
      (await engine.query<Row>(sql, [...parameters])).rows,
    close: () => engine.close().finally(release),
    async copy(target, rows) {
      await engine.query(`COPY ${target} FROM '/dev/blob' (NULL '')`, [], { blob: new Blob([rows as BlobPart]) });
    },
    tidy: async (table) => void (await engine.query(`VACUUM (ANALYZE) ${table}`)),
  };
}
