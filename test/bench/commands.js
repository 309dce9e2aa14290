// The parts that time whole processes, start-up included.

import { spawn } from "node:child_process";
import { raceDatabase } from "./database.js";
import { DUCKDB_VERSION, duckdbArguments } from "./duckdb.js";
import { benchFile, bodyFile, fieldsOf, ids, oneKeyFile, recordCounts, resentFile, sampleFile } from "./files.js";
import { raceFit } from "./fit.js";
import { longGuide } from "./guide.js";
import { raceParquet } from "./parquet.js";
import { alternate, cli, here, median, node, pairedRatio, peakOf, table, timeOf, withPeak } from "./rounds.js";
import { raceCommands } from "./slow-commands.js";

const MILLION = 1_000_000;

/** The timed runs discard their output, so one more is read. */
async function expectLines(args, expected) {
  let lines = 0;
  for await (const chunk of spawn(process.execPath, args, { stdio: ["ignore", "pipe", "inherit"] }).stdout)
    for (let at = chunk.indexOf(10); at >= 0; at = chunk.indexOf(10, at + 1)) lines++;
  if (lines !== expected) throw new Error(`${lines} lines of ${expected}: node ${args.join(" ")}`);
}

async function againstDuckdb(id, form, format, rounds) {
  const records = recordCounts[id];
  const decode = [cli, "decode", await benchFile(id, form), "--format", format];
  const copy = duckdbArguments(await bodyFile(id, form), fieldsOf(id), format === "csv" ? format : "json", records);
  await expectLines(decode, format === "csv" ? records + 1 : records);
  const [ours, theirs] = alternate(
    rounds,
    [decode, copy].map((args) => () => withPeak(args, "ignore")),
  );
  return `${timeOf(ours)}; ${timeOf(theirs)}, ${peakOf(theirs)}; ${pairedRatio(theirs, ours)}`;
}

export const commandParts = {
  async duckdb(rounds) {
    const rows = [];
    for (const format of ["jsonl", "csv"]) {
      for (const form of ["plain", "wordy"]) {
        const row = [`${format}, ${form}`];
        for (const id of ids) row.push(await againstDuckdb(id, form, format, rounds));
        rows.push(row);
      }
    }
    table(`decode; DuckDB ${DUCKDB_VERSION} on one thread; gazflux's speed over DuckDB's`, ["", ...ids], rows);
  },

  parquet: (rounds) => raceParquet(Math.min(rounds, 9)),

  commands: (rounds) => raceCommands(Math.min(rounds, 7)),

  fit: (rounds) => raceFit(Math.min(rounds, 5)),

  async million(rounds) {
    const programs = {
      library: (path, id) => [here("measure-module.js"), import.meta.resolve(`gazflux/${id}`), path],
      validate: (path) => [cli, "validate", path],
      "decode to JSON Lines": (path) => [cli, "decode", path],
      "decode to CSV": (path) => [cli, "decode", path, "--format", "csv"],
    };
    const rows = [];
    for (const zip of [false, true]) {
      for (const [name, argumentsFor] of Object.entries(programs)) {
        const row = [zip ? `${name}, from a ZIP` : name];
        for (const id of ids) {
          const args = argumentsFor(await sampleFile(id, { records: MILLION, zip }), id);
          const [runs] = alternate(Math.min(rounds, 3), [() => withPeak(args, "ignore")]);
          row.push(`${timeOf(runs)}, ${Math.max(...runs.map(({ peakMb }) => peakMb)).toFixed(0)} MB`);
        }
        rows.push(row);
      }
    }
    table("A million records: time, and the highest peak of memory", ["", ...ids], rows);
  },

  async current(rounds) {
    const [id] = ids;
    const inputs = {
      "100,000 readings": [await sampleFile(id, { records: 100_000, zip: false })],
      "The same, each sent ten times": await Promise.all(
        Array.from({ length: 10 }, (_, index) => resentFile(id, 100_000, index + 1)),
      ),
      "1,000,000 readings": [await sampleFile(id, { records: MILLION, zip: false })],
      "1,500 lines under one key": [await oneKeyFile(1500)],
      "15,000 lines under one key": [await oneKeyFile(15_000)],
    };
    const rows = Object.entries(inputs).map(([name, paths]) => {
      const [library, command] = alternate(Math.min(rounds, 3), [
        () => withPeak([here("measure-in-force.js"), ...paths]),
        () => withPeak([cli, "decode", "--current", "--allow", "doubt", ...paths], "ignore", "ignore"),
      ]);
      return [name, Number(library[0].stdout), ...[library, command].map((runs) => `${timeOf(runs)}, ${peakOf(runs)}`)];
    });
    table("What is in force, in REJJ: time, and peak memory", ["", "In force", "inForce", "decode --current"], rows);
  },

  async startup(rounds) {
    const commands = { "node -e 0": ["-e", "0"] };
    for (const zip of [false, true])
      commands[`validate, 10 records, ${zip ? "zipped" : "plain"}`] = [
        cli,
        "validate",
        await sampleFile(ids[0], { records: 10, zip }),
      ];
    const runs = alternate(
      rounds,
      Object.values(commands).map((args) => () => node(args)),
    );
    table(
      "Start-up",
      ["", "Time", "Ratio"],
      Object.keys(commands).map((name, index) => [
        name,
        `${(1000 * median(runs[index], "seconds")).toFixed(0)} ms`,
        pairedRatio(runs[index], runs[0]),
      ]),
    );
  },

  load: (rounds) => raceDatabase(Math.min(rounds, 5)),

  async import(rounds) {
    const rows = [];
    for (const border of ["thin filled bars", "none"]) {
      const { path, pages, fields } = await longGuide(border);
      const [runs] = alternate(Math.min(rounds, 3), [() => withPeak([cli, "import", path])]);
      if (runs.some(({ stdout }) => stdout.match(/^ +\d+: \{ name:/gm).length !== fields))
        throw new Error("fields were lost");
      rows.push([border, pages, fields, timeOf(runs), peakOf(runs)]);
    }
    table("Importing a PDF that is all tables", ["Borders", "Pages", "Fields", "Time", "Peak memory"], rows);
  },
};
