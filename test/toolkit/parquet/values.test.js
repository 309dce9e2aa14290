// One file: its types, its values and its metadata, as DuckDB reads them.

import fc from "fast-check";
import { specs as builtInSpecs } from "gazflux";
import { decoder, encoder } from "gazflux/runtime";
import { sampleDocument } from "gazflux/sample";
import { recordTypesOf } from "gazflux/tools";
import { describe, expect, test } from "vitest";
import { dayNumberOf } from "../../../toolkit/days.ts";
import { root } from "../../support/files.js";
import { brief, edited, faultsOf, fileOf, flux, notf, REJJ_LINE, REJJ_LINE_35, rejj } from "../../support/fluxes.js";
import { INVOICES, invoicesFolder } from "../../support/invoices.js";
import { layoutSpecTexts } from "../../support/layout-arbitraries.js";
import { asRow, noteIn, parquetOf, query, typesIn } from "../../support/parquet.js";
import { effort, seed } from "../../support/properties.js";
import { fixedSpecTexts, specTexts } from "../../support/spec-arbitraries.js";
import { generated, legendFolder, table } from "../../support/specs.js";

const version = (number, fields) => `
match: { flux: V, distributor: D, versions: ["${number}"] }
serviceHeader:
  fields:
    1: { name: flux, label: Flux, type: AN, length: X(1), mandatory: O }
    2: { name: grd, label: GRD, type: AN, length: X(1), mandatory: O }
    3: { name: version, label: Version, type: AN, length: X(1), mandatory: O }
  roles: { flux: flux, distributor: grd, version: version }
${table(fields.map((field) => `label: L${number}, ${field}`))}`;

const texts = [specTexts, fixedSpecTexts, layoutSpecTexts].flatMap((kind) =>
  fc.sample(kind, { seed, numRuns: 4 * Math.min(effort, 4) }),
);
const { specs } = await generated({
  ...Object.fromEntries(texts.map((text, index) => [`s${index}.yaml`, text])),
  "numbers.yaml": table([
    "type: N, length: S9(18)",
    "type: N, length: S9(30)",
    "type: N, length: 9(40)",
    "type: N, length: S9(13)V9(5)",
    "type: N, length: S9(20)V99",
    "type: N",
  ]),
  "times.yaml": table([
    "type: D",
    "type: D, format: AAAAMMJJHHMMSS",
    "type: D, format: HHMM",
    "type: D, format: MMAAAA",
    "type: D, format: ISO8601",
  ]),
  "text.yaml": table(["type: AN", "type: N, length: 9(18), personal: true"]),
  "v1.yaml": version(1, [
    "name: id, type: N, length: 9(3)",
    "name: amount, type: N, length: 9(4)",
    "name: energy, type: N, length: 9(4), unit: kWh",
    "name: old, type: D",
  ]),
  "v2.yaml": version(2, [
    "name: amount, type: N, length: 9(4)V99",
    "name: id, type: AN, length: X(5)",
    "name: energy, type: N, length: 9(12), unit: kWh",
    "name: added, type: N, length: 9(2), unit: m³",
  ]),
  "v3.yaml": version(3, ["name: energy, type: N, length: 9(4), unit: MWh"]),
});
const invoices = (await generated(invoicesFolder)).specs;
const valuesIn = async (path, columns = "* EXCLUDE (_file, _line)") =>
  (await query(`SELECT ${columns} FROM '${path}'`)).map(Object.values);

test("a reading has real types, and keeps its zeros and its 17 digits", async () => {
  const path = await parquetOf(rejj([edited(REJJ_LINE, { 3: "00123456789012", 14: "99999999999999999" })]));
  expect(await typesIn(path)).toMatchObject({
    identifiantPce: "VARCHAR",
    natureGaz: "VARCHAR",
    nombreRoues: "BIGINT",
    dateReleve: "DATE",
    indexBrutFin: "BIGINT",
    pcs: "DECIMAL(18,3)",
    passageZeroIndexBrut: "BOOLEAN",
    _file: "VARCHAR",
    _line: "BIGINT",
  });
  expect(await query(`FROM '${path}'`)).toMatchObject([
    {
      identifiantPce: "00123456789012",
      commentaireFournisseur: null,
      dateReleve: "2024-03-10",
      indexBrutFin: "99999999999999999",
      coefficientPta: "1.05",
      passageZeroIndexBrut: false,
      _line: "3",
    },
  ]);
  expect(await noteIn(path, "gazflux.columns")).toContainEqual({
    name: "energie",
    type: "BIGINT",
    label: expect.stringMatching(/nergie/),
    unit: "kWh",
  });
});

