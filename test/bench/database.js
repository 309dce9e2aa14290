// `load` against psql's \copy of the same rows, on the server that GAZFLUX_TEST_DATABASE names.

import { execFileSync } from "node:child_process";
import { rmSync } from "node:fs";
import { sampleFile } from "./files.js";

const RECORDS = 1_000_000;

/** `gazflux` runs the command line, and gives its time and peak memory. Returns those of each round. */
export async function raceLoad(server, rounds, gazflux) {
  const psql = (url, ...commands) => {
    const start = performance.now();
    const args = ["-XqAt", "-v", "ON_ERROR_STOP=1", url, ...commands.flatMap((command) => ["-c", command])];
    const stdout = execFileSync("psql", args, {
      encoding: "utf8",
      env: { ...process.env, PGOPTIONS: "-c client_min_messages=error" },
    });
    return { stdout: stdout.trim(), seconds: (performance.now() - start) / 1000 };
  };
  // A database of its own, so that nobody's rows are dropped.
  const name = `gazflux_bench_${process.pid}`;
  const url = Object.assign(new URL(server), { pathname: name }).href;
  const path = await sampleFile("stbg/rejj/01-3", { records: RECORDS, zip: true });
  const csv = `${path}.rows.csv`;
  const load = () => gazflux(["load", path, "--database", url]);
  const expectAll = (table) => {
    if (Number(psql(url, `SELECT count(*) FROM ${table}`).stdout) !== RECORDS) throw new Error(`${table} lacks rows`);
  };
  const runs = [];
  psql(server, `CREATE DATABASE ${name}`);
  try {
    for (let round = 0; round < rounds; round++) {
      psql(url, "DROP SCHEMA IF EXISTS gazflux CASCADE", "CHECKPOINT");
      const first = load();
      const again = load();
      expectAll("gazflux.rejj");
      if (round === 0) psql(url, `\\copy gazflux.rejj TO '${csv}' CSV`);
      psql(
        url,
        "CREATE TABLE gazflux.plain (LIKE gazflux.rejj INCLUDING INDEXES)",
        "TRUNCATE gazflux.rejj",
        "CHECKPOINT",
      );
      const copy = psql(url, `\\copy gazflux.plain FROM '${csv}' CSV`);
      expectAll("gazflux.plain");
      runs.push({ first, again, copy });
    }
  } finally {
    rmSync(csv, { force: true });
    psql(server, `DROP DATABASE ${name}`);
  }
  return runs;
}
