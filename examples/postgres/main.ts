// npx tsx examples/postgres/main.ts DATABASE_FOLDER FILE…

import { PGlite } from "@electric-sql/pglite";
import { createTables, loadFlux } from "./load.js";

const [folder, ...paths] = process.argv.slice(2);
if (paths.length === 0) {
  console.error("usage: main.ts DATABASE_FOLDER FILE…");
  process.exit(2);
}

const database = new PGlite(folder);
await createTables(database);
let failed = false;
for (const path of paths) {
  try {
    console.log(`${path}: ${await loadFlux(database, path)}`);
  } catch (error) {
    console.error(`${path}: not loaded: ${error instanceof Error ? error.message : error}`);
    failed = true;
  }
}
console.table(
  (await database.query("SELECT count(*) AS readings, sum(energie)::text AS kwh FROM reading_in_force")).rows,
);
await database.close();
process.exitCode = failed ? 1 : 0;
