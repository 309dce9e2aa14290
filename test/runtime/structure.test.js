// Record types, groups and totals, beyond the files of test/cases/layouts.

import { join } from "node:path";
import { sampleDocument, sampleRecord } from "gazflux/sample";
import { describe, expect, test, vi } from "vitest";
import { DelimitedCodec } from "../../runtime/delimited/delimited-codec.ts";
import { FixedCodec } from "../../runtime/fixed/fixed-codec.ts";
import { read, root } from "../support/files.js";
import { fileOf } from "../support/fluxes.js";
import { generated, table } from "../support/specs.js";

const cases = join(root, "test/cases/layouts");
const meters = await generated(join(cases, "specs/meters"), "meters");
const payments = await generated(join(cases, "specs/payments"), "payments");
const linesOf = (name) => read(cases, name).split("\r\n").slice(0, -1);
const METERS = linesOf("meters.txt");
const PAYMENTS = linesOf("payments.txt");
const text = (bytes) => Buffer.from(bytes).toString();

async function faultsOf(module, source, options) {
  const { diagnostics } = await module.validate(source, options);
  return diagnostics.map(
    ({ line, code, severity, failsFile }) => `${line} ${code}${severity === "warning" ? "?" : failsFile ? "!" : ""}`,
  );
}

test("each entry has its type and its parents, outermost first", async () => {
  const found = [];
  for await (const { recordType, parents } of (await payments.open(fileOf(PAYMENTS))).entries())
    found.push([...parents.map((parent) => `${parent.recordType}${parent.number ?? ""}`), recordType].join("/"));
  expect(found).toEqual([
    "file",
    "file/batch",
    ...Array(3).fill("file/batch1/payment"),
    "file/batch1/batchEnd",
    "file/batch",
    "file/batch2/batchEnd",
    "file/fileEnd",
    "padding",
  ]);
});

test.each([
  ["fixed-width", payments, PAYMENTS, FixedCodec, 0],
  ["tagged", meters, METERS, DelimitedCodec, 2],
])("canonical %s lines are read on the fast path", async (_, module, lines, Codec, carefully) => {
  const read = vi.spyOn(Codec.prototype, "read");
  await module.decode(fileOf(lines));
  expect(read).toHaveBeenCalledTimes(carefully);
  read.mockRestore();
});

test("an iteration never gets to a closing record whose total is wrong, whatever it excuses", async () => {
  const reader = await payments.open(read(cases, "one-cent-off.txt"), { onReject() {} });
  const seen = [];
  const iterate = async () => {
    for await (const { recordType } of reader) seen.push(recordType);
  };
  await expect(iterate()).rejects.toThrow(/line 6, batchEnd, field 4: debits: says 0.30, but .* is 0.31/);
  expect(seen).toEqual(["file", "batch", "payment", "payment", "payment"]);
  expect(reader.report.valid).toBe(false);
});

test("a total that is allowed, or cannot be checked, is a warning of its record", async () => {
  const warned = [];
  const reader = await payments.open(read(cases, "one-cent-off.txt"), { allow: ["total"] });
  for await (const { line, warnings } of reader.entries())
    if (warnings.length > 0) warned.push([line, warnings[0].code]);
  expect(warned).toEqual([[6, "total"]]);
});

// "!" fails the file from a line of the body, and "?" is a warning.
test.each([
  ["a faulty closing record fails the file", meters, METERS.with(6, "TRL|x|2|"), ["7 invalid-number!"]],
  [
    "a withheld opener takes its group, and no more",
    payments,
    PAYMENTS.with(6, `Bx${PAYMENTS[6].slice(2)}`),
    ["7 invalid-number", "8 orphan"],
  ],
  ["a second closing record has nothing to close", meters, [...METERS, METERS[6]], ["8 orphan"]],
  ["a group ends at the next of its type", meters, [...METERS.slice(0, 3), ...METERS], ["4 missing-footer"]],
  [
    "a parent joined to the line above takes its records",
    meters,
    METERS.toSpliced(3, 2, METERS[3] + METERS[4]),
    ["4 field-count", "5 orphan", "6 total!", "6 total!"],
  ],
  ["a line that lacks its trailing separator", meters, METERS.with(3, METERS[3].slice(0, -1)), ["4 field-count"]],
  [
    "a line that has one, unlike the first",
    meters,
    METERS.map((line) => line.slice(0, -1)).with(3, METERS[3]),
    ["1 normalized?", "4 field-count"],
  ],
  [
    "a line that lacks it, after a first that has spaces behind its own",
    meters,
    METERS.with(0, `${METERS[0]} `).with(2, METERS[2].slice(0, -1)).slice(0, 3),
    ["1 normalized?", "3 field-count", "3 missing-footer"],
  ],
  ["another separator", meters, METERS.map((line) => line.replaceAll("|", ";")), ["1 normalized?"]],
])("%s", async (_, module, lines, expected) => {
  expect(await faultsOf(module, fileOf(lines))).toEqual(expected);
});

