// One parser on a file of 48 values a line, in a process of its own: node measure-values.js PARSER MODULE_URL PATH

import { createReadStream } from "node:fs";
import { fromFile } from "gazflux/node";

const [name, url, path] = process.argv.slice(2);
const tally = { count: 0, checksum: 0 };

function see(first, last) {
  tally.count++;
  tally.checksum += first + 3 * last;
}

async function uDSV(form, onRow) {
  const { initParser } = await import("udsv");
  const names = ["meter", "day", "count", ...Array.from({ length: 48 }, (_, index) => `v${index + 1}`)];
  const cols = names.map((name, index) => ({ name, type: index < 2 ? "s" : "n", repl: { empty: null } }));
  return async () => {
    const parser = initParser({ skip: 0, col: ";", row: "\r\n", encl: "", esc: "", trim: false, cols });
    for await (const chunk of createReadStream(path, "utf8")) parser.chunk(chunk, parser[form], onRow);
    parser.end();
  };
}

const parsers = {
  async gazflux() {
    const { open } = await import(url);
    return async () => {
      const reader = await open(fromFile(path));
      for await (const records of reader.batches()) for (const { values } of records) see(values[0], values[47]);
      if (reader.report.diagnostics.length > 0) throw new Error("the file is not clean");
    };
  },
  "uDSV's typed arrays": () => uDSV("typedArrs", (row) => see(row[3], row[50])),
  "uDSV's typed objects": () => uDSV("typedObjs", (row) => see(row.v1, row.v48)),
};

const work = await parsers[name]();
const start = performance.now();
await work();
const seconds = (performance.now() - start) / 1000;
console.log(JSON.stringify({ ...tally, seconds, peakMb: process.resourceUsage().maxRSS / 1024 }));
