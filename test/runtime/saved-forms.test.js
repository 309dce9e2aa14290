// Forms in which a value could be misread with no error. test/cases/defaults has the plainest file of each kind.

import { decode, validate } from "gazflux";
import { decoder, encoder, validator } from "gazflux/runtime";
import { describe, expect, test } from "vitest";
import { brief, edited, faultsOf, fileOf, NOTF_LINE, notf, REJJ_LINE, rejj, zip } from "../support/fluxes.js";
import { generated, table } from "../support/specs.js";

const TEXTS = ["name: site, label: Site, type: AN", "name: etat, label: État, type: AN"];
const FIXED = ["type: AN, length: X(4)", "type: N, length: 9(4)V99, mandatory: O", "type: AN, length: X(4)"];
const { specs } = await generated({
  "placeholder.yaml": table(['type: N, length: S9(6), decimals: 2, missing: ["-999", "N/A"]', "type: AN"]),
  "unsigned.yaml": table(['type: N, length: 9(3), mandatory: O, missing: ["-9999"]']),
  "punched.yaml": table(['type: N, length: S9(4), sign: overpunch, missing: ["99R"]'], "dialect: { fixedWidth: true }"),
  "named.yaml": table(TEXTS, "dialect: { columnNames: true }"),
  "plain.yaml": table(TEXTS),
  "unquoted.yaml": table(TEXTS, "dialect: { quoting: none }"),
  "fixed.yaml": table(FIXED, "dialect: { fixedWidth: true }"),
  "ended.yaml": `${table(["type: AN, mandatory: O", "type: N"], "dialect: { columnNames: true, trailingSeparator: true }")}
footer:
  fields: { 1: { name: count, label: C, type: N, length: 9(3) }, 2: { name: end, label: E, type: AN, codes: End } }
  roles: { count: count, endMark: end }
codes: { End: { values: { EOF: End } } }`,
  "curve.yaml": `dialect: { trailingSeparator: true }
body:
  records:
    labels: { tag: Day, fields: { 1: { name: tag, label: T, type: AN }, 2: { name: slots, label: S, type: AN, repeat: { max: 3 } } } }
    day: { fields: { 1: { name: day, label: D, type: N, length: 9(2) }, 2: { name: kwh, label: K, type: N, repeat: { max: 3 } } } }`,
});
const spec = Object.fromEntries(specs.map((one) => [one.id, one]));
const valuesOf = async (id, lines) => (await decoder(spec[id])(fileOf(lines))).records.map(Object.values);
const faultsIn = async (id, lines) => brief((await validator(spec[id])(fileOf(lines))).diagnostics);

describe("a number's placeholder", () => {
  test("is null in any spelling, on any line", async () => {
    const cells = ["1", "-999", "-999.00", "-0999", "-999,0", "N/A", "999", "-99.9", "-9990"];
    const values = await valuesOf(
      "placeholder",
      cells.map((cell) => `${cell};x`),
    );
    expect(values.map(([value]) => value)).toEqual([1, null, null, null, null, null, 999, -99.9, -9990]);
    expect(await valuesOf("punched", ["001A", "099R", "099I"])).toEqual([[11], [null], [999]]);
    expect(await faultsIn("unsigned", ["1", "-9999.0"])).toEqual(["required@2.1"]);
  });

  test("cannot be written as a value", async () => {
    expect(await faultsOf(() => encoder(spec.placeholder)({ records: [{ f1: -999 }] }))).toMatchObject([
      { id: "unwritable/as-missing" },
    ]);
  });
});

test('="…" is unwrapped in any field, on any line, unless a quote is always text', async () => {
  const lines = ["a;b", '="0540";="" ', '"=""007""";=b'];
  expect(await valuesOf("plain", lines)).toEqual([
    ["a", "b"],
    ["0540", null],
    ["007", "=b"],
  ]);
  expect(await valuesOf("unquoted", ['="0540";b'])).toEqual([['="0540"', "b"]]);
  const wrapped = notf([edited(NOTF_LINE, { 5: '="20240318"' })]).replace(";01-0;", ';="01-0";');
  expect((await decode(wrapped)).records).toMatchObject([{ datePerte: "2024-03-18" }]);
  expect(await faultsOf(() => encoder(spec.plain)({ records: [{ site: '="1"' }] }))).toHaveLength(1);
});

