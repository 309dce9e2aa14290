// Repeats, fillers and links, in each output.

import { join } from "node:path";
import { buffer } from "node:stream/consumers";
import Ajv from "ajv";
import addFormats from "ajv-formats";
import { anonymize } from "gazflux/anonymize";
import { htmlReport } from "gazflux/report";
import { toJson } from "gazflux/runtime";
import { workbook } from "gazflux/workbook";
import { expect, test } from "vitest";
import { generate } from "../../generator/generate.ts";
import { folderWith, read, readFolder } from "../support/files.js";
import { fileOf } from "../support/fluxes.js";
import { INVOICES, invoicesFolder } from "../support/invoices.js";
import { gazflux } from "../support/run.js";
import { sheetsOf } from "../support/workbooks.js";

const output = folderWith();
generate({ spec: invoicesFolder, out: output });
const { spec, decode } = await import(join(output, "child.ts"));
const options = { specs: [spec], as: "child" };
const SOUND = fileOf(INVOICES);
const FAULTY = SOUND.replace(";;100;", ";;101;");
const BANDS = '[{"band":"PEAK","index":"123456789012345678"},{"band":"OFF","index":"7"}]';
const run = (input, ...args) => gazflux([...args, "-", "--spec", invoicesFolder, "--as", "child"], { input });

test("in CSV, a fixed count gives a column each, and any other one cell of JSON", async () => {
  const out = join(folderWith(), "tables");
  await run(SOUND, "decode", "--format", "csv", "--out", out);
  const [heading, first] = readFolder(out)["invoice.csv"].split(/\r?\n/);
  expect(heading).toBe("tag,segment,customer,amount,side,rates_1,rates_2,count,bands,_file,_line,_parent");
  expect(first).toContain(`L,I,CUST0042,120.5,D,20,,2,"${BANDS.replaceAll('"', '""')}",`);
});

test("so does a workbook", async () => {
  const { rows } = (await sheetsOf(await buffer(workbook(SOUND, options)))).invoice;
  expect(rows[0].slice(5, 9)).toEqual(["Rate 1", "Rate 2", "Number of bands", "Band"]);
  expect([rows[1][5], rows[1][8]]).toEqual([[20, "0"], BANDS]);
});

test("show puts a fault beside the value of the repeat that has it", async () => {
  const { stdout } = await run(FAULTY, "show", "--line", "4");
  expect(stdout).toMatch(/7 Rate 2 +"?101"?\n +error: .*above the maximum of 100/);
});

test("both reports name the value that has a fault", async () => {
  const { stdout } = await run(SOUND.replace(";;100;", ";101;101;"), "validate");
  expect(stdout).toMatch(/invoice field 7\[1\], Rate: .*2 times in all, also at line 4 field 7\[2\]/s);
  expect(await htmlReport(FAULTY, options)).toMatch(/Rate.*101.*above the maximum of 100/s);
});

test("anonymize reaches into repeats and fillers, and keeps shared fields equal", async () => {
  const source = SOUND.replace(";;0000025", ";Dupont;0000025");
  const { bytes } = await anonymize(source, { ...options, key: "a long secret" });
  expect(Buffer.from(bytes).toString()).not.toMatch(/CUST0042|PEAK|Dupont/);
  const { records } = await decode(bytes, { strict: true });
  expect(records[1]).toMatchObject({ customer: records[0].customer, amount: 120.5, rates: [20, null], count: 2 });
});

test("the JSON Schema has the lengths of arrays, their bounds and the literals", async () => {
  const isValid = addFormats(new Ajv({ strict: true })).compile(JSON.parse(read(output, "child.schema.json")));
  const document = JSON.parse(toJson(await decode(SOUND)));
  const isValidWith = (index, change) =>
    isValid({ ...document, records: document.records.with(index, { ...document.records[index], ...change }) });
  expect(isValid(document)).toBe(true);
  for (const [index, change] of [
    [0, { currency: "USD" }],
    [1, { segment: "R" }],
    [1, { rates: [1] }],
    [1, { rates: [1, 101] }],
    [1, { bands: [{ band: "A" }] }],
    [4, { parts: [] }],
    [4, { parts: [null] }],
  ])
    expect(isValidWith(index, change), JSON.stringify(change)).toBe(false);
});

test("the SQL has arrays and jsonb, and the reference page says what each key does", () => {
  expect(read(output, "child.sql")).toMatch(/"rates" integer\[\] NOT NULL,\n.*\n {2}"bands" jsonb NOT NULL/);
  const page = read(output, "docs/child.md");
  for (const words of [
    "Chosen if segment is R or S",
    "Equals batch.customer",
    "Negative if side is C",
    "| 9.2 | `bands[].index` |",
    "is withheld:\n\n- day is unique",
  ])
    expect(page).toContain(words);
});
