import { once } from "node:events";
import { readdirSync } from "node:fs";
import { text } from "node:stream/consumers";
import { parse } from "csv-parse/sync";
import { describe, expect, test } from "vitest";
import { folderWith, read } from "../support/files.js";
import { edited, NOTF_LINE, notf, REJJ_LINE, REJJ_LINE_35, rejj, zip } from "../support/fluxes.js";
import { cli, gazflux, jsonLines, start } from "../support/run.js";
import { table } from "../support/specs.js";

const BAD_LINE = edited(NOTF_LINE, { 5: "20240231" });
const faulty = notf([NOTF_LINE, BAD_LINE, NOTF_LINE]);
const cut = notf().replace(/.*EOF/, "");

describe("--out", () => {
  test.each([
    ["a faulty record", faulty, [], 1],
    ["a cut file, even with --skip-invalid", cut, ["--skip-invalid"], 1],
    ["a warning with --strict", notf([edited(NOTF_LINE, { 9: "mes" })]), ["--strict"], 1],
    ["an unreadable path", notf(), ["nowhere.csv"], 2],
  ])("is left as it was after %s", async (_, flux, args, status) => {
    const cwd = folderWith({ "a.csv": flux, "out.jsonl": "before" });
    expect((await gazflux(["decode", "a.csv", ...args, "--out", "out.jsonl"], { cwd })).status).toBe(status);
    expect([read(cwd, "out.jsonl"), readdirSync(cwd)]).toEqual(["before", ["a.csv", "out.jsonl"]]);
  });

  test("is written with --skip-invalid, and --rejects keeps the faulty lines", async () => {
    const cwd = folderWith({ "a.csv": faulty });
    expect(
      (await gazflux("decode a.csv --skip-invalid --rejects bad.txt --out out.jsonl --with-source".split(" "), { cwd }))
        .status,
    ).toBe(0);
    expect(jsonLines(read(cwd, "out.jsonl"))).toMatchObject([{ _file: "a.csv", _line: 3 }, { _line: 5 }]);
    expect(read(cwd, "bad.txt")).toBe(`${BAD_LINE}\n`);
  });

  test.each(["--out", "--rejects"])("%s never replaces an input", async (flag) => {
    const cwd = folderWith({ "a.csv": notf() });
    expect((await gazflux(["decode", ".", flag, "./a.csv"], { cwd })).status).toBe(2);
    expect(read(cwd, "a.csv")).toBe(notf());
  });
});

test("a folder is read whole, less its copies and what is no flux", async () => {
  const numbered = (sequence) => notf([NOTF_LINE], { sequence });
  const cwd = folderWith({
    "a.zip": zip([["a.csv", numbered(1)]]),
    "a.csv": numbered(1),
    "b.zip": zip([["b.csv", numbered(2)]]),
    "b.csv": rejj(),
    "m.zip": zip([
      ["x.csv", rejj()],
      ["y.csv", numbered(3)],
    ]),
    "sub/c": numbered(4),
    "notes.txt": "hello",
  });
  const { status, stdout, stderr } = await gazflux(["decode", ".", "--with-source"], { cwd });
  const files = jsonLines(stdout).map(({ _file }) => _file);
  expect([status, ...files]).toEqual([0, "a.csv", "b.csv", "b.zip", "m.zip/y.csv", "sub/c"]);
  expect(stderr).toMatch(/a.zip: left aside.*\nm.zip\/x.csv: left aside.*\nnotes.txt: left aside/);
});

test("an unreadable file does not stop the others", async () => {
  const { status, stdout, stderr } = await gazflux(["decode", "nowhere.csv", "-"], { input: zip([["a.csv", notf()]]) });
  expect([status, jsonLines(stdout).length, stderr]).toEqual([
    2,
    1,
    "gazflux: nowhere.csv: no such file or directory\n",
  ]);
});

describe("--format csv", () => {
  test("has one line of names, ISO dates, and no formula", async () => {
    const cwd = folderWith({
      "a.csv": notf([edited(NOTF_LINE, { 2: "=1+1" })]),
      "b.csv": notf([edited(NOTF_LINE, { 2: 'a,"b"' })], { sequence: 2 }),
    });
    const rows = parse((await gazflux(["decode", ".", "--format", "csv"], { cwd })).stdout, { columns: true });
    expect(rows).toMatchObject([
      { commentaireFournisseur: "'=1+1", datePerte: "2024-03-18" },
      { commentaireFournisseur: 'a,"b"' },
    ]);
  });

  test("--verbatim changes no text", async () => {
    const input = notf([edited(NOTF_LINE, { 1: "\\.", 2: "+33199005152" })]);
    const { stdout } = await gazflux("decode - --format csv --verbatim".split(" "), { input });
    expect(stdout).toContain('\n"\\.",+33199005152,');
  });

  test("makes one table of a flux's versions, the narrower first", async () => {
    const cwd = folderWith({
      "a.csv": rejj([REJJ_LINE_35], { version: "01-2" }),
      "b.zip": zip([["b.csv", rejj([REJJ_LINE], { sequence: 2 })]]),
    });
    const { status, stdout } = await gazflux(["decode", ".", "--format", "csv"], { cwd });
    expect([status, ...parse(stdout).map((row) => [row.length, row[40]])]).toEqual([
      0,
      [61, "passageZeroIndexBrut"],
      [61, ""],
      [61, "false"],
    ]);
  });

  test("leaves a negative number a number", async () => {
    const cwd = folderWith({ "a.yaml": table(["type: N, length: S9(2)", "type: N, length: S9(17)", "type: AN"]) });
    expect(
      (await gazflux("decode - --format csv --spec . --as a".split(" "), { cwd, input: "-1;-2;-3\n" })).stdout,
    ).toBe("f1,f2,f3\n-1,-2,'-3\n");
  });

  test("names the columns of an empty flux, and refuses a flux that they do not fit", async () => {
    const cwd = folderWith({ "a.csv": notf([]), "b.csv": rejj() });
    expect(await gazflux(["decode", ".", "--format", "csv"], { cwd })).toMatchObject({
      status: 2,
      stdout: expect.stringMatching(/^identifiantPdl,.*originePerte\n$/),
    });
  });
});

test("the document of a cut file cannot be encoded into a whole one", async () => {
  const { stdout } = await gazflux(["decode", "-", "--format", "json"], { input: cut });
  expect(JSON.parse(stdout)).toMatchObject({
    records: { length: 1 },
    footer: null,
    errors: [{ code: "missing-footer" }],
  });
  expect(await gazflux(["encode", "-"], { input: stdout })).toMatchObject({ status: 1, stdout: "" });
});

test("a reader that leaves early ends the command quietly", async () => {
  const cwd = folderWith({ "big.zip": zip([["a.csv", notf(Array(100_000).fill(NOTF_LINE))]]) });
  const child = start(process.execPath, [cli, "decode", "big.zip"], { cwd });
  await once(child.stdout, "data");
  child.stdout.destroy();
  expect(await Promise.all([text(child.stderr), once(child, "close")])).toEqual(["", [0, null]]);
});
