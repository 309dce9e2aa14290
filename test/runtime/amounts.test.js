// Exact numbers, and the rules of an invoice. The expected figures are worked out by hand.

import { decoder, encoder, recordDecoder, recordEncoder } from "gazflux/runtime";
import { sampleDocument, sampleRecord } from "gazflux/sample";
import { describe, expect, test } from "vitest";
import { brief } from "../support/fluxes.js";
import { generated, table } from "../support/specs.js";

const exact = (more) => `type: N, tsType: string${more && ", "}${more}`;
const AMOUNT = exact("length: S9(20), decimals: 2");

/** The specs of these texts, in their order. */
async function specsOf(texts) {
  const { specs } = await generated(Object.fromEntries(texts.map((text, index) => [`s${100 + index}.yaml`, text])));
  return specs;
}

/** The first line is read carefully, and the others fast. */
async function valuesOf(spec, line) {
  const { records, warnings } = await decoder(spec)(`${line}\n${line}\n${line}\n`);
  expect(records.slice(1)).toEqual([records[0], records[0]]);
  return { record: records[0], warnings };
}

describe("an exact number", async () => {
  /** A field, a text, its value, and how that is written if not as the text. */
  const cases = [
    [AMOUNT, "99999999999999999.99", "99999999999999999.99"],
    [AMOUNT, "-007.5", "-7.50", "-7.50"],
    [AMOUNT, "+3", "3.00", "3.00"],
    [AMOUNT, "-0.00", "0.00", "0.00"],
    [AMOUNT, "12345678901234567890", "12345678901234567890.00"],
    [exact(""), "216.64682200001729", "216.64682200001729"],
    [exact(""), ".50", "0.50", "0.50"],
    [exact(""), `1${"0".repeat(400)}`, `1${"0".repeat(400)}`],
    [exact("length: S9(18)"), "-123456789012345678", "-123456789012345678"],
    [exact("length: 9(5)"), "00042", "42", "42"],
    [exact('format: "999.9999999999999999"'), "003.1415926535897932", "3.1415926535897932"],
    [exact("length: S9(16)V99"), "-999999999999999999", "-9999999999999999.99"],
    [exact("length: V999"), "005", "0.005"],
    [exact("length: S9(4)V99, sign: overpunch"), "00227R", "-22.79"],
    [exact("length: S9(6), decimals: 2, sign: trailing"), "120.50-", "-120.50"],
  ];
  const specs = await specsOf(cases.map(([field]) => table([field])));

  test.each(cases.map((row, index) => [...row.slice(0, 3), row[3] ?? row[1], specs[index]]))(
    "%s reads %s",
    async (_, text, value, written, spec) => {
      expect(await valuesOf(spec, text)).toEqual({ record: { f1: value }, warnings: [] });
      expect(recordEncoder(spec)({ f1: value })).toBe(written);
    },
  );

  test("is written from the text of a decimal library, and never from a number or by rounding", () => {
    const write = (f1) => recordEncoder(specs[0])({ f1 });
    expect(["7.5", "7.500", "-0"].map(write)).toEqual(["7.50", "7.50", "0.00"]);
    expect(() => write("7.505")).toThrow("never rounded");
    for (const other of [7.5, "1e3", "7,5", ""]) expect(() => write(other)).toThrow('as text, such as "-7.50"');
  });

  test("is refused as any number is", () => {
    for (const [text, code] of [
      ["1,500", "invalid-number"],
      ["0.125", "invalid-number"],
      ["123456789012345678901", "too-long"],
      ["2,31282E+13", "spreadsheet-damage"],
    ])
      expect(() => recordDecoder(specs[0])(text)).toThrow(`[${code}]`);
  });

  test("is what the message names, where a number would lose digits", async () => {
    const [spec] = await specsOf([table(["type: N"])]);
    await expect(decoder(spec)("216.64682200001729")).rejects.toThrow("tsType: string");
    await expect(decoder(spec)("216.64682200001729", { lang: "fr" })).rejects.toThrow("tsType: string");
  });

  test("takes its sign and its decimals from other fields", async () => {
    const fields = ["type: AN, mandatory: O", "type: N, length: 9(1), mandatory: O"];
    const [spec] = await specsOf([
      table([...fields, exact("length: 9(19), impliedDecimals: f2, sign: { field: f1, negative: D }")]),
    ]);
    const { record } = await valuesOf(spec, "D;3;9999999999999999990");
    expect(record.f3).toBe("-9999999999999999.990");
    expect(recordEncoder(spec)(record)).toBe("D;3;9999999999999999990");
    expect(() => recordEncoder(spec)({ ...record, f1: "C" })).toThrow("[invalid-number]");
    expect(sampleRecord(spec).f3).toMatch(/^-?\d+\.\d\d$/);
  });

  test("meets its bounds to the last digit", async () => {
    const [spec] = await specsOf([table([`${AMOUNT}, min: 0.1, max: 99999999999999.99`])]);
    const { diagnostics } = await decoder(spec)("1\n0.10\n99999999999999.99\n0.09\n100000000000000.00\n9\n").catch(
      (error) => error,
    );
    expect(brief(diagnostics)).toEqual(["out-of-range@4.1", "out-of-range@5.1"]);
  });

  test("is totalled to the cent, where a float drifts", async () => {
    const footer = `footer:
  fields: { 1: { name: total, label: T, ${AMOUNT}, mandatory: O }, 2: { name: end, label: E, type: E, codes: End, mandatory: O } }
  roles: { endMark: end }
  totals: { total: { sum: [f1], when: { f2: 1.5 } } }
codes: { End: { values: { EOF: End } } }`;
    const [spec] = await specsOf([table([AMOUNT, exact("")], footer)]);
    const records = [...Array(10_000).fill("70241.11"), "9007199254740993.01", "-0.07"].map((f1) => ({
      f1,
      f2: "1.50",
    }));
    const text = Buffer.from(await encoder(spec)({ records: [...records, { f1: "1", f2: "2" }] })).toString();
    expect((await decoder(spec)(text)).footer.total).toBe("9007199957152092.94");
    await expect(decoder(spec)(text.replace("2092.94", "2092.95"))).rejects.toThrow(/9007199957152092\.94.*\[total\]/);
  });
});

