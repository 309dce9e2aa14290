// Adding up what `decode` writes of several fluxes counts nothing twice, in any format.

import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "csv-parse/sync";
import { describe, expect, test } from "vitest";
import { folderWith, read } from "../support/files.js";
import { reading, rejj, zip } from "../support/fluxes.js";
import { query } from "../support/parquet.js";
import { gazflux, jsonLines } from "../support/run.js";
import { table } from "../support/specs.js";
import { sheetsOf } from "../support/workbooks.js";

const first = rejj([reading("N/71/100-140"), reading("N/71/100-160", "P2G")]);
const correction = rejj([reading("C/71/100-150")], { sequence: 2 });

const inParquet = async (pattern) => (await query(`SELECT energie FROM '${pattern}'`)).map(({ energie }) => energie);

/** Where each format is written, and how its energies are read back. */
const OUTPUTS = [
  ["jsonl", "out.jsonl", (path) => jsonLines(read(path)).map(({ energie }) => energie)],
  ["csv", "out.csv", (path) => parse(read(path), { columns: true }).map(({ energie }) => energie)],
  ["json", "out.json", (path) => jsonLines(read(path)).flatMap(energiesOf)],
  [
    "xlsx",
    "out.xlsx",
    async (path) => (await sheetsOf(readFileSync(path))).REJJ.rows.slice(1).map((row) => row[28][0]),
  ],
  ["parquet", "out.parquet", inParquet],
  ["parquet", "out/", (path) => inParquet(`${path}REJJ/*.parquet`)],
];
const energiesOf = ({ records }) => records.map(({ energie }) => energie);

describe.each(OUTPUTS)("%s, to %s", (format, out, energiesIn) => {
  async function decode(files, ...flags) {
    const cwd = folderWith(files);
    const run = await gazflux(["decode", ...Object.keys(files), "--format", format, "--out", out, ...flags], { cwd });
    const path = join(cwd, out);
    return { ...run, energies: existsSync(path) ? (await energiesIn(path)).map(Number).sort() : undefined };
  }
  // A folder keeps the fluxes that it took before the one that it refused.
  const afterRefusal = out.endsWith("/") ? [400, 600] : undefined;

  test("a flux that came twice is written once", async () => {
    const files = { "a.csv": first, "b.zip": zip([["x.csv", `\ufeff${first.replaceAll("\r", "")}`]]) };
    expect(await decode(files)).toMatchObject({
      status: 0,
      energies: [400, 600],
      stderr: expect.stringMatching(/b.zip: left aside, as it repeats a.csv|1 already converted/),
    });
  });

  test("a mended copy is an error", async () => {
    expect(await decode({ "a.csv": first, "a~2.csv": rejj([reading("N/71/100-141")]) })).toMatchObject({
      status: 1,
      energies: afterRefusal,
      stderr: expect.stringMatching(/a~2.csv.*same header/),
    });
  });

  test("a correction needs --current or --all-lines", async () => {
    const files = { "a.csv": first, "b.csv": correction };
    const [plain, current, all] = await Promise.all(
      [[], ["--current"], ["--all-lines"]].map((flags) => decode(files, ...flags)),
    );
    expect(plain).toMatchObject({
      status: 1,
      energies: afterRefusal,
      stderr: expect.stringMatching(/--current.*--all-lines/),
    });
    expect(current).toMatchObject({ status: 0, energies: [500, 600] });
    expect(all).toMatchObject({ status: 0, energies: [400, 500, 600] });
  });
});

test("a correction is found in whichever flux comes first, and one flux with its copy gives every line", async () => {
  const cwd = folderWith({ "a.csv": correction, "b.csv": first, "c.csv": correction });
  expect((await gazflux(["decode", "a.csv", "b.csv"], { cwd })).status).toBe(1);
  const { status, stdout } = await gazflux(["decode", "a.csv", "c.csv"], { cwd });
  expect([status, jsonLines(stdout).length]).toEqual([0, 1]);
});

test("a copy is known when it, or the first, comes as a stream", async () => {
  const cwd = folderWith({ "a.csv": first });
  for (const paths of [
    ["-", "a.csv"],
    ["a.csv", "-"],
  ])
    expect(jsonLines((await gazflux(["decode", ...paths], { cwd, input: first })).stdout)).toHaveLength(2);
});

test("with no header, a file is a copy if it has the same records, whatever its name", async () => {
  const cwd = folderWith({
    "spec/t.yaml": table(["type: AN", "type: N, length: 9(3)"]),
    "in/a.csv": "k;1\nj;2\n",
    "in/b.csv": "k;001\r\nj;2",
    "in/c.csv": "k;1\nj;3\n",
  });
  const decode = (line) => gazflux(`decode in --spec spec --as t ${line}`.trim().split(" "), { cwd });
  const [lines, folder] = await Promise.all([decode(""), decode("--format parquet --out out/")]);
  expect([lines.status, ...jsonLines(lines.stdout).map(({ f2 }) => f2)]).toEqual([0, 1, 2, 1, 3]);
  expect([folder.status, readdirSync(join(cwd, "out/t")).map((name) => name[0])]).toEqual([0, ["a", "c"]]);
});

describe("where two versions give a field different units", () => {
  const cwd = folderWith({
    "spec/mwh.yaml":
      "extends: stbg/rejj/01-3\nmatch: { versions: [01-4] }\nbody: { fields: { energie: { unit: MWh } } }",
    "a.csv": first,
    "b.csv": rejj([reading("N/71/100-110", "P3G")], { version: "01-4", sequence: 2 }),
  });
  const decode = (format) =>
    gazflux(`decode a.csv b.csv --spec spec --format ${format} --out out.${format}`.split(" "), { cwd });

  test.each(["jsonl", "csv", "parquet"])("%s is refused", async (format) => {
    const { status, stderr } = await decode(format);
    expect([status > 0, existsSync(join(cwd, `out.${format}`))]).toEqual([true, false]);
    expect(stderr).toMatch(/energie.*MWh.*kWh/);
  });

  test("a workbook has a column for each", async () => {
    await decode("xlsx");
    const [heading, ...rows] = (await sheetsOf(readFileSync(join(cwd, "out.xlsx")))).REJJ.rows;
    const figuresIn = (unit) =>
      rows.map((row) => row[heading.findIndex((label) => label.endsWith(`J (${unit})`))]?.[0]);
    expect([figuresIn("kWh"), figuresIn("MWh")]).toEqual([
      [400, 600, undefined],
      [undefined, undefined, 100],
    ]);
  });
});
