// One small job, many times over, in a process of its own: node measure-job.js JOB MODULE_URL COUNT [PATH]

import { createReadStream, readFileSync } from "node:fs";
import { toJson } from "gazflux";
import { fromFile } from "gazflux/node";

const [name, url, countText, path] = process.argv.slice(2);
const count = Number(countText);
const flux = await import(url);

const someRecords = async () => (await flux.decode(fromFile(path))).records.slice(0, 10_000);
const forEachOf = (items, work) => () => {
  for (let index = 0; index < count; index++) work(items[index % items.length]);
};
const repeatedly = (work) => async () => {
  for (let index = 0; index < count; index++) await work();
};
async function drain(items) {
  for await (const _ of items);
}

/** Each gets ready, and returns the work to time. */
const jobs = {
  reading: async () => async () => drain((await flux.open(fromFile(path))).batches()),

  async writing() {
    const document = await flux.decode(fromFile(path));
    return () => drain(flux.encodeStream(document));
  },

  decodeRecord: async () => forEachOf(readFileSync(path, "utf8").split("\r\n", 10_002).slice(2), flux.decodeRecord),
  encodeRecord: async () => forEachOf(await someRecords(), flux.encodeRecord),

  async "recordSchema.parse"() {
    const values = (await someRecords()).map((record) => JSON.parse(toJson(record)));
    return forEachOf(values, flux.recordSchema.parse);
  },

  async bytes() {
    const bytes = readFileSync(path);
    return repeatedly(() => flux.decode(bytes));
  },
  fromFile: async () => repeatedly(() => flux.decode(fromFile(path))),
  createReadStream: async () => repeatedly(() => flux.decode(createReadStream(path))),

  async sample() {
    const { sample } = await import("gazflux/sample");
    return () => drain(sample(flux.spec, { records: count }));
  },
};

const work = await jobs[name]();
const start = performance.now();
await work();
console.log(JSON.stringify({ seconds: (performance.now() - start) / 1000 }));
