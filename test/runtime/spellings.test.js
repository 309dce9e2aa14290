// Dates, numbers and lines as other people write them: one small spec for each key.

import { decoder, encoder, opener, validator } from "gazflux/runtime";
import { describe, expect, test } from "vitest";
import { brief, collect, faultsOf, fileOf, NOTF_LINE, notf } from "../support/fluxes.js";
import { generated, table } from "../support/specs.js";

const FIXED = "dialect: { fixedWidth: true }";
const GERMAN = 'dialect: { decimal: ",", thousands: "." }';
const date = (format, more = "") => `type: D, format: ${JSON.stringify(format)}${more}`;
const TWO = date(["DD/MM/YYYY HH:mm:ss", "DD/MM/YYYY HH:mm"]);
const END = date("YYYY/MM/DD HH:mm", ", endOfDay: true");

/** A field, a text and its value. Then the dialect, and how the value is written if that is another text. */
const readings = [
  [date("D.M.YYYY"), "3.7.2025", "2025-07-03"],
  [date("D.M.YYYY"), "03.11.2025", "2025-11-03", "", "3.11.2025"],
  [date("M/D/YY H:mm"), "7/3/25 9:05", "2025-07-03T09:05"],
  [date("DD MMM YYYY"), "04 NOV 2021", "2021-11-04"],
  [date("D-MMM-YY"), "29-Feb-24", "2024-02-29", "", "29-FEB-24"],
  [date("MMM YYYY"), "may 2024", "2024-05", "", "MAY 2024"],
  [date("YYYYMMDDHHmmssfff"), "20240331063015250", "2024-03-31T06:30:15.250"],
  [date("HH:mm:ss,ffffff"), "06:30:15,000001", "06:30:15.000001"],
  [TWO, "27/10/2024 00:15:30", "2024-10-27T00:15:30"],
  [TWO, "27/10/2024 00:30", "2024-10-27T00:30:00", "", "27/10/2024 00:30:00"],
  [date(["HH:mm:ss.fff", "HH:mm:ss.f"]), "06:30:15.5", "06:30:15.500", "", "06:30:15.500"],
  [date(["YYYYMMDD", "DD.MM.YYYY HH:mm"]), "31.03.2024 00:00", "2024-03-31", "", "20240331"],
  [END, "2024/12/31 24:00", "2025-01-01T00:00"],
  [END, "2024/02/28 24:00", "2024-02-29T00:00"],
  [END, "2024/03/01 00:00", "2024-03-01T00:00", "", "2024/02/29 24:00"],
  [date("YYMMDDHH", ", endOfDay: true"), "69123124", "2070-01-01T00"],
  [date("YYMMDDHH", ", endOfDay: true"), "70010100", "1970-01-01T00"],
  ["type: H, endOfDay: true", "2400", "24:00"],
  ["type: H, endOfDay: true", "0000", "00:00"],
  ["type: N", "3.922,0", 3922, GERMAN, "3922"],
  ["type: N", "-1.000.000", -1e6, GERMAN, "-1000000"],
  ["type: N, length: 9(4)", "1.500", 1500, GERMAN, "1500"],
  ["type: N, tsType: string", "1.234,50", "1234.50", GERMAN, "1234,50"],
  ["type: N, missing: [-9999]", "-9.999,0", null, GERMAN, "-9999"],
  ["type: N", "1\u202f234.5", 1234.5, 'dialect: { thousands: " " }', "1234.5"],
  ["type: N", '"1,234.5"', 1234.5, 'dialect: { separator: ",", thousands: "," }', "1234.5"],
  ["type: N, exponent: true", "-1.5e-3", -0.0015, "", "-0.0015"],
  ["type: N, exponent: true", "2,31E+13", 23100000000000, GERMAN, "23100000000000"],
  ["type: N, length: 9(4), exponent: true", "12e2", 1200, "", "1200"],
  ["type: E, codes: L", "Alpha", "A", "codes: { L: { values: { A: a, B: b }, spellings: { A: Alpha } } }", "A"],
  ["type: N, symbol: $", "-$18.07", -18.07, "", "-18.07"],
  ["type: N, symbol: $", "$-18.07", -18.07, "", "-18.07"],
  ["type: N, symbol: €", "1.203 €", 1203, GERMAN, "1203"],
  ["type: N, symbol: EUR, missing: [-9999]", "-9999 EUR", null, "", "-9999"],
  ["type: N, length: S9(4), sign: trailing, symbol: €", "12- €", -12, "", "12-"],
  ["type: AN, length: X(3), align: right", "    abc", "abc", "", "abc"],
  ["type: N, align: left", "12   ", 12, "", "12"],
  ["type: AN, length: X(6), align: right", "  0531", "0531", FIXED],
  ["type: N, length: 9(4), align: left", "22  ", 22, FIXED],
  ["type: N, length: S9(4), align: right", "  -22", -22, FIXED],
  [date("D.M.YYYY"), "3.7.2025  ", "2025-07-03", FIXED],
  [date("YYYYMMDD", ", length: X(10), align: right"), "  20250703", "2025-07-03", FIXED],
  ["type: AN, length: rest", " abc def", " abc def", FIXED],
  ["type: AN, length: rest", "", null, FIXED],
  ["type: AN", '~a;"b"~~~', 'a;"b"~', "dialect: { quote: '~', quoting: rfc4180 }"],
  ["type: AN", '"a"', '"a"', "dialect: { quote: '~' }"],
];

