// Made-up files with known results, through the built command line. Each group's expected.json gives, per file:
// the spec, the errors and warnings (`mentions` is a pattern for the message), and the records' values in order.

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, test } from "vitest";
import { read, root } from "./support/files.js";
import { gazflux, jsonLines } from "./support/run.js";

const cases = join(root, "test/cases");

function matches({ mentions = "", ...wanted }, diagnostic) {
  return (
    new RegExp(mentions, "i").test(diagnostic.message) &&
    Object.entries(wanted).every(([key, value]) => diagnostic[key] === value)
  );
}

describe.each(readdirSync(cases))("%s", (group) => {
  test.concurrent.for(JSON.parse(read(cases, group, "expected.json")))("$file", async (expected, { expect }) => {
    const path = join(cases, group, expected.file);
    const args = [path, ...(expected.args ?? [])];
    const status = expected.errors ? 1 : 0;

    const validated = await gazflux(["validate", "--format", "json", ...args]);
    const { files } = JSON.parse(validated.stdout);
    expect(validated.status).toBe(status);
    if (expected.spec) expect(files[0].spec).toBe(expected.spec);
    for (const severity of ["error", "warning"]) {
      const wanted = expected[`${severity}s`] ?? [];
      const found = files.flatMap((file) => file.diagnostics).filter((diagnostic) => diagnostic.severity === severity);
      expect(wanted.filter((one) => !found.some((diagnostic) => matches(one, diagnostic)))).toEqual([]);
      if (!expected.moreErrors)
        expect(found.filter((diagnostic) => !wanted.some((one) => matches(one, diagnostic)))).toEqual([]);
    }
    if (expected.records) {
      const decoded = await gazflux(["decode", ...args]);
      expect(decoded.status).toBe(status);
      expect(jsonLines(decoded.stdout).map(Object.values)).toEqual(expected.records);
    }
    if (expected.roundTrip) {
      const { bytes } = await gazflux(["decode", "--format", "json", path]);
      expect((await gazflux(["encode", "-"], { input: bytes })).bytes).toEqual(readFileSync(path));
    }
  });
});
