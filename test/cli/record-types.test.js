// A body of several record types, in each output that is made for one table.

import { existsSync } from "node:fs";
import { join } from "node:path";
import { PGlite } from "@electric-sql/pglite";
import Ajv from "ajv";
import { expect, test } from "vitest";
import { generate } from "../../generator/generate.ts";
import { emptyDatabaseFolder } from "../support/database.js";
import { folderWith, read, readFolder, root } from "../support/files.js";
import { gazflux, jsonLines } from "../support/run.js";

const cwd = join(root, "test/cases/layouts");
const SPEC = ["--spec", "specs/payments"];
const run = (...args) => gazflux([...args, ...SPEC, "--as", "payments"], { cwd });
const output = folderWith();
generate({ spec: join(cwd, "specs/payments"), out: output });

test("a CSV for each type loads into the table of each type, which keep the groups", async () => {
  const out = join(folderWith(), "tables");
  expect(await run("decode", "payments.txt", "--format", "csv", "--verbatim", "--out", out)).toMatchObject({
    status: 0,
  });
  const files = readFolder(out);
  expect(Object.keys(files)).toEqual(
    ["batch", "batchEnd", "file", "fileEnd", "padding", "payment"].map((name) => `${name}.csv`),
  );
  const database = new PGlite(await emptyDatabaseFolder());
  await database.exec(read(output, "payments.sql"));
  for (const [name, csv] of Object.entries(files)) {
    const table = `payments_${name.slice(0, -4).replace("End", "_end")}`;
    await database.query(`COPY ${table} FROM '/dev/blob' (FORMAT csv, HEADER match)`, [], { blob: new Blob([csv]) });
  }
  const { rows } = await database.query(
    "SELECT purpose, sum(amount) FROM payments_payment p JOIN payments_batch b ON (p._file, p._parent) = (b._file, b._line) GROUP BY 1",
  );
  await database.close();
  expect(rows).toEqual([{ purpose: "Loyers", sum: "1000.30" }]);
});

test("a file whose total is wrong leaves nothing, even with --skip-invalid", async () => {
  const out = join(folderWith(), "tables");
  const { status, stderr } = await run("decode", "one-cent-off.txt", "--format", "csv", "--skip-invalid", "--out", out);
  expect([status, existsSync(out)]).toEqual([1, false]);
  expect(stderr).toContain("one-cent-off.txt:6: error: batchEnd field 4, debits: says 0.30");
});

test("on stdout, a CSV needs its type", async () => {
  expect(await run("decode", "payments.txt", "--format", "csv")).toMatchObject({
    status: 2,
    stdout: "",
    stderr: expect.stringContaining("--record-type"),
  });
  const { stdout } = await run("decode", "payments.txt", "--record-type", "batch");
  expect(jsonLines(stdout).map(({ number }) => number)).toEqual([1, 2]);
});

test("the JSON document has the schema's shape, and is encoded back with its totals left out", async () => {
  const document = JSON.parse((await run("decode", "payments.txt", "--format", "json")).stdout);
  const isValid = new Ajv({ strict: true }).compile(JSON.parse(read(output, "payments.schema.json")));
  expect(isValid(document)).toBe(true);
  expect(isValid({ ...document, records: [{ ...document.records[0], recordType: "batch" }] })).toBe(false);
  const records = document.records.map(({ tag, debits, credits, hash, ...rest }) => rest);
  const { stdout } = await gazflux(["encode", "-", ...SPEC], { cwd, input: JSON.stringify({ ...document, records }) });
  expect(stdout).toBe(read(cwd, "payments.txt"));
});

test("show names each record's type, and puts a wrong total beside its field", async () => {
  const { stdout } = await run("show", "one-cent-off.txt", "--where", "recordType=batchEnd", "--where", "hash=1001");
  expect(stdout).toMatch(/Line 6: batchEnd\n.*4 debits +0.3\n +error: debits: says 0.30.*1 shown/s);
});

test("the reference page has each type's positions and totals", () => {
  const page = read(output, "docs/payments.md");
  expect(page).toContain("## Record payment\n\nTag P. In the group of batch. 40 characters.");
  expect(page).toContain("| 6 | 21 | `payee` |");
  expect(page).toContain("- debits is the sum of payment.amount where side is D.");
});
