// The parts that time the library, inside a process of its own for each run.

import { statSync } from "node:fs";
import { benchFile, ids, modules, recordCounts, sampleFile, trimmedFile } from "./files.js";
import { alternate, here, median, node, pairedRatio, table } from "./rounds.js";
import { spellings } from "./spellings.js";
import { versions } from "./versions.js";

/** A run of these takes seconds, and they are too far behind for the noise to count. */
const SLOW = /Papa|csv-|JSON/;
const SLOW_ROUNDS = 3;

const megabytesOf = (path) => statSync(path).size / 1e6;
const measure = (name, id, form, path) => JSON.parse(node([here("measure.js"), name, id, form, path]).stdout);

/** Runs two of [contender, form] in turn, and checks that both saw the same records. */
async function race(id, entries, rounds) {
  const jobs = [];
  for (const [name, form] of entries) {
    const path = await benchFile(id, form);
    jobs.push(() => measure(name, id, form, path));
  }
  const runs = alternate(entries.some(([name]) => SLOW.test(name)) ? Math.min(rounds, SLOW_ROUNDS) : rounds, jobs);
  const checksums = new Set(runs.flat().flatMap(({ checksum }) => checksum ?? []));
  if (checksums.size !== 1 || runs.flat().some(({ count }) => count !== recordCounts[id]))
    throw new Error(`${id}: the contenders saw different records`);
  return runs;
}

/** Each of `others` against `own`, whose row is from the first race. */
async function compare(title, own, others, form, rounds) {
  const columns = [];
  for (const id of ids) {
    // Any other form holds the plain file's values, and is counted at its size.
    const megabytes = megabytesOf(await benchFile(id, form === "wordy" ? form : "plain"));
    const describe = (runs) =>
      `${(megabytes / median(runs, "seconds")).toFixed(0)} MB/s, ${median(runs, "peakMb").toFixed(0)} MB`;
    const cells = [`${id}, ${megabytes.toFixed(0)} MB`];
    for (const other of others) {
      const entries = [own, other].map((name) => [name, form]);
      const [ours, theirs] = await race(id, entries, rounds);
      if (other === others[0]) cells.push(describe(ours));
      cells.push(`${describe(theirs)}, ${pairedRatio(theirs, ours)}`);
    }
    columns.push(cells);
  }
  const [heading, ...rows] = ["", own, ...others].map((name, row) => [name, ...columns.map((cells) => cells[row])]);
  table(`${title}: speed, peak memory, and gazflux's speed over the contender's`, heading, rows);
}

/** Each row is a way to call gazflux, and a form of file. */
async function overUdsv(title, ways, rounds) {
  const rows = [];
  for (const [name, form] of ways) {
    const row = [`${name}; ${form}`];
    for (const id of ids) {
      const [ours, theirs] = await race(
        id,
        [name, "uDSV"].map((one) => [one, form]),
        rounds,
      );
      const speed = megabytesOf(await benchFile(id, form)) / median(ours, "seconds");
      row.push(`${pairedRatio(theirs, ours)}, ${speed.toFixed(0)} MB/s`);
    }
    rows.push(row);
  }
  table(`${title}: speed over that of uDSV's typed objects`, ["", ...ids], rows);
}

const [BATCHES, RECORDS] = ["batches, from a stream", "records, from a stream"];