describe("a second line of labels", () => {
  test.each(["Site;État", '\ufeff"Site";"État"', "SITE;etat;"])("%j is skipped", async (labels) => {
    for (const id of ["named", "plain"]) {
      const values = await valuesOf(id, ["Site;État", "a;b", "c;d", labels, "Site;e"]);
      expect(values.map(([, second]) => second)).toEqual(["b", "d", "e"]);
    }
  });

  test("in another order stops the reading", async () => {
    for (const id of ["named", "plain"])
      expect(await validator(spec[id])(fileOf(["Site;État", "a;b", "c;d", "État;Site", "e;f"]))).toMatchObject({
        recordCount: 2,
        diagnostics: expect.arrayContaining([expect.objectContaining({ severity: "error", code: "column-names" })]),
      });
  });

  test("is never written as a record", async () => {
    const records = [{ site: "a" }, { site: "Site", etat: "État" }];
    expect(brief(await faultsOf(() => encoder(spec.named)({ records })))).toEqual(["unwritable@3"]);
  });
});

describe("a trailing separator", () => {
  const forms = ["", ";"].flatMap((a) => ["", ";"].flatMap((b) => ["", ";"].map((c) => [a, b, c])));

  test.each(forms)("may be %j on the labels, %j on the records and %j on the footer", async (labels, end, footer) => {
    expect(await valuesOf("ended", [`F1;F2${labels}`, `a;${end}`, `b;2${end}`, `c;${end}`, `3;EOF${footer}`])).toEqual([
      ["a", null],
      ["b", 2],
      ["c", null],
    ]);
  });

  test.each(forms)("is no item of a repeat, with %j, %j and %j", async (labels, end, last) => {
    const lines = [`Day;a;b${labels}`, `1;1;2${end}`, `2;3;4${end}`, `3;5;6${end || last}`];
    expect((await valuesOf("curve", lines)).map((values) => values.at(-1).join())).toEqual([
      "a,b",
      "1,2",
      "3,4",
      "5,6",
    ]);
  });

  test("that one record lacks is an error, as is a file that stops before it", async () => {
    expect(await faultsIn("ended", ["F1;F2;", "a;1;", "b;2", "2;EOF;"])).toEqual(["field-count@3"]);
    expect((await validator(spec.ended)("F1;F2;\na;1")).recordCount).toBe(0);
  });
});

describe("short lines in fixed width", () => {
  const [whole, short] = ["  AB001250C   ", "AB001250000 "];

  test("fail the file if they are under a tenth of lines that keep their spaces", async () => {
    const { diagnostics } = await validator(spec.fixed)(fileOf([...Array(19).fill(whole), short, short]));
    expect(diagnostics.at(-1)).toMatchObject({ id: "line-length/not-trimmed", params: { lines: [20, 21] } });
  });

  test("are only a warning if the other lines have no last spaces to keep", async () => {
    const lines = [...Array(19).fill("  AB001250CCCC"), "  AB001250C"];
    expect(await faultsIn("fixed", lines)).toEqual(["normalized@20"]);
  });
});

describe("beside a .csv entry", () => {
  const reportOn = (name, content, options) =>
    validate(
      zip([
        [name, content],
        ["a.csv", notf()],
      ]),
      options,
    );
  const inner = zip([["b.csv", notf()]]);

  test.each([{}, { as: "stbg/notf/01-0" }])("a flux is read, and a document is not, with %j", async (options) => {
    expect(await reportOn("b", notf(), options)).toMatchObject({ valid: true, recordCount: 2 });
    expect(await reportOn("notice.docx", inner, options)).toMatchObject({ valid: true, recordCount: 1 });
    expect(await reportOn("notice.txt", "To read", options)).toMatchObject({ valid: true, recordCount: 1 });
  });

  test.each([
    ["b.dat", inner],
    ["b.gz", Buffer.from([0x1f, 0x8b, 8, 0])],
    ["b.tar", "b.csv"],
  ])("the archive %s is an error", async (name, content) => {
    expect((await reportOn(name, content)).diagnostics).toMatchObject([{ id: "archive/nested", file: name }]);
  });
});

test("a rule's message gives the expected figure, whatever the decimals of its factors", async () => {
  const { diagnostics } = await validate(rejj([edited(REJJ_LINE, { 29: "5000", 31: "11.407" })]));
  expect(diagnostics).toMatchObject([{ id: "rule/product", params: { expected: "1197.735" } }]);
});