test("numbers are exact, at any length", async () => {
  const lines = [
    `999999999999999999;${"9".repeat(30)};${"9".repeat(40)};123456789012300000;1000000000000000000000;0.1`,
    `-999999999999999999;-${"9".repeat(30)};1;-000000000000000001;-0000000000000000000029;-12345.678`,
    "9007199254740993;-1;;000000000000110000;;",
  ];
  const path = await parquetOf(fileOf(lines), { specs, as: "numbers" });
  expect(Object.values(await typesIn(path)).slice(0, 6)).toEqual([
    "BIGINT",
    "DECIMAL(38,0)",
    "VARCHAR",
    "DECIMAL(18,5)",
    "DECIMAL(38,2)",
    "DOUBLE",
  ]);
  expect(await valuesIn(path)).toEqual([
    ["999999999999999999", "9".repeat(30), "9".repeat(40), "1234567890123", "10000000000000000000", "0.1"],
    ["-999999999999999999", `-${"9".repeat(30)}`, "1", "-0.00001", "-0.29", "-12345.678"],
    ["9007199254740993", "-1", null, "1.1", null, null],
  ]);
});

test("a number that was allowed to be too long is refused if it does not fit, and masked if it is personal", async () => {
  const options = { allow: ["too-long"] };
  await expect(parquetOf(rejj([edited(REJJ_LINE, { 14: "9223372036854775808" })]), options)).rejects.toThrow(
    "-:3: indexBrutFin: 9223372036854775808 is too large for a column of BIGINT",
  );
  await expect(parquetOf(`a;${"9".repeat(20)}\n`, { ...options, specs, as: "text" })).rejects.toThrow(
    "f2: its value is too large",
  );
});

test("a time with no zone stays as it is, and one with a zone is its instant", async () => {
  const lines = [
    "20240229;20240331023015;0630;032024;2024-03-31T06:30:00.1234567+02:00",
    "00010101;19691231235959;;;1969-12-31T23:59Z",
  ];
  const path = await parquetOf(fileOf(lines), { specs, as: "times" });
  expect(Object.values(await typesIn(path)).slice(0, 5)).toEqual([
    "DATE",
    "TIMESTAMP",
    "VARCHAR",
    "VARCHAR",
    "TIMESTAMP WITH TIME ZONE",
  ]);
  expect(await valuesIn(path, "f1::VARCHAR, f2::VARCHAR, f3, f4, make_timestamp(epoch_us(f5))::VARCHAR")).toEqual([
    ["2024-02-29", "2024-03-31 02:30:15", "06:30", "2024-03", "2024-03-31 04:30:00.123456"],
    ["0001-01-01", "1969-12-31 23:59:59", null, null, "1969-12-31 23:59:00"],
  ]);
});

test("days are counted as Date counts them", () => {
  const days = fc.date({ min: new Date("0001-01-01"), max: new Date("9999-12-31"), noInvalidDate: true });
  fc.assert(
    fc.property(days, (date) => dayNumberOf(date.toISOString().slice(0, 10)) === Math.floor(date / 86_400_000)),
    { numRuns: 2000 },
  );
});

test("statistics give the least and the greatest, with texts in the order of their bytes", async () => {
  const statisticsOf = async (lines, as) =>
    (
      await query(
        `SELECT stats_min_value, stats_max_value, stats_null_count, compression FROM parquet_metadata('${await parquetOf(fileOf(lines), { specs, as })}')`,
      )
    ).map(Object.values);
  expect(
    (await statisticsOf(["é;4294967296", "😀;", "ab;4294967295", "ａ;9", "a;2147483648"], "text")).slice(0, 2),
  ).toEqual([
    ["a", "😀", "0", "SNAPPY"],
    ["9", "4294967296", "1", "SNAPPY"],
  ]);
  const numbers = await statisticsOf(["5;5;;;;", "-7;-7;;;;", "-2;300;;;;"], "numbers");
  expect(numbers.slice(0, 3).map((row) => row.slice(0, 3))).toEqual([
    ["-7", "5", "0"],
    ["-7", "300", "0"],
    [null, null, "3"],
  ]);
});

test("columns that outgrow their dictionaries, over several row groups", async () => {
  const count = 140_000;
  const lines = Array.from({ length: count }, (_, index) => `${index % 7 ? `é${index >> 8}` : ""};${3 * index}`);
  const path = await parquetOf(fileOf(lines), { specs, as: "text" });
  const isWrong =
    "f2 <> 3 * (_line - 1) OR f1 IS DISTINCT FROM if((_line - 1) % 7 = 0, NULL, 'é' || ((_line - 1) >> 8))";
  expect(await valuesIn(path, `count(DISTINCT _line), count(*) FILTER (${isWrong})`)).toEqual([[String(count), "0"]]);
  expect(await query(`SELECT num_row_groups FROM parquet_file_metadata('${path}')`)).toEqual([{ num_row_groups: "2" }]);
  expect(await query(`SELECT _line FROM '${path}' WHERE f2 = ${3 * (count - 1)}`)).toEqual([{ _line: String(count) }]);
});