export const libraryParts = {
  decode: (rounds) =>
    overUdsv(
      "Decoding",
      [
        [BATCHES, "plain"],
        [RECORDS, "plain"],
        ["gazflux", "plain"],
        ["batches, after other fluxes", "plain"],
        [BATCHES, "wordy"],
        [RECORDS, "wordy"],
      ],
      rounds,
    ),

  others: (rounds) =>
    compare("Samples", "gazflux", ["bare scan", "Papa Parse", "csv-parse", "csv-parse + Zod"], "plain", rounds),

  async forms(rounds) {
    const rows = [];
    for (const form of ["windows-1252", "zip"]) {
      const entries = ["plain", form].map((one) => ["gazflux", one]);
      const row = [form];
      for (const id of ids) row.push(pairedRatio(...(await race(id, entries, rounds))));
      rows.push(row);
    }
    table("Speed on other forms, over that on plain UTF-8", ["", ...ids], rows);
  },

  unzip: (rounds) => compare("A ZIP, through zlib and without", "gazflux", ["gazflux, web streams"], "zip", rounds),

  saved: (rounds) =>
    overUdsv(
      "Files as other programs save them",
      ["quoted", "spaced", "respelled"].map((form) => [BATCHES, form]),
      rounds,
    ),

  encode: (rounds) =>
    compare("Streaming encode (memory includes the records)", "gazflux encode", ["csv-stringify"], "plain", rounds),

  json: (rounds) => compare("Each record to JSON text", "toJson", ["JSON.stringify"], "plain", rounds),

  async fixed(rounds) {
    const files = [];
    for (const [id, url, records] of [
      [ids[0], import.meta.resolve(`gazflux/${ids[0]}`), recordCounts[ids[0]]],
      ["cfonb/120", modules["cfonb/120"], 450_000],
      ["cfonb/120", modules["cfonb/120"], 1_000_000],
    ])
      files.push({ id, url, records, path: await sampleFile(id, { records }) });
    files.push({ ...files[1], id: "cfonb/120, trimmed", path: await trimmedFile(files[1].path) });
    const runs = alternate(
      rounds,
      files.map(({ url, path, records }) => () => {
        const run = JSON.parse(node([here("measure-module.js"), url, path]).stdout);
        if (run.count !== records) throw new Error("records were lost");
        return run;
      }),
    );
    table(
      "Fixed width with groups and totals, against REJJ",
      ["", "Size", "Speed", "Ratio", "Peak memory"],
      files.map(({ id, records, path }, index) => [
        `${id}, ${records} records`,
        `${megabytesOf(path).toFixed(0)} MB`,
        `${(megabytesOf(path) / median(runs[index], "seconds")).toFixed(0)} MB/s`,
        pairedRatio(runs[0], runs[index], megabytesOf(path) / megabytesOf(files[0].path)),
        `${median(runs[index], "peakMb").toFixed(0)} MB`,
      ]),
    );
  },

  async values(rounds) {
    const parsers = ["gazflux", "uDSV's typed arrays", "uDSV's typed objects"];
    const run = (name, id, path) => JSON.parse(node([here("measure-values.js"), name, modules[id], path]).stdout);
    const rows = [];
    for (const id of ["whole", "decimal"]) {
      const path = await sampleFile(id, { records: 220_000 });
      const [ours, ...theirs] = alternate(
        rounds,
        parsers.map((name) => () => run(name, id, path)),
      );
      if (new Set([ours, ...theirs].flat().map(({ count, checksum }) => `${count} ${checksum}`)).size !== 1)
        throw new Error(`${id}: the contenders saw different records`);
      rows.push([
        `${id}, ${megabytesOf(path).toFixed(0)} MB`,
        `${(megabytesOf(path) / median(ours, "seconds")).toFixed(0)} MB/s, ${median(ours, "peakMb").toFixed(0)} MB`,
        ...theirs.map((runs) => pairedRatio(runs, ours)),
      ]);
    }
    table("48 values a line: speed, peak memory, and gazflux's speed over uDSV's", ["", ...parsers], rows);

    const large = await sampleFile("whole", { records: 1_000_000 });
    table(
      "A million such lines, with and without a unique rule",
      ["", "Time", "Peak memory"],
      ["whole", "unique"].map((id) => {
        const [runs] = alternate(SLOW_ROUNDS, [() => run("gazflux", id, large)]);
        return [id, `${median(runs, "seconds").toFixed(1)} s`, `${median(runs, "peakMb").toFixed(0)} MB`];
      }),
    );
  },

  versions,

  spellings,

  async amounts(rounds) {
    const id = "acme/annx/01-0";
    const path = await sampleFile(id, { records: 600_000 });
    const [ours, theirs] = alternate(
      rounds,
      ["gazflux", "uDSV"].map(
        (name) => () => JSON.parse(node([here("measure-amounts.js"), name, modules[id], path]).stdout),
      ),
    );
    if (new Set([...ours, ...theirs].map(({ count, checksum }) => `${count} ${checksum}`)).size !== 1)
      throw new Error(`${id}: the contenders saw different records`);
    table(
      "Six exact amounts a line, with a sum, two products and a total",
      ["", "Speed", "Over uDSV's objects"],
      [
        [
          `${megabytesOf(path).toFixed(0)} MB`,
          `${(megabytesOf(path) / median(ours, "seconds")).toFixed(0)} MB/s`,
          pairedRatio(theirs, ours),
        ],
      ],
    );
  },

  async retention() {
    const id = ids[2];
    const path = await benchFile(id, "plain");
    const retained = (name) =>
      JSON.parse(node(["--expose-gc", here("measure.js"), name, id, "plain", path, "retain"]).stdout).retainedMb;
    table(
      `Heap held after keeping only the ${recordCounts[id]} PCE identifiers of a ${megabytesOf(path).toFixed(0)} MB file`,
      ["", "Heap"],
      ["gazflux", "uDSV"].map((name) => [name, `${retained(name).toFixed(0)} MB`]),
    );
  },
};
