// Files with no header, where only the spec and the lines themselves say how to read.

import { decoder, encoder, recordEncoder, validator } from "gazflux/runtime";
import { describe, expect, test } from "vitest";
import { brief, faultsOf } from "../support/fluxes.js";
import { generated, table } from "../support/specs.js";

const fields = [
  "name: site, label: Site, type: AN, mandatory: O",
  "name: etat, label: État, type: AN",
  "name: jour, label: Jour, type: D",
];
const { specs } = await generated({
  "latin.yaml": table(["type: AN"], "dialect: { encoding: iso-8859-15 }"),
  "named.yaml": table(fields, "dialect: { columnNames: true }"),
  "plain.yaml": table(fields),
  "quoted.yaml": table(["type: AN"], "dialect: { quoting: rfc4180 }"),
  "single.yaml": table(["type: AN"]),
});
const [latin, named, plain, quoted, single] = specs;

async function outcome(spec, text) {
  const { diagnostics, recordCount } = await validator(spec)(text);
  return [recordCount, ...diagnostics.map(({ severity, code }) => `${severity} ${code}`)];
}

describe("columns are matched by their names", () => {
  test.each([
    ["another order", "Jour;Site;État\n20250102;a;b", "b", "normalized"],
    ["another spelling", "site;État;Jour\na;b;20250102", "b", "normalized"],
    ["an unknown one", "Site;Agence;État;Jour\na;x;b;20250102", "b", "column-names"],
    ["an optional one missing", "Site;Jour\na;20250102", null, "column-names"],
  ])("%s", async (_, text, etat, code) => {
    expect(await decoder(named)(text)).toMatchObject({
      records: [{ site: "a", etat, jour: "2025-01-02" }],
      warnings: [{ code }],
    });
  });

  test.each([
    ["a mandatory one missing", "État;Jour\nb;20250102"],
    ["one that may be renamed", "Site;Statut;Jour\na;b;20250102"],
  ])("%s gives no record", async (_, text) => {
    expect(await outcome(named, text)).toEqual([0, "error column-names"]);
  });

  test("without columnNames, labels in another order are not read by position", async () => {
    expect(await outcome(plain, "Site;État;Jour\na;b;20250102")).toEqual([1, "warning normalized"]);
    expect(await outcome(plain, "Export;;\nSite;État;Jour\na;b;20250102")).toEqual([
      1,
      ...Array(2).fill("warning normalized"),
    ]);
    expect(await outcome(plain, "État;Site;Jour\nb;a;20250102")).toEqual([0, "error column-names"]);
  });
});

test("another separator is tried only where the spec's own does not fit", async () => {
  expect((await decoder(plain)("a,b;c,d;\n", { strict: true })).records).toMatchObject([{ site: "a,b" }]);
  expect((await decoder(single)("a,b\nc\n", { strict: true })).records).toEqual([{ f1: "a,b" }, { f1: "c" }]);
  expect(await outcome(plain, "a,b,20250102\n")).toEqual([1, "warning normalized"]);
});

describe("dates with slashes", () => {
  const dated = (...days) => days.map((day) => `a;b;${day}\n`).join("");
  const lenient = { onReject() {} };

  test.each([
    ["03/04/2024", "03/25/2024"],
    ["03/25/2024", "03/04/2024"],
  ])("%s then %s fail the whole file", async (...days) => {
    expect(await faultsOf(() => decoder(plain)(dated(...days), lenient))).toContainEqual(
      expect.objectContaining({ code: "invalid-date", section: null, message: expect.stringContaining("month first") }),
    );
  });

  test("one that is month first, where no other is in doubt, fails alone", async () => {
    const { records } = await decoder(plain)(dated("25/03/2024", "03/25/2024", "04/04/2024"), lenient);
    expect(records.map(({ jour }) => jour)).toEqual(["2024-03-25", "2024-04-04"]);
  });
});

describe("the encoder", () => {
  test.each([
    [plain, { site: "Site", etat: "État" }],
    [single, { f1: "F1" }],
    [single, { f1: "sep=," }],
    [single, { f1: "\ufeffa" }],
    [single, { f1: "%PDF" }],
    [single, { f1: "PK\x03\x04" }],
    [single, { f1: "ÿþa" }, { encoding: "windows-1252" }],
  ])(
    "refuses a first record that is not read as one (%#), and writes it anywhere else",
    async (spec, record, options) => {
      const faults = await faultsOf(() => encoder(spec)({ records: [record] }, options));
      expect(brief(faults.filter(({ severity }) => severity === "error"))).toEqual(["unwritable@1"]);
      const records = [spec === plain ? { site: "a", etat: "b" } : { f1: "a" }, record];
      expect((await decoder(spec)(await encoder(spec)({ records }, options))).records).toMatchObject(records);
      expect(recordEncoder(spec)(record)).toContain(Object.values(record)[0]);
    },
  );

  test("refuses labels under a record that could be their title", async () => {
    const records = [{ site: "Export" }, { site: "Site", etat: "État" }];
    expect(brief(await faultsOf(() => encoder(plain)({ records })))).toEqual(["unwritable@2"]);
  });

  test("a record of quoted spaces is no blank line above column names", async () => {
    const records = [{ f1: "\t" }, { f1: "F1" }];
    expect((await decoder(quoted)(await encoder(quoted)({ records }))).records).toEqual(records);
  });

  test.each(["\x1a", "\x1a\t\x1a", "a\ud83d", "\udc00a"])("refuses %j anywhere", async (f1) => {
    expect(await faultsOf(() => encoder(single)({ records: [{ f1: "a" }, { f1 }] }))).toContainEqual(
      expect.objectContaining({ code: "unwritable", line: 2 }),
    );
  });

  test("warns where an accent is written in another encoding than the spec's", async () => {
    const strictly = (f1) => encoder(latin)({ records: [{ f1 }] }, { encoding: "utf-8", strict: true });
    expect(Buffer.from(await strictly("e")).toString()).toBe("e\r\n");
    expect(await faultsOf(() => strictly("é"))).toMatchObject([{ code: "encoding", severity: "warning" }]);
  });
});