/** A field, a text, its error, and the key that the message names. Then the dialect. */
const refusals = [
  [date("YYYY/MM/DD HH:mm"), "2024/12/31 24:00", "invalid-date", "endOfDay"],
  [END, "2024/12/31 24:01", "invalid-date"],
  [END, "2023/02/29 24:00", "invalid-date"],
  [END, "9999/12/31 24:00", "invalid-date"],
  [date("YYYYMMDD"), "04 NOV 2021", "invalid-date", "format"],
  [date("DD.MM.YYYY HH:mm"), "27.10.2024 00:15:30", "invalid-date", "format"],
  [date("DD MMM YYYY"), "04 NOX 2021", "invalid-date"],
  [date(["HH:mm", "HH:mm:ss"]), "06:30:15", "invalid-date"],
  ["type: N", "3.922,0", "invalid-number", "dialect.thousands", 'dialect: { decimal: "," }'],
  ["type: N, length: 9(6)", "1,500", "invalid-number", "dialect.thousands"],
  ...["1.11", "0.500", "1.2345", "1234.567", "1,5.000"].map((text) => [
    "type: N",
    text,
    "invalid-number",
    undefined,
    GERMAN,
  ]),
  ["type: N", "-$18.07", "invalid-number", "symbol"],
  ["type: N", "3 €", "invalid-number", "symbol"],
  ...["$1$", "1$2", "€1", "-$-1", "$"].map((text) => ["type: N, symbol: $", text, "invalid-number"]),
  ["type: N", "'12'", "invalid-number", "dialect.quote"],
  ["type: AN", "'a;b'", "field-count", "dialect.quote"],
  ["type: N, length: 9(4)", "22  ", "invalid-number", "align", FIXED],
  ["type: AN, length: X(2)", "abc", "line-length", "length: rest", FIXED],
  ["type: AN, length: X(6), align: right", "  053", "line-length", undefined, FIXED],
  ["type: N, length: 9(4), align: left", "22", "invalid-number", undefined, FIXED],
];

const LEAD = "type: AN, length: X(1)";
const NOTICE = "dialect: { skip: ['#.*', 'Total;.*'] }";
const MARKED = (value) =>
  `footer: { fields: { 1: { name: end, label: End, ${value} }, 2: { name: count, label: Count, type: N, length: 9(2) } }, roles: { endMark: end, count: count } }`;
const tagged = (name, tag) =>
  `    ${name}: { tag: ${tag}, fields: { 1: { name: tag, label: T, type: AN, length: X(${tag.length}) }, 2: { name: n, label: N, type: N, length: 9(${3 - tag.length}) } } }`;
