// One parser on the hourly bids, in a process of its own: node measure-spellings.js PARSER MODULE PATH

import { createReadStream } from "node:fs";
import { initParser } from "udsv";

const [parser, url, path] = process.argv.slice(2);
const { open, spec } = await import(url);
let checksum = 0;

function see({ offers, energy, price }) {
  checksum += offers + energy + price;
}

/** What uDSV's user has to write for such a number. */
function numberReader({ thousands, symbol }) {
  return thousands
    ? (text) => Number(text.replaceAll(thousands, "").replace(",", "."))
    : (text) => Number(text.replace(symbol, ""));
}

const start = performance.now();
if (parser === "gazflux") {
  for await (const records of (await open(createReadStream(path))).batches()) for (const record of records) see(record);
} else {
  const cols = spec.body.fields.map(({ name, numeric }) => ({
    name,
    type: numeric ? "n" : "s",
    ...(numeric?.marks && numeric.free && { parse: numberReader(numeric.marks) }),
    repl: { empty: null },
  }));
  const quote = spec.dialect.quote ?? "";
  const csv = initParser({
    skip: 0,
    col: ";",
    row: "\r\n",
    encl: quote,
    esc: quote,
    trim: spec.body.fields.some(({ align }) => align),
    cols,
  });
  const seeRecord = (row) => void (row.zone && see(row));
  for await (const chunk of createReadStream(path, "utf8")) csv.chunk(chunk, csv.typedObjs, seeRecord);
  // It leaves the notice, which has no line end, unread.
}
console.log(JSON.stringify({ checksum, seconds: (performance.now() - start) / 1000 }));
