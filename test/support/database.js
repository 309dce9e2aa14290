import { cpSync } from "node:fs";
import { join } from "node:path";
import { load, openDatabase } from "gazflux/load";
import { afterAll, beforeEach } from "vitest";
import { folderWith } from "./files.js";

let template;

/** The folder of an empty embedded database. Making one takes seconds, so it is made once and then copied. */
export async function emptyDatabaseFolder() {
  if (!template) {
    template = folderWith();
    await (await openDatabase(template)).close();
  }
  const folder = join(folderWith(), "database");
  cpSync(template, folder, { recursive: true });
  return folder;
}

/** One database for a file of tests, emptied before each: an embedded one, or the server that `.ci/check-servers` starts. */
export async function testDatabase() {
  const location = process.env.GAZFLUX_TEST_DATABASE ?? (await emptyDatabaseFolder());
  const database = await openDatabase(location);
  beforeEach(() => database.query("DROP SCHEMA IF EXISTS gazflux CASCADE"));
  afterAll(() => database.close());
  return {
    database,
    /** Loads a folder of these files, or these paths. */
    loadFiles: (files, options) => load(Array.isArray(files) ? files : folderWith(files), { database, ...options }),
    /** Each row as one text, sorted. */
    rows: async (sql) => (await database.query(sql)).map((row) => Object.values(row).map(String).join(" ")).sort(),
  };
}

export const statusesOf = ({ fluxes }) => fluxes.map(({ status }) => status);
