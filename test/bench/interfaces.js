// The parts that time small jobs: one record, one short file, one made-up flux.

import { benchFile, ids, modules, recordCounts, sampleFile } from "./files.js";
import { alternate, here, median, node, pairedRatio, table } from "./rounds.js";

const MOST_ROUNDS = 7;

const job =
  (name, url, count, path = "") =>
  () =>
    JSON.parse(node([here("measure-job.js"), name, url, String(count), path]).stdout);
const microseconds = (runs, count) => `${((1e6 * median(runs, "seconds")) / count).toFixed(1)} µs`;
const urlOf = (id) => modules[id] ?? import.meta.resolve(`gazflux/${id}`);

export const interfaceParts = {
  async single(rounds) {
    const rows = [];
    for (const [name, whole] of [
      ["decodeRecord", "reading"],
      ["encodeRecord", "writing"],
      ["recordSchema.parse", "writing"],
    ]) {
      const row = [`${name}, against ${whole}`];
      for (const id of ids) {
        const [count, path] = [recordCounts[id], await benchFile(id, "plain")];
        const jobs = [name, whole].map((one) => job(one, urlOf(id), count, path));
        const [alone, inFile] = alternate(Math.min(rounds, MOST_ROUNDS), jobs);
        row.push(`${microseconds(alone, count)}, ${pairedRatio(alone, inFile)}`);
      }
      rows.push(row);
    }
    table("One record at a time: its time, and that over a record's in a whole file", ["", ...ids], rows);
  },

  async small(rounds) {
    const count = 1000;
    const rows = [];
    for (const [name, zip] of [
      ["bytes", false],
      ["fromFile", false],
      ["createReadStream", false],
      ["fromFile", true],
    ]) {
      const row = [zip ? `${name}, zipped` : name];
      for (const id of ids) {
        const path = await sampleFile(id, { records: 20, zip });
        const [runs] = alternate(Math.min(rounds, MOST_ROUNDS), [
          job(name, import.meta.resolve("gazflux"), count, path),
        ]);
        row.push(microseconds(runs, count));
      }
      rows.push(row);
    }
    table(`A file of 20 records, decoded ${count} times: the time of each`, ["", ...ids], rows);
  },

  sample(rounds) {
    const counts = [100, 50_000];
    const rows = [ids[0], "cfonb/120", "acme/intervals", "acme/annx/01-0"].map((id) => {
      const runs = alternate(
        Math.min(rounds, 3),
        counts.map((count) => job("sample", urlOf(id), count)),
      );
      return [id, ...counts.map((count, index) => microseconds(runs[index], count))];
    });
    table("Making up a flux: the time of each record", ["", ...counts.map((count) => `${count} records`)], rows);
  },
};
