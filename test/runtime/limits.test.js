// That work is bounded is shown by how much is read, never by a clock.

import { validate } from "gazflux";
import { expect, test } from "vitest";
import { edited, NOTF_LINE, notf, REJJ_LINE, rejj, zip } from "../support/fluxes.js";

const codes = async (source, options) => (await validate(source, options)).diagnostics.map(({ code }) => code);

test.each([
  ["limit", notf([]).replace(/.*EOF/, ""), "x"],
  ["unknown-flux", "", "not a flux\n"],
])("an endless input is refused early as %s", async (code, start, unit) => {
  let read = 0;
  async function* endless() {
    yield start;
    for (;;) {
      read += 4000 * unit.length;
      yield unit.repeat(4000);
    }
  }
  expect(await codes(endless())).toEqual([code]);
  expect(read).toBeLessThan(100_000);
});

test("a line of exactly 64 KiB is read, and a longer one is not", async () => {
  const ofLength = (length) => notf([NOTF_LINE, edited(NOTF_LINE, { 2: "x".repeat(length - NOTF_LINE.length) })]);
  expect(await codes(ofLength(65_536))).toEqual(["too-long"]);
  expect(await validate(ofLength(65_537))).toMatchObject({ recordCount: 1, diagnostics: [{ code: "limit", line: 4 }] });
});

test("an entry that unpacks to more than it declares, or than is allowed", async () => {
  const text = notf(Array(50_000).fill(NOTF_LINE));
  const report = await validate(zip([["a.csv", text, { size: 1000 }]]));
  expect(report).toMatchObject({ diagnostics: [{ code: "limit" }] });
  expect(report.recordCount).toBeLessThan(20);
  expect(await codes(zip([["a.csv", notf(), { size: 100 }]]))).toEqual(["limit"]);
  expect(await codes(zip([["a.csv", text]]), { maxEntryBytes: 1e6 })).toEqual(["limit"]);
});

test("an archive that claims over 100,000 entries", async () => {
  const { BlobWriter, TextReader, ZipWriter } = await import("@zip.js/zip.js");
  const writer = new ZipWriter(new BlobWriter(), { zip64: true, level: 0 });
  await writer.add("a.csv", new TextReader(notf()));
  const bytes = Buffer.from(await (await writer.close()).arrayBuffer());
  const directoryEnd = bytes.indexOf("PK\x06\x06", 0, "latin1");
  for (const offset of [24, 32]) bytes.writeUInt32LE(100_001, directoryEnd + offset);
  expect(await codes(bytes)).toEqual(["limit"]);
});

test("lines that each open a quote are each reported", async () => {
  expect(await validate(notf(Array(20_000).fill('P1;"Cave')))).toMatchObject({
    rejectedCount: 20_000,
    omittedCount: 19_000,
  });
});

test("a damaged entry is blamed on its archive, even where it spoils the header", async () => {
  expect(await codes(zip([["a.csv", "garbage", { crc: 1 }]]))).toContain("archive");
});

test("a full report keeps errors before warnings, within a flux and across an archive", async () => {
  const warned = Array(8).fill(edited(REJJ_LINE, { 29: "2000" }));
  const faulty = Array(3).fill(edited(REJJ_LINE, { 14: "x" }));
  const entries = [warned, faulty].map((lines, index) => [`${index}.csv`, rejj(lines)]);
  for (const source of [rejj([...warned, ...faulty]), zip(entries)]) {
    const { diagnostics, omittedCount } = await validate(source, { maxDiagnostics: 5 });
    expect(diagnostics.map(({ code }) => code)).toEqual(["rule", "rule", ...Array(3).fill("invalid-number")]);
    expect(omittedCount).toBe(6);
  }
});
