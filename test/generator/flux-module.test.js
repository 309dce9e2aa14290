// A flux's module, over three made-up versions. The second inserts a field and a code; the third removes and moves others.

import { join } from "node:path";
import { sampleDocument, sampleRecord } from "gazflux/sample";
import { describe, expect, test } from "vitest";
import { generate } from "../../generator/generate.ts";
import { folderWith, projectWith, read, readFolder, root, writeFiles } from "../support/files.js";
import { REJJ_LINE, rejj } from "../support/fluxes.js";
import { typeErrors } from "../support/run.js";

const versions = readFolder(join(root, "test/fixtures/versions/spec"));
const only = (...numbers) =>
  Object.fromEntries(Object.entries(versions).filter(([path]) => numbers.some((one) => path.includes(`/0${one}-0`))));

function projectOf(specs, options = {}) {
  const project = projectWith(Object.fromEntries(Object.entries(specs).map(([path, yaml]) => [`spec/${path}`, yaml])));
  generate({ spec: join(project, "spec"), out: join(project, "out"), ...options });
  return project;
}

const fileOf = (version, ...lines) =>
  [
    `LIVR;L.CSV;${version.slice(1, 2)};${version};ACME;202501020630;ACME;;C1;;`,
    "C1",
    ...lines,
    `202501020630;${lines.length};;EOF\r\n`,
  ].join("\r\n");
const FILES = [fileOf("01-0", "A;10;O;S;x"), fileOf("02-0", "B;WEB;20;N;X;"), fileOf("03-0", "30;C;TEL;O;S")];
const RECORDS = [
  { quantite: 10, reference: "A", canal: null, express: true, mode: "S", note: "x" },
  { quantite: 20, reference: "B", canal: "WEB", express: false, mode: "X", note: null },
  { quantite: 30, reference: "C", canal: "TEL", express: true, mode: "S", note: null },
];
const text = (bytes) => Buffer.from(bytes).toString();

