import { existsSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { folderWith } from "../support/files.js";
import { edited, REJJ_LINE, REJJ_LINE_35, rejj } from "../support/fluxes.js";
import { gazflux, jsonLines } from "../support/run.js";

const original = rejj([REJJ_LINE_35, edited(REJJ_LINE_35, { 3: "P2G" })], { version: "01-2" });
const corrections = ["P1G", "P3G"].map((pce) => edited(REJJ_LINE, { 3: pce, 10: "C", 29: "1200" }));
const cwd = folderWith({
  "in/a.csv": rejj(corrections, { sequence: 2 }),
  "in/b.csv": original,
  "in/c.csv": original,
  "bad.csv": rejj(["x"], { sequence: 3 }),
  "none.csv": rejj([]),
  "spec/a.yaml": `identity: { key: [id] }
body:
  records:
    batch: { tag: B, fields: { 1: { name: tag, label: T, type: AN } } }
    item: { tag: I, parent: batch, fields: { 1: { name: tag, label: T, type: AN }, 2: { name: id, label: I, type: AN } } }`,
  "typed.csv": "B\nI;1\nB\nI;1\n",
});
const decode = (line) => gazflux(["decode", "--current", ...line.split(" ")], { cwd });

test("a doubt gives no record, and says what to do", async () => {
  expect(await decode("in")).toMatchObject({
    status: 1,
    stdout: "",
    stderr: expect.stringMatching(/^in\/a.csv:4: error: .*--allow doubt \[doubt\/no-original\]$/m),
  });
  expect((await decode("in --out all.jsonl")).status).toBe(1);
  expect(existsSync(join(cwd, "all.jsonl"))).toBe(false);
});

test("with --allow doubt, the records in force, each with its source; doubts on stderr", async () => {
  const { status, stdout, stderr } = await decode("in --with-source --allow doubt");
  expect([
    status,
    ...jsonLines(stdout).map((row) => `${row.identifiantPce} ${row.energie} ${row._file}:${row._line}`),
  ]).toEqual([0, "P2G 1197 in/b.csv:4", "P1G 1200 in/a.csv:3", "P3G 1200 in/a.csv:4"]);
  expect(stderr.trimEnd().split("\n")).toEqual([
    "in/c.csv: left aside, as it repeats in/b.csv",
    expect.stringMatching(/^in\/a.csv:4: warning: .* \[doubt\/no-original\]$/),
    "3 files (1 repeat): 3 records in force, 1 doubt",
  ]);
});

test("as CSV with the columns of every version, and as one JSON object", async () => {
  const [heading, ...rows] = (await decode("in --format csv --with-source --allow doubt")).stdout.trimEnd().split("\n");
  expect([heading.split(",").length, ...rows.map((row) => row.split(",").length)]).toEqual([63, 63, 63, 63]);
  expect(JSON.parse((await decode("in --format json --with-source --allow doubt")).stdout)).toMatchObject({
    records: [{ _file: "in/b.csv" }, { energie: "1200" }, { _line: 4 }],
    doubts: [{ doubt: "no-original", file: "in/a.csv", line: 4, record: { identifiantPce: "P3G" } }],
  });
  expect((await decode("none.csv --format json")).stdout).toBe('{"records":[],"doubts":[]}\n');
});

test("a file that fails gives nothing, unless --skip-invalid excuses its lines", async () => {
  expect(await decode("in bad.csv --format csv")).toMatchObject({
    status: 1,
    stdout: "",
    stderr: expect.stringMatching(/\nno record is given, as a file failed\n$/),
  });
  expect(await decode("in/b.csv bad.csv --skip-invalid --lang fr")).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/2.enregistrements en vigueur, 0.doute, 1.ligne rejetée\n$/),
  });
});

test("of several record types, only the one that has the identity", async () => {
  expect((await decode("typed.csv --spec spec --as a --format csv --out types")).status).toBe(0);
  expect(["batch", "item"].map((type) => existsSync(join(cwd, `types/${type}.csv`)))).toEqual([false, true]);
  expect(jsonLines((await decode("typed.csv --spec spec --as a --with-source")).stdout)).toMatchObject([
    { id: "1", _line: 4 },
  ]);
});
