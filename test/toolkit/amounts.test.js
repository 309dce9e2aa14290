// The made-up invoice annex, in each output.

import { cpSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { buffer } from "node:stream/consumers";
import Ajv from "ajv";
import { anonymize } from "gazflux/anonymize";
import { sample, sampleRecord } from "gazflux/sample";
import { workbook } from "gazflux/workbook";
import { expect, test } from "vitest";
import { generate } from "../../generator/generate.ts";
import { folderWith, projectWith, read, root, writeFiles } from "../support/files.js";
import { parquetOf, query, typesIn } from "../support/parquet.js";
import { compile, gazflux, run } from "../support/run.js";
import { sheetsOf } from "../support/workbooks.js";

const example = join(root, "examples/invoices");
const out = folderWith();
generate({ spec: join(example, "spec"), out });
const { spec, decode, encode, toJson, fromJson } = await import(join(out, "acme/annx.ts"));
const ANNEX = read(example, "annexe.csv");
const command = (...args) => gazflux([...args, "--spec", join(example, "spec")], { cwd: example });
const AMOUNTS = ["468.00", "303.16", "0.11", "-8.99"];

test("the billing program adds 10,000 amounts to the cent", async () => {
  const project = projectWith();
  cpSync(example, project, { recursive: true });
  generate({ spec: join(project, "spec"), out: join(project, "fluxes"), package: "fluxes" });
  symlinkSync(join(project, "fluxes"), join(project, "node_modules/fluxes"));
  const values = { identifiantPce: "GI000001", energie: 1e6, prix: "0.05", tauxTva: "20", remise: "-10241.11" };
  writeFiles(project, { "large.csv": await buffer(sample(spec, { records: 10_000, values })) });
  expect(await compile(project, ["bill.ts"])).toBe("");
  expect((await run(process.execPath, ["bill.js", "large.csv"], { cwd: project })).stdout).toBe(
    "GI000001: 702411100.00 €\nTotal: 702411100.00 €\n",
  );
});

test("a sample keeps every rule, whichever is listed first, and so does one with a given total", async () => {
  expect((await decode(sample(spec, { records: 300 }), { strict: true })).records).toHaveLength(300);
  expect(sampleRecord(spec, { energie: 1000, prix: "0.1", tauxTva: "20", montantTtc: "100" })).toMatchObject({
    prix: "0.100000",
    montantHt: "100.00",
    tva: "20.00",
    remise: "20.00",
    montantTtc: "100.00",
  });
});

test("JSON has the amounts as text, which the schema takes, and gives the same bytes back", async () => {
  const json = JSON.parse(toJson(await decode(ANNEX)));
  expect(json.records.map(({ montantTtc }) => montantTtc)).toEqual(AMOUNTS);
  const isValid = new Ajv({ strict: false }).compile(JSON.parse(read(out, "acme/annx/01-0.schema.json")));
  const withAmount = (montantTtc) => ({ ...json, records: [{ ...json.records[0], montantTtc }] });
  expect(["1.50", 1.5, "1.5", "01.50"].map((amount) => isValid(withAmount(amount)))).toEqual([
    true,
    false,
    false,
    false,
  ]);
  expect(Buffer.from(await encode(fromJson(json), { lineEnd: "lf" })).toString()).toBe(ANNEX);
  expect(() => fromJson(withAmount(1.5))).toThrow("as text");
});

test("in CSV, a negative amount is not guarded as a formula", async () => {
  const { stdout } = await command("decode", "annexe.csv", "--format", "csv");
  expect(stdout).toContain(",-240,0.031200,-7.49,20.00,-1.50,0.00,-8.99\n");
});

test("show finds an amount by its value", async () => {
  expect((await command("show", "annexe.csv", "--where", "tva=-1.5")).stdout).toMatch(/Montant TTC +-8\.99 €/);
});

test("a workbook has numbers, and SQL and Parquet have decimals", async () => {
  const [{ rows }] = Object.values(await sheetsOf(await buffer(workbook(ANNEX, { specs: [spec] }))));
  expect(rows.slice(1).map((row) => row[10])).toEqual(AMOUNTS.map((amount) => [Number(amount), "0.00"]));
  expect(read(out, "acme/annx/01-0.sql")).toContain('"montantTtc" numeric(17, 2)');
  const path = await parquetOf(ANNEX, { specs: [spec] });
  expect((await typesIn(path)).montantTtc).toBe("DECIMAL(18,2)");
  expect(await query(`SELECT sum(montantTtc) AS total FROM '${path}'`)).toEqual([{ total: "762.28" }]);
});

test("an anonymized annex keeps its amounts, and is still sound", async () => {
  const { bytes } = await anonymize(ANNEX, { specs: [spec] });
  const { records } = await decode(bytes, { strict: true });
  expect(records.map(({ montantTtc }) => montantTtc)).toEqual(AMOUNTS);
  expect(records[0].identifiantPce).not.toBe("GI000001");
});
