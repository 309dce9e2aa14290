// npm run bench [-- PART…] [--rounds N]. The parts are the keys of `parts` below; all run by default.

import { spawnSync } from "node:child_process";
import { statSync } from "node:fs";
import { cpus } from "node:os";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { raceLoad } from "./database.js";
import { bankModule, benchFile, recordCounts, sampleFile } from "./files.js";
import { longGuide } from "./guide.js";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { rounds: { type: "string", default: "5" } },
});
const rounds = Number(values.rounds);
const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const cli = here("../../dist/cli/main.js");
const ids = Object.keys(recordCounts);
const median = (figures) => figures.toSorted((a, b) => a - b)[Math.floor(figures.length / 2)];
const times = (ratio) => `${ratio.toFixed(ratio < 10 ? 2 : 1)}×`;

function node(args, stdout = "pipe") {
  const start = performance.now();
  const { status, output } = spawnSync(process.execPath, args, {
    encoding: "utf8",
    stdio: ["ignore", stdout, "inherit", "pipe"],
  });
  if (status !== 0) throw new Error(`failed: node ${args.join(" ")}`);
  return { stdout: output[1], peakMb: Number(output[3]), seconds: (performance.now() - start) / 1000 };
}

function table(title, heading, rows) {
  console.log(
    [`\n${title}\n`, ...[heading, heading.map(() => "---"), ...rows].map((row) => `| ${row.join(" | ")} |`)].join("\n"),
  );
}

/** Runs [contender, form] pairs in turn, round after round, and checks that all saw the same records. */
async function race(id, entries) {
  const runs = entries.map(() => []);
  const paths = [];
  for (const [, form] of entries) paths.push(await benchFile(id, form));
  for (let round = 0; round < rounds; round++) {
    for (const [index, [name, form]] of entries.entries())
      runs[index].push(JSON.parse(node([here("measure.js"), name, id, form, paths[index]]).stdout));
  }
  const checksums = new Set(runs.flat().flatMap(({ checksum }) => checksum ?? []));
  if (checksums.size !== 1 || runs.flat().some(({ count }) => count !== recordCounts[id]))
    throw new Error(`${id}: the contenders saw different records`);
  // Every form is counted at the plain file's size, so that a ratio of speeds is a ratio of times.
  const megabytes = statSync(await benchFile(id, "plain")).size / 1e6;
  return runs.map((own) => ({
    speed: megabytes / median(own.map(({ seconds }) => seconds)),
    peakMb: median(own.map(({ peakMb }) => peakMb)),
  }));
}

async function compare(title, names, form = "plain") {
  const results = [];
  for (const id of ids)
    results.push(
      await race(
        id,
        names.map((name) => [name, form]),
      ),
    );
  const cell = (own, index) =>
    `${own[index].speed.toFixed(0)} MB/s, ${own[index].peakMb.toFixed(0)} MB${index > 0 ? `, ${times(own[0].speed / own[index].speed)}` : ""}`;
  table(
    `${title}: speed, peak memory, and gazflux's speed over the contender's`,
    ["", ...ids],
    names.map((name, index) => [name, ...results.map((own) => cell(own, index))]),
  );
}

