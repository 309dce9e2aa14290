// A folder of Parquet files: what is written, what is skipped and what is refused.

import { cpSync, readdirSync, statSync, truncateSync } from "node:fs";
import { join } from "node:path";
import { Readable } from "node:stream";
import { specs as builtInSpecs } from "gazflux";
import { parquetFolder } from "gazflux/parquet";
import { describe, expect, test } from "vitest";
import { folderWith, read, root, writeFiles } from "../../support/files.js";
import { edited, fileOf, flux, notf, REJJ_LINE, REJJ_LINE_35, rejj, zip } from "../../support/fluxes.js";
import { INVOICES, invoicesFolder } from "../../support/invoices.js";
import { query } from "../../support/parquet.js";
import { gazflux, spawnGazflux } from "../../support/run.js";
import { generated, table } from "../../support/specs.js";

const FAULTY = edited(REJJ_LINE, { 3: "P2G", 9: "20240231" });
const MENDED = edited(REJJ_LINE, { 3: "P2G" });

const statusesOf = ({ fluxes }) => fluxes.map(({ status }) => status);
const filesIn = (folder) =>
  readdirSync(folder, { recursive: true })
    .filter((path) => statSync(join(folder, path)).isFile())
    .sort();
const inodesIn = (folder) => filesIn(folder).map((path) => statSync(join(folder, path)).ino);
const column = async (folder, sql) =>
  (await query(`SELECT ${sql} AS v FROM '${folder}/*.parquet' ORDER BY v`)).map(({ v }) => v);

function setUp(files) {
  const [received, out] = [folderWith(files), join(folderWith(), "tables")];
  const convert = async (options, inputs = received) => statusesOf(await parquetFolder(inputs, out, options));
  return { received, out, convert };
}

test("each flux code has a folder that reads as one table, and a second run converts only what is new", async () => {
  const { received, out, convert } = setUp({
    "a.csv": flux("REJJ", [REJJ_LINE_35], { version: "01-2" }),
    "b.zip": zip([
      ["1.csv", rejj([REJJ_LINE], { sequence: 2 })],
      ["2.csv", notf()],
    ]),
    "notes.txt": "Nothing here",
  });
  expect(await convert()).toEqual(["converted", "converted", "converted", "left-aside"]);
  expect(filesIn(out).map((path) => path.replace(/_[\da-f]{8}\./, "."))).toEqual([
    "NOTF/STBG_STBGXXXX01_2025-01-02T0630_1_1.parquet",
    "REJJ/STBG_STBGXXXX01_2025-01-02T0630_1_1.parquet",
    "REJJ/STBG_STBGXXXX01_2025-01-02T0630_2_1.parquet",
  ]);
  expect(await query(`SELECT _file, _line, passageZeroIndexBrut AS passed FROM '${out}/REJJ/*.parquet'`)).toEqual([
    { _file: join(received, "a.csv"), _line: "3", passed: null },
    { _file: expect.stringMatching(/b\.zip.*1\.csv/), _line: "3", passed: false },
  ]);
  const before = inodesIn(out);
  writeFiles(received, { "c.csv": rejj([REJJ_LINE], { sequence: 3 }) });
  const reports = [];
  const onFlux = ({ status }, report) => status === "unchanged" && reports.push(report.recordCount);
  expect(await convert({ onFlux })).toEqual(["unchanged", "unchanged", "unchanged", "converted", "left-aside"]);
  expect([inodesIn(out).slice(0, 3), reports]).toEqual([before, [0, 0, 0]]);
});

test("a copy under another name, zipped, streamed or with other line ends is not there twice", async () => {
  const { out, convert } = setUp({
    "a.csv": rejj(),
    "b.zip": zip([["b.csv", rejj()]]),
    "c.csv": rejj().replaceAll("\r\n", "\n"),
  });
  expect(await convert()).toEqual(["converted", "unchanged", "unchanged"]);
  expect(await convert({}, Readable.from([Buffer.from(rejj())]))).toEqual(["unchanged"]);
  expect(filesIn(out)).toHaveLength(1);
});

