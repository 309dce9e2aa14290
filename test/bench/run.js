// npm run bench [-- PART…] [--rounds N]. All parts run by default.

import { cpus } from "node:os";
import { parseArgs } from "node:util";
import { commandParts } from "./commands.js";
import { interfaceParts } from "./interfaces.js";
import { libraryParts } from "./library.js";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { rounds: { type: "string", default: "21" } },
});
const rounds = Number(values.rounds);
if (!(rounds >= 1)) throw new Error(`--rounds takes a number from 1, not "${values.rounds}"`);
const parts = { ...libraryParts, ...interfaceParts, ...commandParts };
const unknown = positionals.find((name) => !Object.hasOwn(parts, name));
if (unknown) throw new Error(`no part "${unknown}"; use ${Object.keys(parts).join(", ")}`);

console.log(`Node ${process.versions.node}, ${cpus().length} × ${cpus()[0].model}, up to ${rounds} rounds.`);
console.log("A ratio is the median over pairs of runs, with the range of their middle half in brackets.");
for (const name of positionals.length > 0 ? positionals : Object.keys(parts)) await parts[name](rounds);
