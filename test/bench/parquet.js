// `decode --format parquet` against `unzip` followed by DuckDB.

import { execFileSync } from "node:child_process";
import { mkdtempSync, readdirSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { DUCKDB_VERSION, duckdbCountArguments, duckdbParquetArguments } from "./duckdb.js";
import { dailyFolder, fieldsOf, ids } from "./files.js";
import { alternate, cli, node, pairedRatio, peakOf, table, timeOf, withPeak } from "./rounds.js";

const DAYS = 60;
const METERS = 10_000;

function megabytesIn(path) {
  const names = statSync(path).isDirectory() ? readdirSync(path, { recursive: true }) : [""];
  return `${(names.reduce((total, name) => total + statSync(join(path, name)).size, 0) / 1e6).toFixed(0)} MB`;
}

export async function raceParquet(rounds) {
  const received = await dailyFolder(DAYS, METERS);
  const work = mkdtempSync(join(tmpdir(), "gazflux-bench-"));
  const [folder, file, unzipped, theirs] = ["tables/", "all.parquet", "csv", "duckdb.parquet"].map((name) =>
    join(work, name),
  );
  const decode = (out) => withPeak([cli, "decode", received, "--format", "parquet", "--out", out], "ignore", "ignore");
  const afresh = (path, job) => () => {
    rmSync(path, { recursive: true, force: true });
    return job();
  };
  const unzipAndCopy = () => {
    const start = performance.now();
    execFileSync("unzip", ["-q", join(received, "*"), "-d", unzipped], { stdio: "ignore" });
    const run = withPeak(duckdbParquetArguments(unzipped, fieldsOf(ids[0]), theirs, DAYS * METERS));
    return { ...run, seconds: (performance.now() - start) / 1000 };
  };
  try {
    const [toFolder, duckdb, toFile] = alternate(rounds, [
      afresh(folder, () => decode(folder)),
      afresh(unzipped, unzipAndCopy),
      afresh(file, () => decode(file)),
    ]);
    const [again] = alternate(3, [() => decode(folder)]);
    for (const glob of [`${folder}REJJ/*.parquet`, file]) node(duckdbCountArguments(glob, DAYS * METERS));
    table(
      `${DAYS} ZIPs of ${METERS} REJJ readings (${megabytesIn(received)}) to Parquet`,
      ["", "Time", "Peak memory", "Size", "Speed over DuckDB's"],
      [
        [`unzip, then DuckDB ${DUCKDB_VERSION}`, timeOf(duckdb), peakOf(duckdb), megabytesIn(theirs), ""],
        ["To a folder", timeOf(toFolder), peakOf(toFolder), megabytesIn(folder), pairedRatio(duckdb, toFolder)],
        ["To one file", timeOf(toFile), peakOf(toFile), megabytesIn(file), pairedRatio(duckdb, toFile)],
        ["To the folder again, with nothing new", timeOf(again), peakOf(again), "", ""],
      ],
    );
  } finally {
    rmSync(work, { recursive: true, force: true });
  }
}