test("a faulty or a cut flux leaves nothing behind, and holds up no other", async () => {
  const { received, out, convert } = setUp({
    "a.csv": rejj([REJJ_LINE, FAULTY]),
    "b.csv": rejj([REJJ_LINE], { sequence: 2 }).replace(/2025\d+;1;;EOF/, ""),
    "c.csv": rejj([MENDED], { sequence: 3 }),
  });
  const result = await parquetFolder([received, join(received, "none.csv")], out);
  expect([result.ok, statusesOf(result)]).toEqual([false, ["invalid", "invalid", "converted", "unreadable"]]);
  expect(filesIn(out)).toHaveLength(1);
  expect(await column(`${out}/REJJ`, "identifiantPce")).toEqual(["P2G"]);
  expect(await convert({ skipInvalid: true })).toEqual(["converted", "invalid", "unchanged"]);
  const lines = [];
  expect((await convert({ skipInvalid: true, onReject: ({ line }) => lines.push(line) }))[0]).toBe("unchanged");
  expect(lines).toEqual([4]);
  expect((await convert())[0]).toBe("invalid");
});

test("other records under the same header need replace, and the file that they replaced is then left aside", async () => {
  const { received, out, convert } = setUp({ "a.csv": rejj([REJJ_LINE, FAULTY]) });
  const options = { skipInvalid: true };
  await convert(options);
  writeFiles(received, { "a.zip": zip([["a.csv", read(received, "a.csv")]]), "b.csv": rejj([REJJ_LINE, MENDED]) });
  expect(await convert(options)).toEqual(["unchanged", "unchanged", "refused"]);
  expect(await column(`${out}/REJJ`, "identifiantPce")).toEqual(["P1G"]);
  expect(await convert({ replace: true }, join(received, "b.csv"))).toEqual(["replaced"]);
  expect(await convert(options)).toEqual(["left-aside", "left-aside", "unchanged"]);
  expect(await column(`${out}/REJJ`, "identifiantPce")).toEqual(["P1G", "P2G"]);
  const fresh = await parquetFolder(received, folderWith(), { ...options, replace: true });
  expect(statusesOf(fresh)).toEqual(["converted", "unchanged", "refused"]);
});

test("a damaged Parquet file is written again", async () => {
  const { out, convert } = setUp({ "a.csv": rejj() });
  await convert();
  for (const size of [100, 0]) {
    truncateSync(join(out, filesIn(out)[0]), size);
    expect(await convert()).toEqual(["converted"]);
  }
  expect(await column(`${out}/REJJ`, "energie")).toEqual(["1197"]);
});

test("runs that share the folder lose nothing", async () => {
  const out = folderWith();
  const days = Array.from({ length: 12 }, (_, index) =>
    rejj([edited(REJJ_LINE, { 3: `P${index}` })], { sequence: index + 1 }),
  );
  const inputs = [0, 4, 6].map((start) => folderWith({ ...days.slice(start, start + 6) }));
  const results = await Promise.all(inputs.map((input) => parquetFolder(input, out)));
  expect(results.map(({ ok }) => ok)).toEqual([true, true, true]);
  expect(await column(`${out}/REJJ`, "identifiantPce")).toEqual(days.map((_, index) => `P${index}`).sort());
  expect(filesIn(out)).toHaveLength(12);
});

test("of two runs with other records under one header, one is refused", async () => {
  for (let attempt = 0; attempt < 5; attempt++) {
    const out = folderWith();
    const inputs = [REJJ_LINE, MENDED].map((line) => folderWith({ "a.csv": rejj([line]) }));
    const statuses = (await Promise.all(inputs.map((input) => parquetFolder(input, out)))).flatMap(statusesOf);
    expect(statuses.toSorted()).toEqual(["converted", "refused"]);
    expect(await column(`${out}/REJJ`, "identifiantPce")).toEqual([statuses[0] === "converted" ? "P1G" : "P2G"]);
  }
});

test("a folder that holds a correction takes another flux only with allLines", async () => {
  const { convert } = setUp({
    "a.csv": rejj([edited(REJJ_LINE, { 10: "C" })]),
    "b.csv": rejj([MENDED], { sequence: 2 }),
  });
  expect(await convert()).toEqual(["converted", "refused"]);
  expect(await convert({ allLines: true })).toEqual(["unchanged", "converted"]);
});

