// A spec that declares its spellings, through each command.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import Ajv from "ajv";
import { load } from "gazflux/load";
import { expect, test } from "vitest";
import { testDatabase } from "../support/database.js";
import { folderWith, read } from "../support/files.js";
import { query } from "../support/parquet.js";
import { gazflux, jsonLines } from "../support/run.js";
import { generated, table } from "../support/specs.js";
import { sheetsOf } from "../support/workbooks.js";

const cwd = folderWith({
  "spec/bids.yaml": table(
    [
      "name: who, label: Who, type: AN, length: X(12), align: right, personal: true, column: Naam",
      'name: end, label: End, type: D, format: ["D MMM YYYY HH:mm:ss.fff", "D.M.YYYY H:mm"], endOfDay: true',
      "name: hour, label: Hour, type: H, endOfDay: true",
      'name: at, label: At, type: D, format: "YYYYMMDDHHmmssffffff"',
      "name: price, label: Price, type: N, length: S9(9), decimals: 2, tsType: string, symbol: €",
    ],
    `dialect: { columnNames: true, decimal: ",", thousands: ".", quote: "'", skip: ['Contact: .*'] }`,
  ),
  "a.csv": [
    "Naam;End;Hour;At;Price",
    "'  Exemple';31.12.2024 24:00;2400;20240331063015000250;3.922,50 €",
    "Contact: Exemple, 0199001234",
    "  Autre;1 Jan 2025 06:30:15.250;0630;;-€1",
    "",
  ].join("\n"),
});
const run = (line, options) => gazflux(`${line} --spec spec`.split(" "), { cwd, ...options });
const { database, rows } = await testDatabase();

test("reports count the skipped lines, and show lists them in their place", async () => {
  expect((await run("validate a.csv --as bids")).stdout).toContain("2 records, 1 skipped line, 0 errors, 0 warnings");
  expect((await run("validate a.csv --as bids --lang fr")).stdout).toContain("ligne ignorée");
  expect((await run("validate a.csv --as bids --format html")).stdout).toContain("1 skipped line");
  expect((await run("decode a.csv --as bids")).stderr).toContain("1 skipped line");
  expect((await run("show a.csv --as bids")).stdout).toMatch(/Line 2.*Line 3: skipped\s+Contact: Exemple.*Line 4/s);
});

test("JSON fits its schema, and is written back to the same values", async () => {
  const document = (await run("decode a.csv --as bids --format json")).stdout;
  const written = (await run("encode -", { input: document })).stdout;
  expect(written).toContain(
    "Naam;End;Hour;At;Price\r\nExemple;31 DEC 2024 24:00:00.000;2400;20240331063015000250;3922,50\r\n",
  );
  expect((await run("decode - --as bids --format json", { input: written })).stdout).toBe(document);
  await run("generate --out out");
  const conforms = new Ajv().compile(JSON.parse(read(cwd, "out/bids.schema.json")).definitions.record);
  const { records } = JSON.parse(document);
  expect([...records, { ...records[0], hour: "24:01" }].map((record) => conforms(record))).toEqual([true, true, false]);
});

test("a sample is valid, and has an end of day", async () => {
  const { stdout } = await run("sample bids --records 200");
  expect(stdout).toContain(" 24:00:00.000;");
  expect(await run("validate - --as bids --strict", { input: stdout })).toMatchObject({ status: 0 });
});

test("Parquet, a workbook and the database keep fractions of a second and 24:00", async () => {
  await run("decode a.csv --as bids --format parquet --out a.parquet");
  expect(await query(`SELECT "end"::text AS a, hour, "at"::text AS b FROM '${join(cwd, "a.parquet")}'`)).toEqual([
    { a: "2025-01-01 00:00:00", hour: "24:00", b: "2024-03-31 06:30:15.00025" },
    { a: "2025-01-01 06:30:15.25", hour: "06:30", b: null },
  ]);
  await run("decode a.csv --as bids --format xlsx --out a.xlsx");
  const [, first, second] = (await sheetsOf(readFileSync(join(cwd, "a.xlsx")))).bids.rows;
  expect(first.slice(1, 4)).toEqual([
    [45_658, "dd/mm/yyyy hh:mm:ss.000"],
    [1, "[hh]:mm"],
    "2024-03-31T06:30:15.000250",
  ]);
  expect((second[1][0] - 45_658) * 86_400).toBeCloseTo(6.5 * 3600 + 15.25, 3);
  const { specs } = await generated(join(cwd, "spec"));
  const { fluxes } = await load(join(cwd, "a.csv"), { database, specs, as: "bids" });
  expect(fluxes[0].message).toBe("2 records, 1 skipped line");
  expect(await rows('SELECT "end"::text, hour::text, "at"::text, price FROM gazflux.bids')).toEqual([
    "2025-01-01 00:00:00 24:00:00 2024-03-31 06:30:15.00025 3922.50",
    "2025-01-01 06:30:15.25 06:30:00 null -1.00",
  ]);
});

test("anonymize keeps of a skipped line only what skips it", async () => {
  expect((await run("anonymize a.csv --as bids --out made.csv")).stderr).not.toContain("warning");
  expect(read(cwd, "made.csv")).toMatch(/^Naam;End;Hour;At;Price\n.*;3\.922,50 €\nContact: /);
  expect(read(cwd, "made.csv")).not.toMatch(/Exemple|0199001234|Autre/);
  expect(jsonLines((await run("decode made.csv --as bids")).stdout)).toHaveLength(2);
});