const parts = {
  decode: () => compare("Decoding", ["gazflux", "uDSV", "Papa Parse", "csv-parse", "csv-parse + Zod", "bare scan"]),
  quick: () => compare("Decoding", ["gazflux", "uDSV"]),

  async forms() {
    const forms = ["plain", "windows-1252", "zip"];
    const results = [];
    for (const id of ids)
      results.push(
        await race(
          id,
          forms.map((form) => ["gazflux", form]),
        ),
      );
    const cell = (own, index) => `${own[index].speed.toFixed(0)} MB/s, ${times(own[index].speed / own[0].speed)}`;
    table(
      "Forms, against plain UTF-8",
      ["", ...ids],
      forms.map((form, index) => [form, ...results.map((own) => cell(own, index))]),
    );
  },

  unzip: () => compare("A ZIP, through zlib and without", ["gazflux", "gazflux, web streams"], "zip"),

  async careful() {
    await compare("Every field quoted", ["gazflux", "csv-parse + Zod"], "quoted");
    await compare("Every date respelled", ["gazflux", "csv-parse + Zod"], "respelled");
  },

  encode: () => compare("Streaming encode (peak memory includes the records)", ["gazflux encode", "csv-stringify"]),

  async fixed() {
    const jobs = [
      [ids[0], import.meta.resolve(`gazflux/${ids[0]}`), recordCounts[ids[0]]],
      ["cfonb/120", bankModule, 450_000],
      ["cfonb/120", bankModule, 1_000_000],
    ];
    const paths = [];
    for (const [id, , records] of jobs) paths.push(await sampleFile(id, { records }));
    const runs = jobs.map(() => []);
    for (let round = 0; round < rounds; round++)
      for (const [index, [, url]] of jobs.entries())
        runs[index].push(JSON.parse(node([here("measure-module.js"), url, paths[index]]).stdout));
    if (runs.some((own, index) => own.some(({ count }) => count !== jobs[index][2])))
      throw new Error("records were lost");
    const megabytes = paths.map((path) => statSync(path).size / 1e6);
    const speeds = runs.map((own, index) => megabytes[index] / median(own.map(({ seconds }) => seconds)));
    table(
      "Fixed width with groups and totals, against REJJ",
      ["", "Size", "Speed", "Ratio", "Peak memory"],
      jobs.map(([id, , records], index) => [
        `${id}, ${records} records`,
        `${megabytes[index].toFixed(0)} MB`,
        `${speeds[index].toFixed(0)} MB/s`,
        times(speeds[index] / speeds[0]),
        `${median(runs[index].map(({ peakMb }) => peakMb)).toFixed(0)} MB`,
      ]),
    );
  },

  async startup() {
    const commands = { "node -e 0": ["-e", "0"] };
    for (const zip of [false, true])
      commands[`validate, 10 records, ${zip ? "zipped" : "plain"}`] = [
        cli,
        "validate",
        await sampleFile(ids[0], { records: 10, zip }),
      ];
    const runs = Object.values(commands).map(() => []);
    for (let round = 0; round < 6 * rounds; round++)
      for (const [index, args] of Object.values(commands).entries()) runs[index].push(node(args).seconds);
    table(
      "Start-up",
      ["", "Time", "Ratio"],
      Object.keys(commands).map((name, index) => [
        name,
        `${(1000 * median(runs[index])).toFixed(0)} ms`,
        times(median(runs[index]) / median(runs[0])),
      ]),
    );
  },

  async scale() {
    const rows = [];
    for (const command of ["validate", "decode"]) {
      const sizes = [];
      for (const records of [100_000, 1_000_000]) {
        const path = await sampleFile(ids[0], { records, zip: true });
        const runs = Array.from({ length: Math.min(rounds, 3) }, () =>
          node(["--require", here("report-peak.cjs"), cli, command, path], "ignore"),
        );
        sizes.push({ seconds: median(runs.map((run) => run.seconds)), peakMb: median(runs.map((run) => run.peakMb)) });
      }
      const [small, large] = sizes;
      rows.push([
        command,
        ...sizes.map(({ seconds, peakMb }) => `${seconds.toFixed(2)} s, ${peakMb.toFixed(0)} MB`),
        times(large.seconds / small.seconds),
        times(large.peakMb / small.peakMb),
      ]);
    }
    table("Zipped REJJ, ten times the records", ["", "100,000", "1,000,000", "Time", "Peak memory"], rows);
  },

  async load() {
    const server = process.env.GAZFLUX_TEST_DATABASE;
    if (!server)
      return console.log("\nLoading is not measured: it needs psql, and a server's URL in GAZFLUX_TEST_DATABASE");
    const runs = await raceLoad(server, rounds, (args) => node(["--require", here("report-peak.cjs"), cli, ...args]));
    const ratios = runs.map(({ first, copy }) => first.seconds / copy.seconds);
    const seconds = (name) => `${median(runs.map((run) => run[name].seconds)).toFixed(1)} s`;
    table(
      "A million zipped REJJ records into PostgreSQL",
      ["load", "psql's \\copy", "Ratio", "Peak memory", "The same file again"],
      [
        [
          seconds("first"),
          seconds("copy"),
          `${times(median(ratios))} (${times(Math.min(...ratios))} to ${times(Math.max(...ratios))})`,
          `${Math.max(...runs.map(({ first }) => first.peakMb)).toFixed(0)} MB`,
          seconds("again"),
        ],
      ],
    );
  },

  async import() {
    const rows = [];
    for (const border of ["thin filled bars", "none"]) {
      const { path, pages, fields } = await longGuide(border);
      const runs = Array.from({ length: Math.min(rounds, 3) }, () =>
        node(["--require", here("report-peak.cjs"), cli, "import", path]),
      );
      if (runs.some(({ stdout }) => stdout.match(/^ +\d+: \{ name:/gm).length !== fields))
        throw new Error("fields were lost");
      rows.push([
        border,
        pages,
        fields,
        `${median(runs.map((run) => run.seconds)).toFixed(1)} s`,
        `${median(runs.map((run) => run.peakMb)).toFixed(0)} MB`,
      ]);
    }
    table("Importing a PDF that is all tables", ["Borders", "Pages", "Fields", "Time", "Peak memory"], rows);
  },

  async retention() {
    const id = ids[2];
    const path = await benchFile(id, "plain");
    const retained = (name) =>
      JSON.parse(node(["--expose-gc", here("measure.js"), name, id, "plain", path, "retain"]).stdout).retainedMb;
    const title = `Heap held after keeping only the ${recordCounts[id]} PCE identifiers of a ${(statSync(path).size / 1e6).toFixed(0)} MB file`;
    table(
      title,
      ["", "Heap"],
      ["gazflux", "uDSV"].map((name) => [name, `${retained(name).toFixed(0)} MB`]),
    );
  },
};

console.log(`Node ${process.versions.node}, ${cpus().length} × ${cpus()[0].model}, median of ${rounds} rounds`);
for (const name of positionals.length > 0 ? positionals : Object.keys(parts).filter((part) => part !== "quick")) {
  if (!parts[name]) throw new Error(`no part "${name}"; use ${Object.keys(parts).join(", ")}`);
  await parts[name]();
}
