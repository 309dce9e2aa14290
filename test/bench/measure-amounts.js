// One parser on the invoice annex, in a process of its own: node measure-amounts.js PARSER MODULE PATH

import { fromFile } from "gazflux/node";
import { initParser } from "udsv";
import { bodyStream } from "./contenders.js";

const [parser, url, path] = process.argv.slice(2);
const { open, spec } = await import(url);
const { fields } = spec.body;
let count = 0;
let checksum = 0;

function see({ montantTtc }) {
  count++;
  checksum += montantTtc.length;
}

const start = performance.now();
if (parser === "gazflux") {
  for await (const records of (await open(fromFile(path))).batches()) for (const record of records) see(record);
} else {
  const cols = fields.map(({ name, kind }) => ({ name, type: kind === "integer" ? "n" : "s", repl: { empty: null } }));
  const csv = initParser({ skip: 0, col: ";", row: "\r\n", encl: "", esc: "", trim: false, cols });
  for await (const chunk of bodyStream(path, "utf8")) csv.chunk(chunk, csv.typedObjs, see);
  csv.end();
}
console.log(JSON.stringify({ count, checksum, seconds: (performance.now() - start) / 1000 }));
