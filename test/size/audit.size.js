import { basename } from "node:path";
import { audit } from "gazflux/audit";
import { expect, test } from "vitest";
import { folderWith } from "../support/files.js";
import { edited, NOTF_LINE, notf, zip } from "../support/fluxes.js";

test("an archive of 30,000 fluxes is read once, and their statuses are followed in the headers' order", async () => {
  const entries = Array.from({ length: 30_000 }, (_, index) => {
    const lines = [edited(NOTF_LINE, { 7: index === 0 ? "CREE" : "REALISE" })];
    return [`${index}.csv`, notf(lines, { sequence: 30_000 - index })];
  });
  const archive = zip(entries);
  let read = 0;
  const { fileCount, findings } = await audit(folderWith({ "a.zip": archive }), {
    onRead: (bytes) => {
      read += bytes;
    },
  });
  expect([fileCount, ...findings.map(({ files }) => files.map((file) => basename(file)))]).toEqual([
    30_000,
    ["1.csv", "0.csv"],
  ]);
  expect(read).toBeLessThan(5 * archive.length);
});

test("with more statuses than are held at once, a file's first 100 faults are listed and the rest counted", async () => {
  const lines = (code) => Array.from({ length: 120_000 }, (_, index) => edited(NOTF_LINE, { 4: `P${index}`, 7: code }));
  const day = (sequence, code) => notf(lines(code), { sequence, day: `2025010${sequence}` });
  const folder = folderWith({ "b.csv": day(1, "CLOTURE"), "a.csv": day(2, "CREE") });
  const { findings: found } = await audit(folder, { today: "2025-01-31" });
  expect(found.slice(0, 100).map(({ message }) => Number(/line (\d+)/.exec(message)[1]))).toEqual(
    Array.from({ length: 100 }, (_, index) => index + 3),
  );
  expect(found.slice(100)).toMatchObject([{ message: expect.stringContaining("119,900 more records") }]);
});