const TAGGED = ["body:", "  records:", tagged("a", "A"), tagged("b", "AÉ"), tagged("c", "Œ")].join("\n");
const { specs } = await generated({
  ...Object.fromEntries(readings.map(([field, , , rest], index) => [`r${index}.yaml`, table([LEAD, field], rest)])),
  ...Object.fromEntries(refusals.map(([field, , , , rest], index) => [`e${index}.yaml`, table([LEAD, field], rest)])),
  "padded.yaml": table([date("DD.MM.YYYY"), date("MM/DD/YYYY")]),
  "right.yaml": table(["type: AN, align: right", "type: N"]),
  "plain.yaml": table(["type: AN", "type: N"]),
  "skip.yaml": table(["type: AN", "type: N"], NOTICE),
  "quoted.yaml": table(["type: AN", "type: N"], "dialect: { skip: '#.*', quoting: rfc4180 }"),
  "named.yaml": table(
    ["type: AN, column: [SITE_ID, Plaats]", "name: volume, label: Volume, type: N, column: Net"],
    "dialect: { columnNames: true, skip: '#.*' }",
  ),
  "stbg/notf/01-0.yaml": `extends: stbg/notf/01-0\n${NOTICE}`,
  "lines.yaml": table(
    ["type: AN", "type: N"],
    `${NOTICE}\n${MARKED("type: AN, value: FIN").replace(/ }$/, ", counts: lines }")}`,
  ),
  "nines.yaml": table(
    ["type: N, length: 9(2)", "type: N, length: 9(2)"],
    `${FIXED}\n${MARKED('type: N, length: 9(2), value: "09"')}`,
  ),
  "tags.yaml": TAGGED,
  "fixed-tags.yaml": `${TAGGED}\n${FIXED}`,
});
const specOf = (id) => specs.find((spec) => spec.id === id);
const linesOf = ({ dialect }, text, count) => fileOf(Array(count).fill(`x${dialect.separator}${text}`));
const textOf = async (id, input) => Buffer.from(await encoder(specOf(id))(input)).toString();

test.each(readings.map((row, index) => [row[0], row[1], row[2], row[4] ?? row[1], index]))(
  "{ %s } reads %j as %j, which it writes as %j",
  async (_field, text, value, written, index) => {
    const spec = specOf(`r${index}`);
    // A file's first line is read carefully, and the others on the fast path.
    const { records, warnings } = await decoder(spec)(linesOf(spec, text, 3));
    expect([records.map(({ f2 }) => f2), warnings]).toEqual([[value, value, value], []]);
    expect(await textOf(spec.id, { records })).toBe(linesOf(spec, written, 3));
  },
);

test.each(refusals.map(([field, text, code, key], index) => [field, text, code, key, index]))(
  "{ %s } refuses %j as %s, and names %s",
  async (_field, text, code, key, index) => {
    const spec = specOf(`e${index}`);
    for (const lang of ["en", "fr"]) {
      const { recordCount, diagnostics } = await validator(spec)(linesOf(spec, text, 2), { lang });
      const errors = diagnostics.filter(({ severity }) => severity === "error");
      expect([recordCount, ...errors.map((error) => error.code)]).toEqual([0, code, code]);
      if (key) expect(errors[0].message).toContain(key);
      else expect(errors[0].params.key).toBeUndefined();
    }
  },
);

test("a day or a month that lost its zero is read in its layout's order, with a warning", async () => {
  const { records, warnings } = await decoder(specOf("padded"))("3.7.2025;7/3/2025\n");
  expect([records, brief(warnings)]).toEqual([
    [{ f1: "2025-07-03", f2: "2025-07-03" }],
    ["normalized@1.1", "normalized@1.2"],
  ]);
});

test("spaces on a value's own side are no padding", async () => {
  const { records, warnings } = await decoder(specOf("right"))(" a;1\n b ;2\n c ;3\n  ;4\n");
  expect([records.map(({ f1 }) => f1), warnings]).toMatchObject([["a", "b", "c", null], [{ line: 2, count: 2 }]]);
});

