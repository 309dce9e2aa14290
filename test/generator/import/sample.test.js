import { join } from "node:path";
import { describe, expect, test, vi } from "vitest";
import { parse } from "yaml";
import { folderWith, root } from "../../support/files.js";
import { cycle, linesOf } from "../../support/fit.js";
import { pasted } from "../../support/guides.js";
import { gazflux } from "../../support/run.js";

/** Imports to `spec/t.yaml`, then decodes the sample with it. */
async function importing(files, ...args) {
  const cwd = folderWith(files);
  const { status, stderr } = await gazflux(["import", ...args, "--sample", "data.txt", "--out", "spec/t.yaml"], {
    cwd,
  });
  const records = async () => {
    const { stdout } = await gazflux(["decode", "data.txt", "--spec", "spec", "--as", "t"], { cwd });
    return stdout.trim().split("\n").map(JSON.parse);
  };
  return { status, stderr, records };
}

describe("a guide and a sample", () => {
  const GUIDE = pasted(
    "Prices",
    "Dates are separated by commas when several are printed.",
    "Name | Type | Length | Mandatory",
    "Site | AN | 3 | yes",
    "Day | | 10 | yes",
    "Price | | 8 | yes",
  );
  const DATA = linesOf(
    20,
    (index) => `~${cycle("Metz", "Caen")(index)}~^${10 + index}/03/2024^${index % 2 ? "" : `${index},5`}`,
  );

  test("give a spec that reads the sample, and no message about what the sample settled", async () => {
    const { status, stderr, records } = await importing({ "guide.txt": GUIDE, "data.txt": DATA }, "guide.txt");
    expect([status, (await records())[0]]).toEqual([0, { site: "Metz", day: "2024-03-10", price: 0.5 }]);
    expect(stderr).toMatch(/^edit: field 2, Day: it holds dates$.*^the spec reads 20 of 20 lines\n$/ms);
    expect(stderr).not.toMatch(/no type|separator is taken/);
  });

  test("the status is 1 if a line is not read, and the spec is written all the same", async () => {
    const cwd = folderWith({ "guide.txt": GUIDE, "data.txt": `${DATA}Metz^10/03\n` });
    const { status, stdout, stderr } = await gazflux(["import", "guide.txt", "--sample", "data.txt"], { cwd });
    expect([status, stdout.split("\n")[0]]).toEqual([1, "# gazflux import guide.txt --sample data.txt"]);
    expect(stderr).toContain("reads 20 of 21 lines");
  });

  test.each([
    ["nombre réel", 1],
    ["", 0],
  ])("a doubt about 1.000, in a field of type %j, gives the status %i", async (type, expected) => {
    const guide = pasted("Name | Type | Mandatory", "Site | X(4) | yes", "Town | X(4) | yes", `Energy | ${type} | yes`);
    const { status, stderr } = await importing({ "guide.txt": guide, "data.txt": "a;b;1.000\na;b;250\n" }, "guide.txt");
    expect([status, stderr]).toEqual([expected, expect.stringContaining("does not tell 1.000 from a thousand")]);
  });

  test("the sample chooses the one table that has its number of fields", async () => {
    const other = pasted("Sites", "Name | Type | Length | Mandatory", "Site | AN | 3 | yes", "Town | AN | 9 | yes");
    const { status, stderr } = await importing({ "guide.txt": `${other}\n${GUIDE}`, "data.txt": DATA }, "guide.txt");
    expect([status, stderr]).toEqual([0, expect.stringContaining("table 2 is taken for the sample's")]);
  });

  test("lines as long as the fields together are of fixed width", async () => {
    const guide = pasted("Name | Type | Length", "Site | AN | 4", "Amount | 9(4)V99 | 6");
    const { records } = await importing({ "guide.txt": guide, "data.txt": "Metz006228\nCaen000150\n" }, "guide.txt");
    expect(await records()).toEqual([
      { site: "Metz", amount: 62.28 },
      { site: "Caen", amount: 1.5 },
    ]);
  });

  test("the sample cannot be overwritten", async () => {
    const cwd = folderWith({ "data.txt": DATA });
    const { status, stderr } = await gazflux(["import", "--sample", "data.txt", "--out", "data.txt", "--force"], {
      cwd,
    });
    expect([status, stderr]).toEqual([2, expect.stringContaining("is also an input")]);
  });
});

describe("a sample alone", () => {
  test.each([
    [
      "names, a title and a notice",
      `Made-up export\nCode INSEE;Date;Conso (kWh);Actif\n${linesOf(20, (index) => `6748${index};2024-03-${10 + index};1 2${10 + index},5;${cycle("oui", "non")(index)}`)}Source : nobody\n`,
      { codeInsee: "67480", date: "2024-03-10", consoKwh: 1210.5, actif: true },
    ],
    ["no names", linesOf(20, (index) => `S${index}\t${index * 7}\t`), { field1: "S0", field2: 0 }],
    [
      "quoted line breaks and a separator in a name",
      `id,"text, long",n\n${linesOf(20, (index) => `a${index},"one\ntwo, three",${index * 7}`)}`,
      { id: "a0", textLong: "one\ntwo, three", n: 0 },
    ],
    [
      "an unnamed first column",
      `,town,size\n${linesOf(20, (index) => `${index},Metz,${index}.5`)}`,
      { field1: 0, town: "Metz", size: 0.5 },
    ],
    ["one column of decimal commas", `Price\n${linesOf(20, (index) => `${index},5`)}`, { price: 0.5 }],
    ["equal names", `n;n\n${linesOf(20, (index) => `${index};${index + 1}`)}`, { n: 0, n2: 1 }],
    ["texts alone", "town,land\nMetz,France\nKehl,Germany\n", { town: "Metz", land: "France" }],
  ])("with %s", async (_, text, first) => {
    const { status, stderr, records } = await importing({ "data.txt": text });
    expect([status, (await records())[0]], stderr).toEqual([0, first]);
  });

  test.each([
    ["", "no line of text"],
    [linesOf(9, (index) => `Metz      ${index}0062280000000000`), "import a guide too"],
    ["<!doctype html>\n<p>a;b</p>\n<p>a;b</p>\n", "import a guide too"],
  ])("%j is refused", async (text, cause) => {
    expect(await importing({ "data.txt": text })).toMatchObject({ status: 1, stderr: expect.stringContaining(cause) });
  });

  test("is needed, if there is no guide", async () => {
    expect((await gazflux(["import"])).status).toBe(2);
  });

  test("from a program, it may be bytes", async () => {
    const { importSample } = await import(join(root, "dist/generator/import/index.js"));
    vi.stubEnv("GAZFLUX_CACHE", folderWith());
    const { yaml, fit } = await importSample(Buffer.from("town;size\nMetz;1.5\nCaen;12\n"));
    expect([parse(yaml).body.fields[2].type, fit.after]).toEqual(["N", { readCount: 2, lineCount: 2, valid: true }]);
  });
});

test.each(["sep=;", '"sep=;"'])("a spreadsheet's %s line above a sample changes nothing", async (line) => {
  const data = `Site;Energy\n${linesOf(20, (index) => `S${index};${index + 1}`)}`;
  const clean = await importing({ "data.txt": data });
  const saved = await importing({ "data.txt": `${line}\n${data}` });
  expect([saved.status, (await saved.records())[0]]).toEqual([0, { site: "S0", energy: 1 }]);
  expect(saved.stderr).toBe(clean.stderr.replace("data.txt:2", "data.txt:3"));
});