test("a file that stops in a text, inside a group, withholds that record", async () => {
  const cut = fileOf(PAYMENTS.slice(0, 4)) + PAYMENTS[4].slice(0, 24);
  expect(await payments.validate(cut)).toMatchObject({ recordCount: 4, rejectedCount: 1, valid: false });
});

describe("writing", () => {
  const [header, site, reading, trailer] = [
    { recordType: "header", sender: "ACME", created: "2025-01-02T06:30:15" },
    { recordType: "site", site: "1" },
    { recordType: "reading", day: "2025-01-01", index: 12, actual: true },
    { recordType: "trailer" },
  ];

  test("tags and totals that are left out are filled in, and the input is left as it was", async () => {
    const records = [header, site, reading, reading, trailer].map(Object.freeze);
    const expected = ["HDR|ACME|20250102063015|", "S|1||", "R|01/01/2025|12|Y||", "R|01/01/2025|12|Y||", "TRL|5|1|"];
    expect(text(await meters.encode({ records }))).toBe(fileOf(expected));
    expect(meters.fromJson({ records }).records.at(-1)).toEqual({
      recordType: "trailer",
      tag: "TRL",
      lines: 5,
      sites: 1,
    });
  });

  test.each([
    [[header, site, { ...trailer, sites: 2 }], "total"],
    [[header, reading, trailer], "orphan"],
    [[header, site], "missing-footer"],
    [[header, { ...site, tag: "R" }, trailer], "unwritable"],
    [[header, { site: "1" }, trailer], "invalid-input"],
    [[header, { ...site, index: 1 }, trailer], "invalid-input"],
  ])("a wrong document is refused (%#)", (records, code) =>
    expect(meters.encode({ records })).rejects.toMatchObject({ diagnostics: [{ code }] }),
  );

  test("a record alone needs no parent", () => {
    expect(meters.encodeRecord(reading)).toBe("R|01/01/2025|12|Y||");
    const whole = { ...reading, tag: "R", remark: null };
    expect(meters.decodeRecord("R|01/01/2025|12|Y||")).toEqual(whole);
    expect(meters.recordSchema.parse(reading)).toEqual(whole);
    expect(meters.fromJson(reading)).toEqual(whole);
    expect(() => meters.decodeRecord("Q|1|")).toThrow(/HDR \(header\).*unknown-record/);
  });
});

describe("totals in a footer", async () => {
  const module = await generated(
    {
      "sums.yaml": `${table(["type: N, length: S9(17), decimals: 2", "type: N, length: 9(19)"])}
footer:
  fields:
    1: { name: end, label: End, type: E, mandatory: O, codes: End }
    2: { name: money, label: Money, type: N, length: S9(20), decimals: 2, mandatory: O }
    3: { name: big, label: Big, type: N, length: 9(20), mandatory: O }
    4: { name: lines, label: Lines, type: N, length: 9(2) }
  roles: { endMark: end }
  totals: { money: { sum: [f1] }, big: { sum: [body.f2] }, lines: { count: [body, footer] } }
codes: { End: { values: { EOF: End } } }`,
    },
    "sums",
  );
  const body = ["0.10;9007199254740993", "0.20;", "99999999999999.00;2", "-99999999999999.00;"];

  test("are exact, and filled in", async () => {
    const whole = fileOf([...body, "EOF;0.30;9007199254740995;5"]);
    expect(text(await module.encode({ records: (await module.decode(whole)).records }))).toBe(whole);
  });

  test.each([
    ["EOF;0.31;9007199254740995;5", ["5 total"]],
    ["EOF;0.30;9007199254740996;", ["5 total"]],
  ])("%s gives %j", async (footer, expected) => {
    expect(await faultsOf(module, fileOf([...body, footer]))).toEqual(expected);
  });
});

test("a sample has the records that are asked for, and every type", () => {
  for (const records of [6, 7, 50, 501]) {
    const names = sampleDocument(payments.spec, { records }).records.map(({ recordType }) => recordType);
    expect([names.length, new Set(names).size]).toEqual([records, 6]);
  }
  expect(sampleRecord(meters.spec, { recordType: "site", name: "Cave" })).toMatchObject({
    recordType: "site",
    tag: "S",
    name: "Cave",
  });
});
