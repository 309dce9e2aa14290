// Made-up files with known results. Each group's expected.json gives, per file: its folder of `specs` and its `args`,
// the spec, the errors and warnings (`mentions` is a pattern for the message), and the records' values in order.

import { readdirSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { specs } from "gazflux";
import { read, root } from "./files.js";
import { generated } from "./specs.js";

export const cases = join(root, "test/cases");
export const groups = readdirSync(cases);
const FLAGS = { as: { type: "string" }, encoding: { type: "string" }, allow: { type: "string", multiple: true } };
const ownSpecs = new Map();

export function casesOf(group) {
  return JSON.parse(read(cases, group, "expected.json"));
}

/** Where a case's file is, and how to read it. */
export async function setUp(group, expected) {
  const folder = expected.specs && join(cases, group, expected.specs);
  if (folder && !ownSpecs.has(folder)) ownSpecs.set(folder, (await generated(folder)).specs);
  return {
    path: join(cases, group, expected.file),
    catalog: [...(ownSpecs.get(folder) ?? []), ...specs],
    options: parseArgs({ args: expected.args ?? [], options: FLAGS }).values,
  };
}
