// Each contender loads its library, then returns the work to time. `see` is given every record.

import { closeSync, createReadStream, fstatSync, openSync, readSync } from "node:fs";
import { Readable } from "node:stream";
import { buffer } from "node:stream/consumers";
import { pipeline } from "node:stream/promises";
import { decode, encodeStream, open, specs, toJson } from "gazflux";
import { fromFile } from "gazflux/node";

/** General parsers know nothing of headers and footers, so they are given the body's bytes alone. */
export function bodyStream(path, encoding) {
  const file = openSync(path);
  const [head, tail] = [Buffer.alloc(500), Buffer.alloc(500)];
  const tailStart = fstatSync(file).size - tail.length;
  readSync(file, head, { position: 0 });
  readSync(file, tail, { position: tailStart });
  closeSync(file);
  return createReadStream(path, {
    encoding,
    start: head.indexOf(10, head.indexOf(10) + 1) + 1,
    end: tailStart + tail.lastIndexOf(10, -2),
  });
}

async function csvParse({ path, fields, see }, convert) {
  const { parse } = await import("csv-parse");
  return () => {
    const parser = parse({ delimiter: ";", columns: fields.map(({ name }) => name) });
    parser.on("data", (row) => see(convert(row)));
    return pipeline(bodyStream(path), parser);
  };
}

async function eachAsJson({ path, see }, write) {
  const { records } = await decode(fromFile(path));
  records.forEach(see);
  return () => {
    for (const record of records) write(record);
  };
}

async function drain(chunks) {
  for await (const _ of chunks);
}

async function inBatches(reader, see) {
  for await (const records of reader.batches()) for (const record of records) see(record);
}

async function oneByOne(reader, see) {
  for await (const record of reader) see(record);
}

export const contenders = {
  async gazflux({ path, see }, sourceOf = fromFile, iterate = inBatches) {
    if (path.endsWith(".zip")) await import("../../dist/runtime/chunk-archive.js");
    return async () => {
      const reader = await open(sourceOf(path));
      await iterate(reader, see);
      if (reader.report.diagnostics.some(({ code }) => code !== "normalized")) throw new Error("the file is not clean");
    };
  },

  "batches, from a stream": (job) => contenders.gazflux(job, createReadStream),

  "records, from a stream": (job) => contenders.gazflux(job, createReadStream, oneByOne),

  // As in a server, which has met every flux, and many files of each.
  async "batches, after other fluxes"(job) {
    const { sample } = await import("gazflux/sample");
    for (const spec of specs) {
      const bytes = await buffer(sample(spec, { records: 100 }));
      for (let count = 0; count < 30; count++) await decode(bytes);
    }
    return contenders.gazflux(job, createReadStream);
  },

  // As in a browser, which has no zlib.
  "gazflux, web streams"(job) {
    process.getBuiltinModule = undefined;
    return contenders.gazflux(job);
  },

  // Dates stay strings: uDSV's own date type makes Date objects, which would only slow it down.
  async uDSV({ path, fields, form, see }) {
    const { initParser } = await import("udsv");
    const cols = fields.map(({ name, numeric }) => ({ name, type: numeric ? "n" : "s", repl: { empty: null } }));
    return async () => {
      const quote = form === "quoted" ? '"' : "";
      const dialect = { col: ";", row: "\r\n", encl: quote, esc: quote, trim: form === "spaced" };
      const parser = initParser({ skip: 0, ...dialect, cols });
      for await (const chunk of bodyStream(path, "utf8")) parser.chunk(chunk, parser.typedObjs, (row) => void see(row));
      parser.end();
    };
  },

  async "Papa Parse"({ path, fields, see }) {
    const { default: Papa } = await import("papaparse");
    const header = `${fields.map(({ name }) => name).join(";")}\r\n`;
    return () =>
      new Promise((complete, error) => {
        const options = {
          delimiter: ";",
          header: true,
          skipEmptyLines: true,
          beforeFirstChunk: (chunk) => header + chunk,
        };
        Papa.parse(bodyStream(path, "utf8"), { ...options, chunk: ({ data }) => data.forEach(see), complete, error });
      });
  },

  "csv-parse": (job) => csvParse(job, (row) => row),

  async "csv-parse + Zod"(job) {
    const schema = (await import("./zod-schema.js")).zodSchema(job.fields);
    return csvParse(job, (row) => schema.parse(row));
  },

  "bare scan":
    ({ path, fields, tally }) =>
    async () => {
      let separators = 0;
      for await (const chunk of bodyStream(path)) separators += countSeparators(chunk);
      tally.count = separators / (fields.length - 1);
      tally.checksum = undefined;
    },

  async "gazflux encode"({ path, see }) {
    const document = await decode(fromFile(path));
    document.records.forEach(see);
    return () => drain(encodeStream({ ...document, records: document.records.values() }));
  },

  toJson: (job) => eachAsJson(job, toJson),

  "JSON.stringify": (job) =>
    eachAsJson(job, (record) =>
      JSON.stringify(record, (_key, item) => (typeof item === "bigint" ? String(item) : item)),
    ),

  async "csv-stringify"({ path, fields, see }) {
    const { stringify } = await import("csv-stringify");
    const { records } = await decode(fromFile(path));
    records.forEach(see);
    const options = { delimiter: ";", record_delimiter: "windows", columns: fields.map(({ name }) => name) };
    return () => pipeline(Readable.from(records), stringify(options).resume());
  },
};

function countSeparators(chunk) {
  let count = 0;
  for (let index = 0; index < chunk.length; index++) if (chunk[index] === 0x3b) count++;
  return count;
}