describe("columns", () => {
  test("are found under any of their names, before another column that has the field's own", async () => {
    const { records, warnings } = await decoder(specOf("named"))("Volume;Net;Plaats\n1;2;a\n");
    expect(records).toEqual([{ f1: "a", volume: 2 }]);
    expect(warnings.map(({ id }) => id)).toEqual(["column-names/unknown", "normalized/column-order"]);
    expect(await textOf("named", { records })).toBe("SITE_ID;Net\r\na;2\r\n");
  });

  test("under another name get a message that names the key", async () => {
    const [{ message }] = await faultsOf(() => decoder(specOf("named"))("Plaats;Brut\n"));
    expect(message).toMatch(/with column$/);
  });
});

describe("a skipped line", () => {
  test("is passed over wherever it is, even if it could be a record, and is counted and told", async () => {
    const text = fileOf(['# "open', "a;1", "b;2", "#c;3", "#é;3", "d;4", "Total;7"]);
    const told = [];
    const reader = await opener(specOf("skip"))(text, { onSkipped: (skipped) => told.push(skipped) });
    expect((await collect(reader)).map(({ f1 }) => f1)).toEqual(["a", "b", "d"]);
    expect(reader.report).toMatchObject({ skippedCount: 4, diagnostics: [] });
    expect([told.map(({ line }) => line), told.at(-1).text]).toEqual([[1, 4, 5, 7], "Total;7"]);
  });

  test("may stand around the headers and the footer, in any number, and is no record for the count", async () => {
    const comments = "# made up\r\n".repeat(30);
    const text = comments + notf([NOTF_LINE, NOTF_LINE]).replaceAll("\r\n", "\r\n#\r\n");
    for (const catalog of [specs, specOf("stbg/notf/01-0")])
      expect(await validator(catalog)(text)).toMatchObject({ recordCount: 2, skippedCount: 35, diagnostics: [] });
  });

  test("may stand between a title and the column names", async () => {
    const { skippedCount, diagnostics } = await validator(specOf("named"))("Export\n# a\nPlaats;Net\na;1\n");
    expect([skippedCount, brief(diagnostics)]).toEqual([1, ["normalized@1"]]);
  });

  test("is among the lines that a footer counts", async () => {
    expect(await validator(specOf("lines"))("# a\na;1\nFIN;3\n# b\n")).toMatchObject({ valid: true, skippedCount: 2 });
  });

  test("is never part of a value in quotes, and is never written", async () => {
    expect((await decoder(specOf("quoted"))('"a\n#b";1\n')).records).toEqual([{ f1: "a\n#b", f2: 1 }]);
    expect(await faultsOf(() => textOf("skip", { records: [{ f1: "Total", f2: 1 }] }))).toMatchObject([
      { id: "unwritable/as-skipped" },
    ]);
  });

  test("that the spec does not name gets a message that names the key", async () => {
    const { diagnostics } = await validator(specOf("plain"))("a;1\n# b;c\nNo warranty.\n");
    expect(diagnostics.map(({ message }) => message.includes("dialect.skip"))).toEqual([true, true]);
  });
});

test("an end mark may be a constant", async () => {
  const text = await textOf("nines", {
    records: [
      { f1: 1, f2: 2 },
      { f1: 3, f2: 4 },
    ],
  });
  expect(text).toBe(fileOf(["0102", "0304", "0902"]));
  expect(await decoder(specOf("nines"))(text)).toMatchObject({ records: { length: 2 }, footer: { end: 9, count: 2 } });
});

test.each(["tags", "fixed-tags"])("a tag may have an accent, in any encoding: %s", async (id) => {
  const records = [..."abcbac"].map((recordType) => ({ recordType, n: 1 }));
  for (const encoding of ["utf-8", "windows-1252"]) {
    const bytes = await encoder(specOf(id))({ records }, { encoding });
    expect((await decoder(specOf(id))(bytes)).records).toMatchObject(records);
  }
});
