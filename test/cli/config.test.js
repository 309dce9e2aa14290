import { existsSync, mkdirSync, renameSync } from "node:fs";
import { join, resolve } from "node:path";
import Ajv from "ajv";
import { describe, expect, test } from "vitest";
import { parse } from "yaml";
import { diffAgainst, init, readConfig } from "../../generator/generate.ts";
import { folderWith, read, readFolder, root, writeFiles } from "../support/files.js";
import { edited, REJJ_LINE, rejj } from "../support/fluxes.js";
import { gazflux, git } from "../support/run.js";
import { table } from "../support/specs.js";

const PATCH = "extends: stbg/rejj/01-2\ncodes: { RaisonReleve: { values: { 98: Contrôle } } }";

test("init writes a config that the editors' schema takes, and overwrites nothing", () => {
  const project = folderWith();
  init(project);
  expect(Object.keys(readFolder(project))).toEqual(["gazflux.yaml", "spec/.gitkeep"]);
  const conforms = new Ajv({ strict: false }).compile(JSON.parse(read(root, "generated/config.schema.json")));
  const settings = parse(read(project, "gazflux.yaml").replace(/^# (module|database)/gm, "$1"));
  expect([Object.keys(settings).length, conforms(settings), conforms({ ...settings, output: "x" })]).toEqual([
    6,
    true,
    false,
  ]);

  const started = { "gazflux.yaml": "out: mine", "spec/a.yaml": "title: A" };
  const other = folderWith(started);
  expect([init(other), readFolder(other)]).toEqual([[], started]);
});

test("its paths start from its own folder, and a URL is no path", () => {
  const project = folderWith({ "gazflux.yaml": "database: data/db", "spec/a.yaml": "", "src/deep/.keep": "" });
  const { spec, out, database } = readConfig(join(project, "src/deep"));
  expect([spec, out, database].map((path) => resolve(path))).toEqual(
    ["spec", "generated", "data/db"].map((path) => join(project, path)),
  );
  for (const url of ["postgres://billing@localhost/gas", "sqlite:x.db"])
    expect(readConfig(folderWith({ "gazflux.yaml": `database: ${url}` })).database).toBe(url);
});

test.each([
  ["out: a\npakage: b", 'gazflux.yaml:2:1: unknown key "pakage"; did you mean "package"?'],
  ["\nmodule: amd", 'gazflux.yaml:2:9: module is "amd"; use one of esm, commonjs'],
  ["module: esm", "gazflux.yaml:1:9: only a package has a kind of module"],
  ["package: Fluxes", 'gazflux.yaml:1:10: package is "Fluxes"; use an npm name'],
  ["withBuiltIns: oui", 'gazflux.yaml:1:15: withBuiltIns is "oui"; expected true or false'],
  ["out:", "gazflux.yaml:1:1: out has no value; give it one, or remove the key"],
  ["database: $DATABASE_URL", 'gazflux.yaml:1:11: database is "$DATABASE_URL"; no variable'],
  ["spec: nowhere", "gazflux.yaml:1:7: there is no folder "],
  ["spec: .", "gazflux.yaml:1:7: this file would be taken for a spec"],
  ["out: [a", "not valid YAML"],
])("%j is refused, with its line", (text, message) => {
  expect(() => readConfig(folderWith({ "gazflux.yaml": text }))).toThrow(message);
});

test("every command reads it from a subfolder, and a flag wins", async () => {
  const project = folderWith({
    "gazflux.yaml": "spec: tables\nout: src/fluxes\npackage: fluxes\nmodule: commonjs\ndatabase: sqlite:x.db",
    "tables/stbg/rejj/01-2.yaml": PATCH,
    "work/a.csv": rejj([edited(REJJ_LINE, { 11: "98" })]),
    "work/none/.keep": "",
  });
  const run = (line) => gazflux(line.split(" "), { cwd: join(project, "work") });
  expect(await run("decode a.csv")).toMatchObject({ status: 0, stdout: expect.stringContaining('"98"') });
  expect((await run("validate a.csv --spec none")).status).toBe(1);
  expect(await run("load a.csv")).toMatchObject({ status: 2, stderr: expect.stringContaining('"sqlite:" is not') });
  expect((await run("generate --no-package")).status).toBe(0);
  expect(existsSync(join(project, "src/fluxes/stbg/rejj/01-2.ts"))).toBe(true);
  writeFiles(project, { "gazflux.yaml": "specs: tables" });
  expect(await run("validate a.csv")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("gazflux.yaml:1:1: "),
  });
});

describe("diff against a revision", () => {
  async function committed(files) {
    const repository = folderWith(files);
    await git(repository, "init", "add .", "commit -m first");
    return repository;
  }
  const messagesOf = (project) =>
    diffAgainst("HEAD", readConfig(project)).map(({ spec, message, breaks }) => `${spec}: ${message} [${breaks}]`);

  test("gives a summary for a pull request, breaking changes first, with what the root gains", async () => {
    const project = await committed({ "gazflux.yaml": "spec: spec\nwithBuiltIns: true", "spec/.gitkeep": "" });
    writeFiles(project, {
      "spec/stbg/rejj/01-4.yaml": `${PATCH.replace("01-2", "01-3")}\nmatch: { versions: [01-4] }`,
    });
    const { status, stdout } = await gazflux("diff --against HEAD --format markdown".split(" "), { cwd: project });
    expect(status).toBe(1);
    expect(stdout).toMatch(
      /^4 changes.*## Breaking.*code 98 .*### root module.*list RaisonReleve: code 98 .*## Compatible.*01-4 added/s,
    );
  });

  test("follows the revision's own config, in a subfolder of the repository", async () => {
    const repository = await committed({
      "app é/gazflux.yaml": "spec: old\nwithBuiltIns: true",
      "app é/old/a.yaml": table(["type: AN, length: X(9)"]),
      "app é/old/.hidden/b.yaml": "not a spec",
    });
    const project = join(repository, "app é");
    expect(messagesOf(project)).toEqual([]);
    renameSync(join(project, "old"), join(project, "new"));
    writeFiles(project, { "gazflux.yaml": "spec: new", "new/a.yaml": table(["type: AN, length: X(5)"]) });
    expect(messagesOf(project).slice(0, 2)).toEqual([
      "a: body 1, F1: X(9) → X(5) [files]",
      "gdfd/notf/01-0: spec gdfd/notf/01-0 is no longer generated [code]",
    ]);
  });

  test("says when a new spec changes a label of the root", async () => {
    const listed = (label) => table(["type: E, codes: L"], `codes: { L: { values: { A: ${label} } } }`);
    const project = await committed({ "gazflux.yaml": "", "spec/z.yaml": listed("Actif") });
    writeFiles(project, { "spec/a.yaml": listed("Supprimé") });
    expect(messagesOf(project)).toEqual([
      "a: spec a added []",
      'root module: list L: code A "Actif" → "Supprimé" [meaning]',
    ]);
  });

  test("names a wrong revision, a wrong folder, and the revision of a faulty spec", async () => {
    const project = await committed({ "spec/a.yaml": "titel: x" });
    const spec = join(project, "spec");
    for (const revision of ["nope", "--output=x"])
      expect(() => diffAgainst(revision, { spec })).toThrow("git has no revision");
    expect(() => diffAgainst("HEAD", { spec: join(project, "specs") })).toThrow("there is no folder");
    expect(() => diffAgainst("HEAD", { spec })).toThrow(/^HEAD:spec\/a.yaml:1:1: unknown key/);
    const outside = join(folderWith(), "spec");
    mkdirSync(outside);
    expect(() => diffAgainst("HEAD", { spec: outside })).toThrow("a revision cannot be read");
  });
});
