import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { buffer } from "node:stream/consumers";
import { fromFile } from "gazflux/node";
import { workbook } from "gazflux/workbook";
import { expect, test } from "vitest";
import { casesOf, setUp } from "../support/cases.js";
import { folderWith, writeFiles } from "../support/files.js";
import { brief, edited, faultsOf, NOTF_LINE, notf, REJJ_LINE, REJJ_LINE_35, rejj, zip } from "../support/fluxes.js";
import { gazflux } from "../support/run.js";
import { generated, table } from "../support/specs.js";
import { sheetsOf } from "../support/workbooks.js";

const made = async (sources, options) => sheetsOf(await buffer(workbook(sources, options)));
/** As spreadsheets count days. */
const MARCH_9_2024 = 45_360;

test("a sheet per flux code, whose versions share it, under a frozen heading with filters", async () => {
  const sheets = await made([rejj([REJJ_LINE_35], { version: "01-2" }), notf(), rejj([REJJ_LINE], { sequence: 2 })]);
  expect(Object.keys(sheets)).toEqual(["REJJ", "NOTF", "Codes"]);
  const { rows, xml } = sheets.REJJ;
  expect(rows.map((row) => row[2])).toEqual(["Identifiant du PCE", "P1G", "P1G"]);
  expect(rows[0][28]).toBe("Energie consommée lors de la journée gazière J (kWh)");
  expect(xml).toMatch(/<pane ySplit="1"[^>]* state="frozen".*<autoFilter ref="A1:BI3"/s);
  expect(sheets.Codes.rows).toContainEqual(["REJJ", "Type de relève", "A", "Supprimée"]);
});

test("identifiers and codes are text, dates and numbers are real, and a number that is too long is text", async () => {
  const line = edited(REJJ_LINE, { 3: "01234567890123", 14: "1234567890123456", 18: "123456789012345" });
  const row = (await made(rejj([line]))).REJJ.rows[1];
  const fields = [3, 5, 11, 14, 18, 23, 26, 29, 41].map((number) => row[number - 1]);
  expect(fields).toEqual([
    "01234567890123",
    "0699",
    "71",
    "1234567890123456",
    [123456789012345, "0"],
    [MARCH_9_2024, "dd/mm/yyyy"],
    [1.05, "0.000"],
    [1197, "0"],
    "N",
  ]);
});

test("no text is a formula, or markup", async () => {
  const texts = ["=1+1", "+33199005152", "@SUM(A1)", "</t><f>1</f>&é", "a\x01_x0041_"];
  const { rows, xml } = (await made(notf(texts.map((text) => edited(NOTF_LINE, { 2: text }))))).NOTF;
  expect(rows.slice(1).map((row) => row[1])).toEqual([...texts.slice(0, -1), "a_x0001__x005F_x0041_"]);
  expect(xml).not.toContain("<f>");
});

test("a time is kept, and a day that spreadsheets count differently is text", async () => {
  const { specs } = await generated({
    "t.yaml": table(["type: D, format: AAAAMMJJHHMM", "type: D, format: AAAAMMJJ"]),
  });
  const sheets = await made("202403091800;18991231\n", { specs, as: "t" });
  expect(sheets.t.rows[1]).toEqual([[MARCH_9_2024 + 0.75, "dd/mm/yyyy hh:mm"], "1899-12-31"]);
});

test("it goes on in a new sheet past the row limit", async () => {
  const lines = [1, 2, 3, 4, 5].map((number) => edited(NOTF_LINE, { 1: `P${number}` }));
  const sheets = await made([notf(lines.slice(0, 2)), notf(lines.slice(2), { sequence: 2 })], { maxRows: 3 });
  const heading = "Identifiant du PDL";
  expect(["NOTF", "NOTF (2)", "NOTF (3)"].map((name) => sheets[name].rows.map(([first]) => first))).toEqual([
    [heading, "P1", "P2"],
    [heading, "P3", "P4"],
    [heading, "P5"],
  ]);
});

test("a sheet per record type, where each record has its line and its parent's", async () => {
  const { path, catalog, options } = await setUp(
    "layouts",
    casesOf("layouts").find(({ file }) => file === "meters.txt"),
  );
  const sheets = await made(fromFile(path), { ...options, specs: catalog });
  expect(Object.keys(sheets)).toEqual(["header", "site", "reading", "trailer", "Codes"]);
  const lines = sheets.reading.rows.slice(1).map((row) => row.slice(-2).map(([line]) => line));
  expect(lines).toEqual([
    [3, 2],
    [4, 2],
    [6, 5],
  ]);
});