describe("over three versions", async () => {
  const livr = await import(join(projectOf(only(1, 2, 3)), "out/acme/livr.ts"));
  const documents = await Promise.all(FILES.map((file) => livr.decode(file)));
  const serviceHeader = { numeroSequence: 1, dateCreation: "2025-01-02T06:30", identifiantDestinataire: "C1" };

  test("each file is read by its own layout, into records that have the same keys in the same order", async () => {
    expect(documents.map(({ spec }) => spec)).toEqual(["acme/livr/01-0", "acme/livr/02-0", "acme/livr/03-0"]);
    // The first line of a file is read carefully, and the others fast.
    for (const [index, file] of FILES.entries()) {
      const line = file.split("\r\n")[2];
      const { records } = await livr.decode(fileOf(`0${index + 1}-0`, line, line, line));
      expect(records.map(Object.entries)).toEqual(Array(3).fill(Object.entries(RECORDS[index])));
    }
  });

  test("a list has the codes of all the versions, with the newest labels", () => {
    expect(livr.modeLabels).toEqual({ S: "Standard (2 jours)", X: "Exprès", R: "Retrait" });
  });

  test("a version with no spec is refused, with the YAML that adds it", async () => {
    await expect(livr.decode(fileOf("09-0", "30;C;TEL;O;S"))).rejects.toThrow(/extends: acme\/livr\/03-0/);
    await expect(livr.decode(rejj())).rejects.toThrow("[unknown-flux]");
  });

  test("a document is written back in its own version, and survives JSON", async () => {
    for (const [index, document] of documents.entries()) {
      expect(text(await livr.encode(document))).toBe(FILES[index]);
      expect(JSON.stringify(livr.fromJson(livr.toJson(document)))).toBe(JSON.stringify(document));
    }
  });

  test("the newest version is written, unless spec or the header names another", async () => {
    const records = [RECORDS[1]];
    const lineOf = async (input) => text(await livr.encode({ serviceHeader, records, ...input })).split("\r\n")[2];
    expect(await lineOf({})).toBe("20;B;WEB;N;X");
    expect(await lineOf({ spec: "acme/livr/02-0" })).toBe("B;WEB;20;N;X;");
    expect(await lineOf({ serviceHeader: { ...serviceHeader, version: "02-0" } })).toBe("B;WEB;20;N;X;");
    expect(livr.fileNameOf({ serviceHeader, records })).toContain("_03-0_");
  });

  test("a value that the written version has no field for is refused", async () => {
    const records = [{ ...RECORDS[1], note: "lost" }];
    await expect(livr.encode({ serviceHeader, records })).rejects.toThrow(
      '"note" has a value, but only other versions',
    );
  });

  test("one line is of the newest version, unless `as` or a header says otherwise", () => {
    expect(livr.decodeRecord("30;C;TEL;O;S")).toEqual(RECORDS[2]);
    expect(() => livr.decodeRecord("A;10;O;S;x")).toThrow("[invalid-number]");
    expect(livr.decodeRecord("A;10;O;S;x", { as: "acme/livr/01-0" })).toEqual(RECORDS[0]);
    expect(livr.decodeRecord("A;10;O;S;x", documents[0])).toEqual(RECORDS[0]);
    expect(livr.encodeRecord(RECORDS[0], { as: "acme/livr/01-0" })).toBe("A;10;O;S;x");
    expect(livr.encodeRecord(RECORDS[2])).toBe("30;C;TEL;O;S");
    expect(() => livr.decodeRecord("", { as: "other" })).toThrow(/"other" is unknown/);
  });

  test("a record from JSON may be of any version, and gets the fields that it lacks", () => {
    const { canal: _, ...old } = RECORDS[0];
    expect([livr.recordSchema.parse(old), livr.fromJson(old)]).toEqual([RECORDS[0], RECORDS[0]]);
    expect(() => livr.recordSchema.parse(old, { as: "acme/livr/03-0" })).toThrow("[required]");
    expect(() => livr.recordSchema.parse({ ...RECORDS[2], quantite: "x" })).toThrow("[invalid-number]");
  });

  test("inForce sets the versions against one another", async () => {
    const { entries } = await livr.inForce([fileOf("03-0", "30;A;TEL;O;S"), fileOf("01-0", "A;10;O;S;x", "B;5;N;R;")]);
    expect(entries.map(({ spec, record }) => [spec, record.reference, record.quantite, record.canal])).toEqual([
      ["acme/livr/01-0", "B", 5, null],
      ["acme/livr/03-0", "A", 30, "TEL"],
    ]);
  });

  test("its spec makes samples of the newest version, as the module reads them", async () => {
    expect(Object.keys(sampleRecord(livr.spec))).toEqual(Object.keys(RECORDS[0]));
    const document = sampleDocument(livr.spec);
    expect(await livr.decode(await livr.encode(document))).toEqual(document);
  });
});

test("a line that two versions read in different ways is refused, unless its version is named", async () => {
  const swapped = `extends: acme/livr/01-0
match: { versions: [02-0] }
body: { remove: [note], insert: { 1: { name: note, label: Note, type: AN } }, fields: { 2: { name: reference } } }`;
  const base = `extends: gtg/envelope
match: { flux: LIVR, distributor: ACME, versions: [01-0] }
body: { fields: { 1: { name: reference, label: R, type: AN }, 2: { name: note, label: N, type: AN } } }`;
  const project = projectOf({ "acme/livr/01-0.yaml": base, "acme/livr/02-0.yaml": swapped });
  const { decodeRecord } = await import(join(project, "out/acme/livr.ts"));
  expect(() => decodeRecord("a;b")).toThrow(/read this line in different ways.*option as/);
  expect(decodeRecord("a;b", { as: "acme/livr/02-0" })).toEqual({ note: "a", reference: "b" });
});

