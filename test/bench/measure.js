// One contender on one file, in a process of its own: node measure.js CONTENDER SPEC FORM PATH [retain]

import { specs } from "gazflux";
import { contenders } from "./contenders.js";

const [name, id, form, path, retain] = process.argv.slice(2);
const { fields } = specs.find((spec) => spec.id === id).body;
const lastCode = fields.findLast(({ kind, mandatory }) => kind === "code" && mandatory).name;
const tally = { count: 0, checksum: 0 };
const kept = [];

function see(record) {
  const pce = record.identifiantPce;
  tally.count++;
  tally.checksum =
    (Math.imul(tally.checksum, 31) +
      pce.charCodeAt(pce.length - 2) * 256 +
      pce.charCodeAt(5) +
      record[lastCode].charCodeAt(0)) |
    0;
  if (retain) kept.push(pce);
}

const work = await contenders[name]({ path, fields, form, see, tally });
globalThis.gc?.();
const heapBefore = process.memoryUsage().heapUsed;
const start = performance.now();
await work();
const seconds = (performance.now() - start) / 1000;
const peakMb = process.resourceUsage().maxRSS / 1024;
globalThis.gc?.();
console.log(
  JSON.stringify({
    ...tally,
    seconds,
    peakMb,
    retainedMb: (process.memoryUsage().heapUsed - heapBefore) / 1e6,
    kept: kept.length,
  }),
);
