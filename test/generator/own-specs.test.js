import { join } from "node:path";
import { specs as builtInSpecs } from "gazflux";
import { describe, expect, test } from "vitest";
import { generate } from "../../generator/generate.ts";
import { folderWith, read, root, writeFiles } from "../support/files.js";
import { brief, edited, NOTF_LINE, notf, REJJ_LINE, rejj, zip } from "../support/fluxes.js";
import { gazflux, jsonLines } from "../support/run.js";
import { generated, table } from "../support/specs.js";

describe("extends", () => {
  const patched = (yaml) => generated({ "stbg/notf/01-0.yaml": `extends: stbg/notf/01-0\n${yaml}` });
  const diagnosed = async (library, line) => brief((await library.validate(notf([line]))).diagnostics);

  test("maps merge key by key, and null deletes", async () => {
    const library = await patched(
      "body: { fields: { 1: { length: X(2) } } }\ncodes: { OriginePerte: { values: { RES: Résiliation, MES: null } } }",
    );
    expect(await diagnosed(library, edited(NOTF_LINE, { 1: "P1", 9: "RES" }))).toEqual([]);
    expect(await diagnosed(library, NOTF_LINE)).toEqual(["too-long@3.1", "unknown-code@3.9"]);
  });

  test("a field that gives its type replaces the inherited one, and the lifecycle follows it", async () => {
    const library = await patched("body: { fields: { 7: { name: etat, label: État, type: AN } } }");
    expect((await library.decode(notf([edited(NOTF_LINE, { 7: "" })]))).records[0].etat).toBeNull();
    expect(library.specs[0].lifecycle.status).toBe("etat");
  });

  test("a new field is all that it takes to read and write it", async () => {
    const library = await patched(
      "body:\n  widths: [9]\n  fields: { 10: { name: heure, label: Heure, type: H, mandatory: O } }",
    );
    const document = await library.decode(notf([`${NOTF_LINE};0630`]));
    expect(document.records[0].heure).toBe("06:30");
    expect(Buffer.from(await library.encode(document)).toString()).toBe(notf([`${NOTF_LINE};0630`]));
    expect((await library.decode(notf())).records[0].heure).toBeNull();
  });

  test.each([
    ["records", 4, false],
    ["lines", 4, true],
    ["lines", 1, false],
  ])("a count pinned to %s: %i for one record is valid: %s", async (counts, count, valid) => {
    expect(await (await patched(`footer: { counts: ${counts} }`)).validate(notf([NOTF_LINE], { count }))).toMatchObject(
      { valid, warningCount: 0 },
    );
  });

  test("a footer padded to the body's width is not taken for a record", async () => {
    const library = await generated({
      "a.yaml": table(
        Array(5).fill("type: AN"),
        "extends: gtg/envelope\nmatch: { flux: NOTF, distributor: STBG, versions: [09-0] }",
      ),
    });
    const document = await library.decode(notf(["a;b;c;d;e"], { version: "09-0" }).replace("EOF", "EOF;"));
    expect(document.records).toHaveLength(1);
    await expect(library.encode({ ...document, records: [{ f4: "EOF" }] })).rejects.toThrow("taken for the footer");
    await expect(library.encode({ ...document, records: [{}] })).rejects.toThrow("blank");
  });
});

describe("--spec", () => {
  test("a spec is chosen by its header, beside the built-in ones, and an edit takes effect", async () => {
    const spec = (name) => ({
      "v2.yaml": `extends: stbg/notf/01-0\nmatch: { versions: [02-0] }\nbody: { fields: { 1: { name: ${name} } } }`,
    });
    const folder = folderWith(spec("first"));
    const firstKey = async (version) =>
      Object.keys(
        jsonLines(
          (await gazflux(["decode", "-", "--spec", folder], { input: notf([NOTF_LINE], { version }) })).stdout,
        )[0],
      )[0];
    expect([await firstKey("02-0"), await firstKey("01-0")]).toEqual(["first", "identifiantPdl"]);
    writeFiles(folder, spec("second"));
    expect(await firstKey("02-0")).toBe("second");
  });

  test("a patch reaches the built-in specs that extend the patched one", async () => {
    const folder = folderWith({
      "stbg/rejj/01-2.yaml": "extends: stbg/rejj/01-2\ncodes: { RaisonReleve: { values: { 98: Nouvelle } } }",
    });
    expect(
      (await gazflux(["validate", "-", "--spec", folder], { input: rejj([edited(REJJ_LINE, { 11: "98" })]) })).status,
    ).toBe(0);
  });

  test("a faulty spec is exit 1, and a missing folder exit 2", async () => {
    expect(
      await gazflux(["validate", "-", "--spec", "."], { cwd: folderWith({ "a.yaml": "titel: x" }) }),
    ).toMatchObject({ status: 1, stderr: 'a.yaml:1:1: unknown key "titel"; did you mean "title"?\n' });
    expect((await gazflux(["validate", "-", "--spec", "nowhere"])).status).toBe(2);
  });
});