test("a repeat is a list, and a record says its parent's line", async () => {
  const [spec] = invoices;
  const type = spec.recordTypes.find(({ fields }) => fields.some((field) => field.fields));
  const { name } = type.fields.find((field) => field.fields);
  const path = await parquetOf(fileOf(INVOICES), { specs: invoices, as: spec.id, recordType: type.recordType });
  const rows = await query(`SELECT ${name} AS items, _line, _parent FROM '${path}'`);
  expect(rows.map(({ items, _line, _parent }) => [items.map(Object.values), _line, _parent])).toEqual([
    [
      [
        ["PEAK", "123456789012345678"],
        ["OFF", "7"],
      ],
      "2",
      "1",
    ],
    [[], "4", "1"],
  ]);
  await expect(parquetOf(fileOf(INVOICES), { specs: invoices, as: spec.id })).rejects.toThrow(
    /set recordType to one of/,
  );
});

describe("versions", () => {
  const [one, two, three] = ["V;D;1\n7;12;5;20240101\n", "V;D;2\n001250;A7;6;9\n", "V;D;3\n1\n"];

  test("share their columns by name, with a type that holds both", async () => {
    const path = await parquetOf([one, two], { specs });
    expect(await query(`SELECT id, amount, energy, old, added FROM '${path}'`)).toEqual([
      { id: "7", amount: "12", energy: "5", old: "2024-01-01", added: null },
      { id: "A7", amount: "12.5", energy: "6", old: null, added: "9" },
    ]);
    expect(await typesIn(path)).toMatchObject({ id: "VARCHAR", amount: "DECIMAL(18,2)", energy: "BIGINT" });
  });

  test("give the same columns, whichever of them is read", async () => {
    const [older, newer] = await Promise.all(
      [flux("REJJ", [REJJ_LINE_35], { version: "01-2" }), rejj()].map(async (text) => typesIn(await parquetOf(text))),
    );
    expect(Object.entries(older)).toEqual(Object.entries(newer));
  });

  test("are refused together if a unit differs, as are two fluxes", async () => {
    await expect(parquetOf([one, three], { specs })).rejects.toThrow("its column energy is in MWh, but in kWh in v1");
    await expect(parquetOf([rejj(), notf()])).rejects.toThrow("it is NOTF, and one Parquet file holds REJJ alone");
  });
});

test("a fault throws, unless its record may be skipped; a flux with no records gives its columns", async () => {
  const faulty = rejj([edited(REJJ_LINE, { 9: "20240231" }), REJJ_LINE]);
  expect(brief(await faultsOf(() => parquetOf(faulty)))).toEqual(["invalid-date@3.9"]);
  expect(await valuesIn(await parquetOf(faulty, { skipInvalid: true }), "_line")).toEqual([["4"]]);
  expect(await valuesIn(await parquetOf(rejj([])), "count(energie)")).toEqual([["0"]]);
});

test("with current, a correction takes the place of its reading", async () => {
  const corrections = [edited(REJJ_LINE, { 10: "C", 29: "1198" }), edited(REJJ_LINE, { 3: "P2G", 10: "C" })];
  const doubts = [];
  const path = await parquetOf([rejj(corrections, { sequence: 2 }), rejj()], {
    current: true,
    allow: ["doubt"],
    onDoubt: ({ doubt, line }) => doubts.push([doubt, line]),
  });
  expect(await valuesIn(path, "identifiantPce, energie, _line")).toEqual([
    ["P1G", "1198", "3"],
    ["P2G", "1197", "4"],
  ]);
  expect(doubts).toEqual([["no-original", 4]]);
});

const others = await Promise.all([legendFolder, `${root}/examples/bank/spec`].map((folder) => generated(folder)));
const sampled = [
  ...builtInSpecs,
  ...invoices,
  ...others.flatMap((one) => one.specs),
  ...specs.filter(({ id }) => /^s\d/.test(id)),
];

test.each(sampled.map((spec) => [texts[spec.id.slice(1)] ?? spec.id, spec]))(
  "value for value: %s",
  async (_text, spec) => {
    const bytes = await encoder(spec)(sampleDocument(spec, { records: spec.recordTypes ? 40 : 300, seed }));
    const { records } = await decoder(spec)(bytes);
    expect(records).not.toEqual([]);
    for (const { recordType, fields } of recordTypesOf(spec)) {
      const path = await parquetOf(bytes, { specs: [spec], as: spec.id, recordType });
      expect(await query(`SELECT COLUMNS('^[^_].*') FROM '${path}'`)).toEqual(
        records.filter((record) => record.recordType === recordType).map((record) => asRow(fields, record)),
      );
    }
  },
);