describe("a rule", async () => {
  const NUMBER = "type: N, length: S9(12), decimals: 2";
  const rule = (fields, text) => table(fields, `  rules: { r: { field: f1, ${text} } }`);
  const four = (field) => Array(4).fill(field);
  /** A spec, the lines that keep its rule, and those that break it. */
  const cases = [
    [
      rule(four(NUMBER), "kind: sum, of: [f2, f3, -f4]"),
      ["0.30;0.10;0.20;0", "-5;0;0;5", "9;1;;1"],
      ["0.31;0.10;0.20;0"],
    ],
    [rule(four(NUMBER), "kind: sum, of: [f2, f3], tolerance: 0.01"), ["0.31;0.10;0.20;"], ["0.32;0.10;0.20;"]],
    [
      rule(["type: N", "type: N", "type: N"], "kind: sum, of: [f2, f3]"),
      ["0.0000003;0.0000001;0.0000002"],
      ["0.0000004;0.0000001;0.0000002"],
    ],
    [
      rule(four(AMOUNT), "kind: sum, of: [f2, f3]"),
      ["9007199254740993.01;9007199254740993;0.01;"],
      ["9007199254740993.02;9007199254740993;0.01;"],
    ],
    [
      rule([AMOUNT, "type: N, length: 9(18)", NUMBER], "kind: sum, of: [f2, -f3]"),
      ["9007199254740992.5;9007199254740993;0.5"],
      ["1;2;0"],
    ],
    [
      rule(four(NUMBER), "kind: product, of: [f2, f3], times: 0.01, tolerance: 0.01"),
      ["5.51;100;5.5;"],
      ["5.52;100;5.5;", "550;100;5.5;"],
    ],
    [
      rule(four(AMOUNT), "kind: product, of: [f2, f3], times: 0.01"),
      ["1801439850948198.60;9007199254740993;20;"],
      ["1801439850948198.61;9007199254740993;20;"],
    ],
    [
      rule(four(AMOUNT), "kind: product, of: [f2, f3], times: 0.01, uncertainty: [0.5, 0]"),
      ["20.10;100;20;", "-20.10;100;-20;"],
      ["20.11;100;20;"],
    ],
    [
      rule(four(NUMBER), "kind: product, of: [f2, f3], times: 0.01, uncertainty: [0.5, 0]"),
      ["20.10;100;20;"],
      ["20.11;100;20;"],
    ],
    [
      rule(
        [AMOUNT, AMOUNT, AMOUNT, "type: N, length: 9(1)"],
        "kind: difference, of: [f2, f3], rollover: { wheels: f4 }",
      ),
      ["91;100;9;3", "909;9;100;3"],
      ["91.01;100;9;3"],
    ],
    [
      rule([AMOUNT, AMOUNT], "kind: notBelow, other: f2"),
      ["10;9", "-9;-10"],
      ["9;10", "9007199254740993.01;9007199254740993.02"],
    ],
    [rule(["type: AN", "type: AN"], "kind: empty, when: { f2: [F, P] }"), [";F", "x;A", "x;"], ["x;F", "x;P"]],
    [rule(["type: AN", exact("")], "kind: required, when: { f2: [5.5, 20] }"), [";5.05", "x;5.5"], [";5.50", ";20.0"]],
  ];
  const specs = await specsOf([
    ...cases.map(([text]) => text),
    rule([exact(""), "type: AN"], "kind: unique, when: { f2: [A, B] }"),
  ]);

  test.each(cases.map(([text, ...lines], index) => [/r: (.*)/.exec(text)[1], ...lines, specs[index]]))(
    "%s",
    async (_, kept, broken, spec) => {
      for (const line of kept) expect(brief((await valuesOf(spec, line)).warnings)).toEqual([]);
      for (const line of broken)
        expect(brief((await valuesOf(spec, line)).warnings)).toEqual(["rule@1.1", "rule@2.1", "rule@3.1"]);
    },
  );

  test("that is unique goes by an exact number's value", async () => {
    expect(brief((await decoder(specs.at(-1))("7.5;A\n7.50;B\n7.5;C\n")).warnings)).toEqual(["rule@2.1"]);
  });

  test.each([
    [0, "115.01;100;20;5", "en", "115.01, but 115.00 ± 0 is expected (100 + 20 − 5, fields 2 and 3 and 4)"],
    [6, "20;100;5.5;", "en", "20.00, but 5.50 ± 0 is expected (100.00 × 5.50 × 0.01, fields 2 and 3)"],
    [11, "x;P", "en", "filled, but expected empty when field 2 (F2) is P"],
    [11, "x;P", "fr", "rempli, alors qu’il devrait être vide quand le champ 2"],
  ])("says how it is broken: %i, %s, %s", async (index, line, lang, message) => {
    expect((await decoder(specs[index])(line, { lang })).warnings[0].message).toContain(message);
  });

  test.each([0, 1, 3, 5, 9, 10, 11, 12])("is kept by a sample: %i", async (index) => {
    const bytes = await encoder(specs[index])(sampleDocument(specs[index], { records: 100 }));
    expect((await decoder(specs[index])(bytes)).warnings).toEqual([]);
  });
});
