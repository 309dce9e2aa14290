// `load` against psql's \copy of the same rows, and queries on them, on the server that GAZFLUX_TEST_DATABASE names.

import { execFileSync } from "node:child_process";
import { rmSync } from "node:fs";
import { dailyFolder, ids, oneKeyFile, sampleFile } from "./files.js";
import { alternate, cli, median, pairedRatio, peakOf, table, timeOf, withPeak } from "./rounds.js";

const [DAYS, METERS] = [100, 5000];

function psql(url, ...commands) {
  const start = performance.now();
  const args = ["-XqAt", "-v", "ON_ERROR_STOP=1", url, ...commands.flatMap((command) => ["-c", command])];
  const stdout = execFileSync("psql", args, {
    encoding: "utf8",
    env: { ...process.env, PGOPTIONS: "-c client_min_messages=error" },
  });
  return { stdout: stdout.trim(), seconds: (performance.now() - start) / 1000 };
}

/** Gives the cells of a table's row. The rows are left loaded. */
function raceLoad(url, path, records, rounds) {
  const csv = `${path}.rows.csv`;
  const load = () => withPeak([cli, "load", path, "--database", url, "--allow", "doubt"], "ignore", "ignore");
  const expectAll = (name) => {
    if (Number(psql(url, `SELECT count(*) FROM ${name}`).stdout) !== records) throw new Error(`${name} lacks rows`);
  };
  const [first, again, copy] = [[], [], []];
  try {
    for (let round = 0; round < rounds; round++) {
      psql(url, "DROP SCHEMA IF EXISTS gazflux CASCADE", "CHECKPOINT");
      first.push(load());
      again.push(load());
      expectAll("gazflux.rejj");
      if (round === 0) psql(url, `\\copy gazflux.rejj TO '${csv}' CSV`);
      psql(url, "CREATE TABLE plain (LIKE gazflux.rejj INCLUDING INDEXES)", "VACUUM ANALYZE", "CHECKPOINT");
      copy.push(psql(url, `\\copy plain FROM '${csv}' CSV`));
      expectAll("plain");
      psql(url, "DROP TABLE plain");
    }
  } finally {
    rmSync(csv, { force: true });
  }
  return [timeOf(first), timeOf(copy), pairedRatio(first, copy), peakOf(first), timeOf(again)];
}

function timeJoins(url, rounds) {
  const pces = "SELECT DISTINCT identifiant_pce AS pce FROM gazflux.rejj ORDER BY 1 LIMIT 10";
  psql(url, `CREATE TABLE contract AS ${pces}`, "ANALYZE contract");
  const join = "SELECT count(*) FROM contract c JOIN gazflux.rejj_current r ON r.identifiant_pce = c.pce";
  const queries = [join, `${join} WHERE r.identifiant_pce = ANY (ARRAY(SELECT pce FROM contract))`];
  if (new Set(queries.map((sql) => psql(url, sql).stdout)).size > 1) throw new Error("the two joins disagree");
  const explain = (sql) => JSON.parse(psql(url, `EXPLAIN (ANALYZE, TIMING OFF, FORMAT JSON) ${sql}`).stdout)[0];
  const runs = alternate(
    rounds,
    queries.map((sql) => () => explain(sql)),
  );
  return runs.map((plans) => `${median(plans, "Execution Time").toFixed(0)} ms`);
}

function timeView(url, path) {
  psql(url, "DROP SCHEMA IF EXISTS gazflux CASCADE");
  withPeak([cli, "load", path, "--database", url], "ignore", "ignore");
  const [runs] = alternate(3, [() => psql(url, "SELECT sum(energie) FROM gazflux.rejj_current")]);
  return timeOf(runs);
}

export async function raceDatabase(rounds) {
  const server = process.env.GAZFLUX_TEST_DATABASE;
  if (!server)
    return console.log("\nLoading is not measured: it needs psql, and a server's URL in GAZFLUX_TEST_DATABASE");
  const inputs = [
    ["One ZIP of a million", await sampleFile(ids[0], { records: 1_000_000, zip: true }), 1_000_000],
    [`${DAYS} ZIPs of ${METERS}`, await dailyFolder(DAYS, METERS), DAYS * METERS],
  ];
  // A database of its own, so that nobody's rows are dropped.
  const name = `gazflux_bench_${process.pid}`;
  const url = Object.assign(new URL(server), { pathname: name }).href;
  psql(server, `CREATE DATABASE ${name}`);
  try {
    table(
      "REJJ records into PostgreSQL",
      ["", "load", "psql's \\copy", "Ratio", "Peak memory", "The same again"],
      inputs.map(([label, path, records]) => [label, ...raceLoad(url, path, records, rounds)]),
    );
    table("Ten contracts joined to rejj_current", ["JOIN alone", "With = ANY (ARRAY(…))"], [timeJoins(url, rounds)]);
    const oneKey = [await oneKeyFile(1500), await oneKeyFile(15_000)];
    table(
      "A sum over rejj_current, under one key",
      ["1,500 lines", "15,000 lines"],
      [oneKey.map((path) => timeView(url, path))],
    );
  } finally {
    psql(server, `DROP DATABASE ${name}`);
  }
}
