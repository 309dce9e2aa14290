import { once } from "node:events";
import { cpSync, readdirSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { openDatabase } from "gazflux/load";
import { expect, test } from "vitest";
import { emptyDatabaseFolder } from "../../support/database.js";
import { folderWith, root, writeFiles } from "../../support/files.js";
import { edited, NOTF_LINE, notf, REJJ_LINE, rejj } from "../../support/fluxes.js";
import { cli, gazflux, run, start } from "../../support/run.js";

test("two loads at once, and one that is killed midway, leave each flux there once or not at all", async () => {
  const days = Array.from({ length: 20 }, (_, day) => [
    `received/${day}.csv`,
    notf([NOTF_LINE], { sequence: day + 1 }),
  ]);
  const cwd = folderWith(Object.fromEntries(days));
  const location = process.env.GAZFLUX_TEST_DATABASE ?? join(cwd, "database");
  const query = async (sql) => {
    const database = await openDatabase(location);
    return database.query(sql).finally(() => database.close());
  };
  if (process.env.GAZFLUX_TEST_DATABASE) await query("DROP SCHEMA IF EXISTS gazflux CASCADE");
  // As a first load leaves it, if it is killed while the database is being made.
  else writeFiles(location, { ".gazflux-unfinished": "", PG_VERSION: "1", "base/1": "" });
  const load = (...args) => gazflux(["load", ...args, "--database", location], { cwd });
  const both = await Promise.all([1, 2].map(() => load("received", "--format", "json")));
  const loaded = both.flatMap(({ stdout }) => JSON.parse(stdout).fluxes.filter(({ status }) => status === "loaded"));
  expect([...both.map(({ status }) => status), loaded.length]).toEqual([0, 0, 20]);

  // The pipe takes all this only as fast as it is loaded, and the footer never comes.
  const lines = Array.from({ length: 40_000 }, (_, index) => edited(REJJ_LINE, { 3: `X${index}` }));
  const child = start(process.execPath, [cli, "load", "-", "--database", location]);
  await new Promise((done) => child.stdin.write(rejj(lines).slice(0, -30), done));
  child.kill("SIGKILL");
  await once(child, "close");

  writeFiles(cwd, {
    "received/a.csv": rejj(lines.slice(0, 3)),
    "received/b.csv": notf(["x"], { sequence: 21 }),
  });
  expect(await load("received")).toMatchObject({
    status: 1,
    stdout: "received/a.csv: loaded: 3 records\n22 files: 1 loaded, 20 already loaded, 1 not loaded\n",
    stderr: expect.stringMatching(/b.csv:3: error: .*b.csv: not loaded: line 3: /s),
  });
  expect(await query("SELECT (SELECT count(*) FROM gazflux.rejj) AS rejj, count(*) AS notf FROM gazflux.notf")).toEqual(
    [{ rejj: "3", notf: "20" }],
  );
});

test("an embedded database has flushed its log by the time that a flux is said to be loaded", async () => {
  const cwd = folderWith({
    "a.csv": notf(),
    "b.csv": notf([NOTF_LINE], { sequence: 2 }),
    "spy.mjs": `import fs from "node:fs";
      import { syncBuiltinESMExports } from "node:module";
      const { fsyncSync, fstatSync, writeSync } = fs;
      fs.fsyncSync = (file) => (fsyncSync(file), void writeSync(1, \`flushed \${fstatSync(file).ino}\\n\`));
      syncBuiltinESMExports();`,
  });
  const database = await emptyDatabaseFolder();
  const { stdout } = await run(
    process.execPath,
    ["--import", "./spy.mjs", cli, "load", "a.csv", "b.csv", "--database", database],
    { cwd },
  );
  const [log] = readdirSync(join(database, "pg_wal"));
  const [, between] = stdout.split(/^\w.csv: loaded.*$/m);
  expect(between).toContain(`flushed ${statSync(join(database, "pg_wal", log)).ino}\n`);
});

test("without PGlite, it says how to install it", async () => {
  const cwd = folderWith({ "a.csv": notf(), "node_modules/.keep": "" });
  for (const name of ["dist", "package.json"]) cpSync(join(root, name), join(cwd, name), { recursive: true });
  for (const name of ["commander", "fastest-levenshtein"])
    symlinkSync(join(root, "node_modules", name), join(cwd, "node_modules", name), "junction");
  expect(await run(process.execPath, ["dist/cli/main.js", "load", "a.csv", "--database", "db"], { cwd })).toMatchObject(
    {
      status: 2,
      stderr: expect.stringMatching(/^gazflux: .*npm install --save-exact @electric-sql\/pglite.*\n$/),
    },
  );
  expect(readdirSync(cwd)).not.toContain("db");
});