test("names that differ only by case stay two columns", async () => {
  const { specs } = await generated({
    "t.yaml": table(["name: total, label: A, type: N, length: 9(1)", "name: toTal, label: B, type: N, length: 9(1)"]),
  });
  const { out, convert } = setUp({ "a.csv": "1;2\n" });
  await convert({ specs, as: "t" });
  expect(await query(`SELECT total, toTal_2 FROM '${out}/t/*.parquet'`)).toEqual([{ total: "1", toTal_2: "2" }]);
  const names = await query(`SELECT name FROM parquet_schema('${out}/t/*.parquet') WHERE name ILIKE 'total%'`);
  expect(names.map(({ name }) => name)).toEqual(["total", "toTal_2"]);
});

test("a folder of format 1 opens whole, and goes on", async () => {
  const released = join(root, "test/released/342bb4e");
  const out = folderWith();
  cpSync(join(released, "tables"), out, { recursive: true });
  const [files, before] = [filesIn(out), await column(`${out}/REJJ`, "energie")];
  const { specs } = await generated(join(released, "spec"));
  const results = [
    await parquetFolder(join(released, "received"), out, { allLines: true }),
    await parquetFolder(join(released, "bands.csv"), out, { specs, as: "bands" }),
  ];
  expect([results.map(({ ok }) => ok), filesIn(out)]).toEqual([[true, true], files]);
  expect([before.length, await column(`${out}/REJJ`, "energie")]).toEqual([6, before]);
  const next = folderWith({ "c.csv": rejj([REJJ_LINE], { sequence: 3 }) });
  expect(statusesOf(await parquetFolder(next, out))).toEqual(["refused"]);
  expect(statusesOf(await parquetFolder(next, out, { allLines: true }))).toEqual(["converted"]);
  expect(await column(`${out}/REJJ`, "energie")).toHaveLength(7);
});

describe("when a spec changes", async () => {
  const { specs } = await generated({
    "first.yaml": table(["type: D, format: JJMMAAAA", "type: N, length: 9(4), unit: kWh"]),
    "dates.yaml": table(["type: D, format: MMJJAAAA", "type: N, length: 9(9), unit: kWh"]),
    "unit.yaml": table(["type: D, format: JJMMAAAA", "type: N, length: 9(4), unit: MWh"]),
    "scale.yaml": table(["type: D, format: JJMMAAAA", "type: N, length: 9(3)V9, unit: kWh"]),
  });
  const as = (id, newId = "../_=x") => ({ as: newId, specs: [{ ...specs.find((spec) => spec.id === id), id: newId }] });

  test("its files are converted again", async () => {
    const { out, convert } = setUp({ "_é.csv": "01022024;5\n" });
    await convert(as("first"));
    expect(filesIn(out)).toEqual([expect.stringMatching(/^x\/e_[\da-f]{8}\.parquet$/)]);
    expect(await convert(as("dates"))).toEqual(["converted"]);
    expect(await column(`${out}/x`, "f1")).toEqual(["2024-01-02"]);
  });

  test.each([
    ["unit", "its column f2 is in MWh, but in kWh in"],
    ["scale", "its column f2 is DECIMAL(18,1), but BIGINT in"],
  ])("another %s is refused", async (id, message) => {
    const { out, convert } = setUp({ "a.csv": "01022024;5\n" });
    await convert(as("first"));
    const { fluxes } = await parquetFolder(folderWith({ "b.csv": "01022024;5\n" }), out, as(id));
    expect(fluxes).toMatchObject([{ status: "refused", message: expect.stringContaining(message) }]);
  });

  test("two ids that give the same folder's name get a folder each", async () => {
    const { out, convert } = setUp({ "a.csv": "01022024;5\n" });
    const both = [...as("first", "a/b").specs, ...as("first", "A-b").specs, ...builtInSpecs];
    for (const id of ["a/b", "A-b"]) await convert({ specs: both, as: id });
    expect(new Set(readdirSync(out).map((name) => name.toLowerCase())).size).toBe(2);
  });
});

