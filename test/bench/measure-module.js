// A generated module on one file, in a process of its own: node measure-module.js MODULE_URL PATH

import { fromFile } from "gazflux/node";

const [url, path] = process.argv.slice(2);
const { open } = await import(url);
let count = 0;
const start = performance.now();
const reader = await open(fromFile(path));
for await (const records of reader.batches()) count += records.length;
const seconds = (performance.now() - start) / 1000;
if (reader.report.diagnostics.some(({ code }) => code !== "normalized")) throw new Error("the file is not clean");
console.log(JSON.stringify({ count, seconds, peakMb: process.resourceUsage().maxRSS / 1024 }));
