import { readFileSync } from "node:fs";
import { join } from "node:path";
import { toJson } from "gazflux";
import { fromFile } from "gazflux/node";
import { decoder, encoder, jsonReader, validator } from "gazflux/runtime";
import { scanEach } from "gazflux/tools";
import { describe, expect, test } from "vitest";
import { cases, casesOf, groups, setUp } from "./support/cases.js";
import { gazflux, jsonLines } from "./support/run.js";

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

describe.each(groups)("%s", (group) => {
  const all = casesOf(group);

  test.each(all)("$file", async (expected) => {
    const { path, catalog, options } = await setUp(group, expected);
    const report = await validator(catalog)(fromFile(path), options);
    expect(report.valid).toBe(!expected.errors);
    expectDiagnostics(report.diagnostics, expected);
    const found = { specs: [], records: [] };
    for await (const scan of scanEach(catalog, fromFile(path), options)) {
      found.specs.push(scan.spec?.id);
      for await (const { records } of scan.batches()) found.records.push(...JSON.parse(toJson(records)));
      found.hasFailed ||= scan.failedBeyondRecords;
    }
    if (expected.skipInvalid !== undefined) expect(Number(found.hasFailed)).toBe(expected.skipInvalid);
    if (expected.spec) expect(found.specs[0]).toBe(expected.spec);
    if (expected.records) expect(found.records.map(Object.values)).toEqual(expected.records);
    if (!expected.roundTrip) return;
    const document = jsonReader(catalog)(toJson(await decoder(catalog)(fromFile(path), options)));
    expect(Buffer.from(await encoder(catalog)(document))).toEqual(readFileSync(path));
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