describe("the command", () => {
  const decode = (cwd, line) => gazflux(["decode", "--format", "parquet", ...line.split(" ")], { cwd });

  test("fills a folder, with the faulty lines aside, and says what it did", async () => {
    const cwd = folderWith({ "in/a.csv": rejj([REJJ_LINE, FAULTY]), "in/b.csv": notf() });
    const first = await decode(cwd, "in --out in/tables/");
    expect(first).toMatchObject({ status: 1, stdout: "" });
    expect(first.stderr).toMatch(
      /a\.csv: not converted: line 4.*b\.csv: converted: 1 record\n2 files: 1 converted, 1 not converted\n$/s,
    );
    const second = await decode(cwd, "in --out in/tables --skip-invalid --rejects bad.txt");
    expect(second.stderr).toMatch(/1 record, less 1 faulty line\n2 files: 1 converted, 1 already converted\n$/);
    expect([second.status, read(cwd, "bad.txt")]).toEqual([0, `${FAULTY}\n`]);
    const current = await decode(cwd, "in/b.csv --current --out in/tables/");
    expect([current.status, current.stderr]).toEqual([2, expect.stringContaining("need a folder of their own")]);
  });

  test("writes one file, or none if a flux does not belong in it", async () => {
    const cwd = folderWith({ "a.csv": rejj(), "b.csv": rejj([MENDED], { sequence: 2 }), "c.csv": notf() });
    const [both, mixed] = await Promise.all([
      decode(cwd, "a.csv b.csv --out all.parquet"),
      decode(cwd, "a.csv c.csv --out mixed.parquet"),
    ]);
    expect([both.status, mixed.status]).toEqual([0, 2]);
    expect(mixed.stderr).toContain("c.csv: not decoded: it is NOTF");
    expect(filesIn(cwd)).toEqual(["a.csv", "all.parquet", "b.csv", "c.csv"]);
    expect(await query(`SELECT _file, _line FROM '${cwd}/all.parquet'`)).toEqual([
      { _file: "a.csv", _line: "3" },
      { _file: "b.csv", _line: "3" },
    ]);
  });

  test("with --current, writes a file for each flux code, in a folder that then takes no others", async () => {
    const correction = rejj([edited(REJJ_LINE, { 10: "C", 29: "1198" })], { sequence: 2 });
    const cwd = folderWith({ "in/a.csv": rejj(), "in/b.csv": correction, "in/c.csv": notf() });
    expect((await decode(cwd, "in --current --out now/")).status).toBe(0);
    expect(filesIn(join(cwd, "now"))).toEqual(["NOTF/current.parquet", "REJJ/current.parquet"]);
    expect(await column(`${cwd}/now/REJJ`, "energie || _file")).toEqual(["1198in/b.csv"]);
    expect(statusesOf(await parquetFolder(join(cwd, "in/a.csv"), join(cwd, "now")))).toEqual(["refused"]);
  });

  test("gives each record type a file, or a folder", async () => {
    const [spec] = (await generated(invoicesFolder)).specs;
    const types = spec.recordTypes.map(({ recordType }) => recordType).sort();
    const cwd = folderWith({ "a.csv": fileOf(INVOICES) });
    await decode(cwd, `a.csv --spec ${invoicesFolder} --as ${spec.id} --out all.parquet`);
    expect(filesIn(cwd)).toEqual(["a.csv", ...types.map((type) => `all.${type}.parquet`)]);
    const out = folderWith();
    await parquetFolder(join(cwd, "a.csv"), out, { specs: [spec], as: spec.id });
    expect(filesIn(out).map((path) => path.split("/")[1])).toEqual(types);
    const lines = await query(`SELECT _line FROM read_parquet('${out}/*/*/*', union_by_name = true) ORDER BY _line`);
    expect(lines.map(({ _line }) => _line).join()).toBe("1,2,3,4,5,6");
  });
});

test("a program that only decodes loads no Parquet library", async () => {
  const cwd = folderWith({
    "flux.csv": rejj(),
    "refuse.mjs": `export function resolve(name, context, next) {
      if (/^hy(parquet|snappy)/.test(name)) throw new Error("a Parquet library was loaded");
      return next(name, context);
    }`,
    "hook.mjs": 'import { register } from "node:module"; register("./refuse.mjs", import.meta.url);',
  });
  const decode = (format) =>
    spawnGazflux(["decode", "flux.csv", "--format", format, "--out", `out.${format}`], {
      cwd,
      env: { NODE_OPTIONS: "--import ./hook.mjs" },
    });
  const [csv, parquet] = await Promise.all([decode("csv"), decode("parquet")]);
  expect(csv).toMatchObject({ status: 0, stderr: "" });
  expect(parquet.stderr).toContain("a Parquet library was loaded");
});
