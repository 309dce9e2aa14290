// The built entry point, since a worker cannot run the sources.

import { join } from "node:path";
import { expect, test } from "vitest";
import { importGuide, listTables, UnassignedTablesError } from "../../../dist/generator/import/index.js";
import { root } from "../../support/files.js";
import { pasted } from "../../support/guides.js";

const pdf = join(root, "test/fixtures/guides/meters.chromium.pdf");

test("a guide is listed with its progress", async () => {
  const shares = [];
  const { tables } = await listTables(pdf, { onProgress: (share) => shares.push(share) });
  expect(tables.filter(({ fields }) => fields)).toMatchObject([{ fields: 12 }]);
  expect(shares.length).toBeGreaterThan(2);
  expect(shares).toEqual(shares.toSorted());
  expect(shares.at(-1)).toBe(1);
});

test("tables that are not assigned, and options that do not fit, are errors of their own", async () => {
  const guide = Buffer.from(pasted("Name | Position", "A | 1-2", "B | 3-4", "C | 1-4", "D | 5-6"));
  const error = await importGuide(guide, { name: "my guide.txt" }).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(UnassignedTablesError);
  expect(error).toMatchObject({
    command: "gazflux import 'my guide.txt' --table 1",
    tables: [{ width: 4 }, { width: 6 }],
  });
  await expect(importGuide(guide, { tables: [3] })).rejects.toThrow(RangeError);
  expect((await importGuide(guide, { tables: [2] })).yaml).toContain("label: D");
});

test("a signal stops it", async () => {
  const controller = new AbortController();
  const options = { signal: controller.signal, onProgress: () => controller.abort() };
  await expect(listTables(pdf, options)).rejects.toMatchObject({ name: "AbortError" });
});
