// Made-up files with known results. Each group's expected.json gives, per file: its folder of `specs` and its `args`,
// the spec, the errors and warnings (`mentions` is a pattern for the message), and the records' values in order.

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { specs, toJson } from "gazflux";
import { fromFile } from "gazflux/node";
import { decodeFlux, encodeFlux, fluxFromJson, validateFlux } from "gazflux/runtime";
import { scanEach } from "gazflux/tools";
import { describe, expect, test } from "vitest";
import { read, root } from "./support/files.js";
import { gazflux, jsonLines } from "./support/run.js";
import { generated } from "./support/specs.js";

const cases = join(root, "test/cases");
const FLAGS = { as: { type: "string" }, encoding: { type: "string" }, allow: { type: "string", multiple: true } };
const ownSpecs = new Map();

async function catalogWith(folder) {
  if (!ownSpecs.has(folder)) ownSpecs.set(folder, (await generated(folder)).specs);
  return [...ownSpecs.get(folder), ...specs];
}

function matches({ mentions = "", ...wanted }, diagnostic) {
  return (
    new RegExp(mentions, "i").test(diagnostic.message) &&
    Object.entries(wanted).every(([key, value]) => diagnostic[key] === value)
  );
}

function expectDiagnostics(diagnostics, expected) {
  for (const severity of ["error", "warning"]) {
    const wanted = expected[`${severity}s`] ?? [];
    const found = diagnostics.filter((diagnostic) => diagnostic.severity === severity);
    expect(wanted.filter((one) => !found.some((diagnostic) => matches(one, diagnostic)))).toEqual([]);
    if (!expected.moreErrors)
      expect(found.filter((diagnostic) => !wanted.some((one) => matches(one, diagnostic)))).toEqual([]);
  }
}

describe.each(readdirSync(cases))("%s", (group) => {
  const all = JSON.parse(read(cases, group, "expected.json"));

  test.each(all)("$file", async (expected) => {
    const path = join(cases, group, expected.file);
    const catalog = expected.specs ? await catalogWith(join(cases, group, expected.specs)) : specs;
    const options = parseArgs({ args: expected.args ?? [], options: FLAGS }).values;

    const report = await validateFlux(catalog, fromFile(path), options);
    expect(report.valid).toBe(!expected.errors);
    expectDiagnostics(report.diagnostics, expected);
    const found = { specs: [], records: [] };
    for await (const scan of scanEach(catalog, fromFile(path), options)) {
      found.specs.push(scan.spec?.id);
      for await (const { records } of scan.batches()) found.records.push(...JSON.parse(toJson(records)));
      if (expected.skipInvalid !== undefined) expect(Number(scan.failedBeyondRecords)).toBe(expected.skipInvalid);
    }
    if (expected.spec) expect(found.specs[0]).toBe(expected.spec);
    if (expected.records) expect(found.records.map(Object.values)).toEqual(expected.records);
    if (!expected.roundTrip) return;
    const document = fluxFromJson(catalog, toJson(await decodeFlux(catalog, fromFile(path), options)));
    expect(Buffer.from(await encodeFlux(catalog, document))).toEqual(readFileSync(path));
  });

  // A new process adds something only where a flag is concerned.
  const withFlags = all.filter((one, index) => !one.specs && (index === 0 || one.skipInvalid || one.args));
  test.each(withFlags)("$file, on the command line", async (expected) => {
    const args = [join(cases, group, expected.file), ...(expected.args ?? [])];
    const { status, stdout } = await gazflux(["decode", ...args]);
    expect(status).toBe(expected.errors ? 1 : 0);
    if (expected.records) expect(jsonLines(stdout).map(Object.values)).toEqual(expected.records);
    if (expected.skipInvalid)
      expect((await gazflux(["decode", "--skip-invalid", ...args])).status).toBe(expected.skipInvalid);
  });
});