describe("a program", () => {
  const fixture = (name) => read(root, "test/fixtures/versions", name);
  const flags = ["--noUnusedLocals", "--exactOptionalPropertyTypes", "--verbatimModuleSyntax"];

  test("compiles as long as no field changes its meaning, and then stops wherever it reads one", async () => {
    const errorsOver = async (...numbers) => {
      const project = writeFiles(projectOf(only(...numbers)), { "main.ts": fixture("untested.ts") });
      return [...(await typeErrors(project, ["main.ts"])).matchAll(/main\.ts\((\d+)/g)].map(([, line]) => Number(line));
    };
    const marked = fixture("untested.ts")
      .split("\n")
      .flatMap((line, index) => (line.endsWith("// stops") ? index + 1 : []));
    expect(await errorsOver(1, 2, 3)).toEqual([]);
    expect([...new Set(await errorsOver(1, 2, 3, 4))]).toEqual(marked);
  });

  test("compiles again once it tests the version", async () => {
    const project = writeFiles(projectOf(versions, { withBuiltIns: true }), { "main.ts": fixture("tested.ts") });
    expect(await typeErrors(project, [...flags, "main.ts"])).toBe("");
  });
});

test("record types and repeats of objects are merged too", async () => {
  const project = projectOf(readFolder(join(root, "test/fixtures/versions/groups")));
  writeFiles(project, { "main.ts": read(root, "test/fixtures/versions/groups.ts") });
  expect(await typeErrors(project, ["--noUnusedLocals", "main.ts"])).toBe("");
  const { decode, encode, fromJson, toJson } = await import(join(project, "out/acme/lots.ts"));
  const file = fileOf("01-0", "L;7", "P;1;a", "P;2;b;c").replace("LIVR", "LOTS");
  const document = await decode(file);
  expect(document.records.slice(0, 2)).toEqual([
    { recordType: "lot", tag: "L", poids: 7, site: null },
    { recordType: "piece", tag: "P", count: 1, parts: [{ nom: "a", taille: null }] },
  ]);
  expect(text(await encode(document))).toBe(file);
  expect(fromJson(toJson(document))).toEqual(document);
});

describe("which folders get one", () => {
  const notfOf = (match) => `extends: stbg/notf/01-0\nmatch: ${match}`;
  const exportsOf = (specs) => {
    const out = folderWith();
    generate({ spec: folderWith(specs), out, package: "fluxes" });
    return Object.keys(JSON.parse(read(out, "package.json")).exports).filter((path) => /^\.\/a/.test(path));
  };

  test.each([
    ["one flux", { "a/1.yaml": notfOf("{ flux: AAAA }") }, ["./a", "./a/1"]],
    ["two fluxes", { "a/1.yaml": notfOf("{ flux: AAAA }"), "a/2.yaml": notfOf("{ flux: BBBB }") }, ["./a/1", "./a/2"]],
    ["no header", { "a/1.yaml": notfOf("null") }, ["./a/1"]],
    [
      "a base of the same id",
      { "a.yaml": "extends: gtg/notf", "a/1.yaml": notfOf("{ flux: AAAA }") },
      ["./a", "./a/1"],
    ],
  ])("%s", (_, specs, expected) => {
    expect(exportsOf(specs)).toEqual(expected);
  });

  test("a spec that has the folder's id keeps its module, with a warning", async () => {
    const spec = folderWith({
      "a.yaml": notfOf("{ flux: AAAA }"),
      "a/2.yaml": notfOf("{ flux: AAAA, versions: [2] }"),
    });
    const out = folderWith();
    expect(generate({ spec, out }).warnings).toEqual([
      expect.stringMatching(/a\.yaml:1:1: warning: .*move this file into/),
    ]);
    expect((await import(join(out, "a.ts"))).spec.id).toBe("a");
  });

  test("a built-in version is read even if the built-in specs are not generated, and stays out of the root", async () => {
    const project = projectOf({ "stbg/rejj/01-4.yaml": "extends: stbg/rejj/01-3\nmatch: { versions: [01-4] }" });
    const { decode } = await import(join(project, "out/stbg/rejj.ts"));
    const old = rejj([REJJ_LINE.split(";").slice(0, 35).join(";")], { version: "01-2" });
    expect(await decode(old)).toMatchObject({ spec: "stbg/rejj/01-2", records: [{ calibre: null }] });
    expect((await import(join(project, "out/index.ts"))).specs.map(({ id }) => id)).toEqual(["stbg/rejj/01-4"]);
  });
});