test("a fault gives no workbook, unless it is a record's and is excused", async () => {
  const lines = [NOTF_LINE, edited(NOTF_LINE, { 5: "x" })];
  expect(brief(await faultsOf(() => made(notf(lines))))).toEqual(["invalid-date@4.5"]);
  expect((await made(notf(lines), { skipInvalid: true })).NOTF.rows).toHaveLength(2);
  expect(brief(await faultsOf(() => made(notf([NOTF_LINE], { count: 9 }), { skipInvalid: true })))).toEqual([
    "record-count@4.2",
  ]);
});

test("the command writes the library's bytes, and nothing after an error", async () => {
  const cwd = folderWith({ "a.csv": notf(), "bad.csv": notf([edited(NOTF_LINE, { 5: "x" })]) });
  const decode = (...args) => gazflux(["decode", "--format", "xlsx", "--lang", "fr", ...args], { cwd });
  const [good, bad] = await Promise.all([decode("a.csv", "--out", "a.xlsx"), decode(".", "--out", ".b.xlsx")]);
  expect([good.status, bad.status, existsSync(join(cwd, ".b.xlsx"))]).toEqual([0, 1, false]);
  expect(await sheetsOf(readFileSync(join(cwd, "a.xlsx")))).toEqual(await made(notf(), { lang: "fr" }));
});

test("a flux that came twice gives its rows once, and other lines under its header are an error", async () => {
  const copies = [new File([zip([["x.csv", notf()]])], "a.zip"), new File([notf().replaceAll("\r", "")], "copy.csv")];
  const repeats = [];
  const { NOTF } = await made(copies, { onRepeat: (repeat) => repeats.push(repeat) });
  expect([NOTF.rows.length - 1, repeats]).toEqual([1, [{ file: "copy.csv", original: "a.zip" }]]);
  expect(await faultsOf(() => made([notf(), notf([NOTF_LINE, NOTF_LINE])]))).toMatchObject([
    { id: "unmatchable/same-header", message: expect.stringMatching(/^another source has the same header/) },
  ]);
  expect(brief(await faultsOf(() => made([notf(), notf([NOTF_LINE], { count: 2 })])))).toEqual(["record-count@4.2"]);
});

test("a correction among several fluxes needs current or allLines", async () => {
  const sources = [rejj(), rejj([edited(REJJ_LINE, { 10: "C", 29: "1198" })], { sequence: 2 })];
  const energies = async (options) => (await made(sources, options)).REJJ.rows.slice(1).map((row) => row[28][0]);
  expect(await faultsOf(energies)).toMatchObject([{ id: "unmatchable/corrections" }]);
  expect([await energies({ current: true }), await energies({ allLines: true })]).toEqual([[1198], [1197, 1198]]);
});

test("current reads its files twice, so one that changes in between is an error", async () => {
  const folder = folderWith({ "a.csv": rejj(), "b.csv": rejj([edited(REJJ_LINE, { 3: "P2G" })], { sequence: 2 }) });
  const sources = ["a.csv", "b.csv"].map((name) => fromFile(join(folder, name)));
  const filter = ({ identity }) => {
    if (Number(identity.sequence) === 2) writeFiles(folder, { "a.csv": rejj([edited(REJJ_LINE, { 29: "11980" })]) });
    return true;
  };
  await expect(made(sources, { current: true, filter })).rejects.toThrow(/a\.csv.*changed while it was in use/);
});

test("a text that no cell can hold is refused, with its file, its line and its field", async () => {
  const cwd = folderWith({ "spec/t.yaml": table(["type: AN", "type: AN"]), "a.csv": `a;b\nc;${"x".repeat(40_000)}\n` });
  const { stderr } = await gazflux("decode a.csv --spec spec --as t --format xlsx --out a.xlsx".split(" "), { cwd });
  expect(stderr).toContain("a.csv:2: field 2, F2: 40,000 characters, but a spreadsheet's cell holds 32,767");
  expect(existsSync(join(cwd, "a.xlsx"))).toBe(false);
});

test("a heading that no cell can hold is refused too", async () => {
  const spec = table(["type: AN", "type: AN"]).replace("F2", "x".repeat(40_000));
  const cwd = folderWith({ "spec/t.yaml": spec, "a.csv": "a;b\n" });
  const { stderr } = await gazflux("decode a.csv --spec spec --as t --format xlsx --out a.xlsx".split(" "), { cwd });
  expect(stderr).toContain("40,000 characters, but a spreadsheet's cell holds 32,767");
  expect(existsSync(join(cwd, "a.xlsx"))).toBe(false);
});
