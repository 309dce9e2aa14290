// `inForce` in a process of its own: node measure-in-force.js PATH…

import { inForce } from "gazflux";
import { fromFile } from "gazflux/node";

const { records } = await inForce(process.argv.slice(2).map(fromFile), { allow: ["doubt"] });
console.log(records.length);