describe("a table with no envelope", async () => {
  const prix = await generated(join(root, "examples/table/spec"), "acme/prix");
  const text = read(root, "examples/table/prix.csv");
  const records = [
    { zone: "NORD", mois: "2025-01", prix: 48.25, variation: 3.1, remarque: null },
    { zone: "SUD", mois: "2025-01", prix: 47.9, variation: -0.4, remarque: "Prix révisé" },
  ];

  test("is read and written in its dialect", async () => {
    expect(await prix.decode(text)).toEqual({
      flux: null,
      spec: "acme/prix",
      width: 5,
      serviceHeader: null,
      functionalHeader: null,
      records,
      footer: null,
      warnings: [],
    });
    expect(Buffer.from(await prix.encode({ records })).toString()).toBe(text);
  });

  test("is read from every entry of an archive that has no .csv", async () => {
    const report = await prix.validate(
      zip([
        ["a.txt", text],
        ["b.dat", text],
        ["c", "Bonjour"],
      ]),
    );
    expect(report).toMatchObject({ valid: false, recordCount: 4, diagnostics: [{ file: "c" }, { file: "c" }] });
  });

  test.each([
    ["another separator", text.replaceAll("|", ";")],
    ["a title", `Export\n\n${text}`],
    ["titles as wide as the table", `Export||||\n||||\nOù|Quand|Combien||\n${text}`],
    ["a decimal point", text.replace("3,1", "3.1")],
    ["names in another case", text.replace("Zone", "ZONE")],
    ["a trailing separator", text.replaceAll("\r", "|\r")],
    ["swapped columns", text.replace(/^([^|\n]*)\|([^|]*)/gm, "$2|$1")],
  ])("has the same tolerance: %s", async (_, form) => {
    expect(await prix.decode(form)).toMatchObject({ records, warnings: [{ code: "normalized" }] });
  });

  test.each([
    ["a missing mandatory column", text.replace(/^[^|\n]*\|/gm, ""), "column-names", 0],
    ["no column names", text.replace(/.*\r\n/, ""), "column-names", 2],
    ["a point that may group thousands", text.replace("48,250", "48.250"), "invalid-number", 1],
    ["nothing", "", "unknown-flux", 0],
  ])("and the same diagnostics: %s", async (_, form, code, recordCount) => {
    expect(await prix.validate(form)).toMatchObject({ valid: false, recordCount, diagnostics: [{ code }] });
  });

  test("a renamed mandatory column is reported as unknown and as missing", async () => {
    expect(await prix.validate(text.replace("Prix|", "Tarif|"))).toMatchObject({
      valid: false,
      recordCount: 0,
      diagnostics: [
        { code: "column-names", params: { name: "Tarif" } },
        { code: "column-names", name: "prix" },
      ],
    });
  });

  test("a record above the names is no title: it is read, and they are withheld", async () => {
    const report = await prix.validate(`SUD|012025|47,900||\n${text}`);
    expect(report).toMatchObject({ valid: false, recordCount: 3, rejectedCount: 1 });
    expect(report.diagnostics.filter(({ line }) => line !== 2)).toMatchObject([{ code: "column-names", line: 1 }]);
  });
});

describe("with the built-in specs", () => {
  const out = folderWith();
  const spec = folderWith({
    "stbg/rejj/01-2.yaml": "extends: stbg/rejj/01-2\ncodes: { RaisonReleve: { values: { 98: Nouvelle } } }",
    "zone.yaml": "extends: stbg/notf/01-0\nmatch: { preferred: true }",
  });
  const { specs } = generate({ spec, out, withBuiltIns: true });

  test("all are generated, and a patch reaches those that extend the patched one", async () => {
    expect(specs.toSorted()).toEqual([...builtInSpecs.map(({ id }) => id), "zone"]);
    const { validate } = await import(join(out, "index.ts"));
    expect(await validate(rejj([edited(REJJ_LINE, { 11: "98" })]))).toMatchObject({
      spec: "stbg/rejj/01-3",
      valid: true,
    });
  });

  test("a preferred spec goes before the built-in one", async () => {
    expect((await (await import(join(out, "index.ts"))).decode(notf())).spec).toBe("zone");
  });
});

test("a flux that extends a base has GRDF's pattern for a PCE, unless it gives its own", async () => {
  const flux = (rest = "") => table(["type: AN, pattern: Pce"], `extends: gtg/envelope\n${rest}`);
  const { specs } = await generated({ "a.yaml": flux(), "b.yaml": flux("patterns: { Pce: { regex: 'P\\d' } }") });
  const [inherited, own] = specs.map(({ body }) => body.fields[0].pattern);
  expect(["GI123456", "12345678901234", "P1"].map((text) => inherited.regex.test(text))).toEqual([true, true, false]);
  expect(own).toEqual({ regex: /^(?:P\d)$/u, expected: "a value that matches P\\d" });
});

describe.each([
  ["a wrong length", table(["type: AN, length: Z"])],
  ["a file that is not YAML", "body: ["],
])("beside %s", (_, faulty) => {
  const cwd = folderWith({
    "spec/sound.yaml": table(["type: AN"]),
    "spec/faulty.yaml": faulty,
    "spec/child.yaml": "extends: faulty\nbody: { fields: { 1: { label: A } } }",
    "a.csv": "x\n",
  });
  const decode = (...flags) => gazflux(["decode", "a.csv", "--spec", "spec", ...flags], { cwd });

  test("--as reads with a sound spec", async () => {
    expect(await decode("--as", "sound")).toMatchObject({ status: 0, stdout: '{"f1":"x"}\n' });
  });

  test.each([[["--as", "faulty"]], [["--as", "child"]], [[]]])("%j reports the fault", async (flags) => {
    expect(await decode(...flags)).toMatchObject({ status: 1, stderr: expect.stringMatching(/faulty\.yaml:\d+/) });
  });
});
