// What a reviewer gets when a version is added, and what keeps the output from being destroyed.

import { join } from "node:path";
import { sample, sampleDocument } from "gazflux/sample";
import { describe, expect, test } from "vitest";
import { generate } from "../../generator/generate.ts";
import { loadMerged } from "../../generator/load/load-specs.ts";
import { listSpecFiles } from "../../generator/load/spec-files.ts";
import { folderWith, projectWith, read, readFolder, writeFiles } from "../support/files.js";
import { git, typeErrors } from "../support/run.js";
import { generated, table } from "../support/specs.js";

describe("a new version, in a package", async () => {
  const project = folderWith({ "spec/.gitkeep": "" });
  const options = { spec: join(project, "spec"), out: join(project, "fluxes"), package: "fluxes", withBuiltIns: true };
  generate(options);
  await git(project, "init", "add .", "commit -m first");

  /** The lines that a reviewer is shown as added or removed. */
  async function reviewOf(id, yaml) {
    await git(project, "reset --hard");
    writeFiles(project, { [`spec/${id}.yaml`]: yaml, "spec/.gitkeep": "" });
    generate(options);
    const diff = await git(project, "add .", "diff --cached -- . :(exclude,attr:linguist-generated)");
    return diff.split("\n").filter((line) => /^[+-](?!\+\+ |-- )/.test(line));
  }

  test("with one more code leaves under 60 lines to read, and moves nothing", async () => {
    const lines = await reviewOf(
      "stbg/rejj/01-4",
      "extends: stbg/rejj/01-3\nmatch: { versions: [01-4] }\ncodes:\n  RaisonReleve: { values: { 98: Contrôle } }\n",
    );
    expect(lines.length).toBeLessThan(60);
    expect(lines.join("\n")).toMatch(/type RaisonReleve = .*"98"/);
    const words = await git(
      project,
      "diff --cached --word-diff=porcelain --word-diff-regex=[-[:alnum:]]+ fluxes/index.d.ts",
    );
    expect(words.split("\n").filter((line) => /^-[^-]/.test(line))).toEqual(["-01-2"]);
  });

  test("with one more code in a list that a rule reads does not repeat the rule", async () => {
    const lines = await reviewOf(
      "stbg/sdem/02-0",
      "extends: stbg/sdem/01-0\nmatch: { versions: [02-0] }\ncodes:\n  TypeDemande: { values: { VERI: Vérification } }\n",
    );
    expect(lines.length).toBeLessThan(60);
    expect(lines.join("\n")).not.toMatch(/rules\.broken/);
  });

  test("with a field inserted among 83 leaves under 100, which show its type and its row, and no reader", async () => {
    const lines = await reviewOf(
      "stbg/sdem/02-0",
      "extends: stbg/sdem/01-0\nmatch: { versions: [02-0] }\nbody:\n  insert:\n    5: { name: canal, label: Canal, type: AN, length: X(3) }\n",
    );
    expect(lines.length).toBeLessThan(100);
    expect(lines.join("\n")).toMatch(/canal: string \| null;/);
    expect(lines.join("\n")).toMatch(/\{ number: 5, name: "canal"/);
    expect(lines.join("\n")).not.toMatch(/line\.text/);
  });
});

describe("a version that is written as its base's patch", async () => {
  const field = (name, more = "type: AN, length: X(3)") => `{ name: ${name}, label: ${name}, ${more} }`;
  const base = table(
    [..."abcdefghi"].map((name) => `name: ${name}, label: ${name}, type: N, length: 9(4)`),
    "  rules: { r: { kind: difference, field: e, of: [f, g] } }\nretention: 3 days",
  );
  const changes = {
    inserted: `body: { insert: { 2: ${field("x")} } }`,
    removed: "body: { remove: [a, i] }\nretention: null",
    moved: `body: { remove: [a], insert: { 5: ${field("a")} } }`,
    renamed: "body: { fields: { e: { name: z } } }",
    longer: "body: { fields: { b: { length: 9(18) }, f: { length: 9(18), mandatory: O } } }",
    unruled: "body: { fields: { c: { length: 9(2) } }, rules: { r: null } }",
    appended: `body: { fields: { 10: ${field("x")} } }`,
    doubled: `body: { fields: { ${[..."jklmnopqrstu"].map((name, index) => `${10 + index}: ${field(name)}`)} } }`,
    bounded: "body: { fields: { b: { max: 50, missing: ['9999'] }, c: { value: '0007' } } }",
    stricter: "body: { rules: { r: { severity: error }, once: { kind: unique, field: a } } }",
  };
  const files = Object.fromEntries(
    ["delimited", "fixed"].flatMap((framing) => [
      [`${framing}.yaml`, `${base}\ndialect: { fixedWidth: ${framing === "fixed"} }`],
      ...Object.entries(changes).map(([name, yaml]) => [`${framing}-${name}.yaml`, `extends: ${framing}\n${yaml}`]),
    ]),
  );
  const project = projectWith();
  const listed = {
    "listed.yaml": `${table(["name: a, label: a, type: E, codes: A", "name: b, label: b, type: AN"], "  rules: { r: { kind: required, field: b, when: { a: X } } }")}\ncodes: { A: { values: { X: x, Y: y } } }`,
    "relisted.yaml":
      "extends: listed\ncodes: { A: { values: { Z: z } } }\nbody: { rules: { s: { kind: empty, field: b, when: { a: Z } } } }",
  };
  generate({ spec: folderWith({ ...files, ...listed }), out: join(project, "out") });
  const { specs } = await generated(files);
  // The same specs, each in one file that extends nothing.
  const paths = listSpecFiles(folderWith(files));
  const flattened = paths.map(({ id }) => {
    const { extends: _, body, ...rest } = loadMerged(id, paths).spec;
    return [
      `${id}.yaml`,
      JSON.stringify({ ...rest, body: { ...body, insert: undefined, remove: undefined } }).replace(
        '"field":"e"',
        id.endsWith("renamed") ? '"field":"z"' : "$&",
      ),
    ];
  });
  const wholeFolder = folderWith();
  generate({ spec: folderWith(Object.fromEntries(flattened)), out: wholeFolder });

  test.each(Object.keys(files).filter((name) => name.includes("-")))("%s is as if written out whole", async (name) => {
    const id = name.replace(".yaml", "");
    expect(read(project, `out/${id}.tables.ts`)).toContain("flux.patch(base.body");
    const whole = await import(join(wholeFolder, `${id}.ts`));
    const spec = specs.find((one) => one.id === id);
    const asData = (value) => JSON.parse(JSON.stringify(value));
    expect(asData(spec)).toEqual(asData(whole.spec));
    expect(String(spec.body.check)).toBe(String(whole.spec.body.check));
    expect(await whole.decode(sample(spec), { strict: true })).toEqual(sampleDocument(spec));
  });

  test("compiles", async () => {
    expect(await typeErrors(project, ["--noUnusedLocals", "--exactOptionalPropertyTypes", "out/index.ts"])).toBe("");
  });
});

describe("output that was made with other options", () => {
  const spec = folderWith({ "a.yaml": table(["type: AN"]) });
  const made = { spec, package: "fluxes", module: "commonjs" };
  const out = folderWith();
  generate({ ...made, out });
  const before = readFolder(out);

  test.each([
    { package: undefined, module: undefined },
    { package: "other" },
    { module: undefined },
    { withBuiltIns: true },
    { spec: undefined },
    { spec: folderWith({ "b.yaml": table(["type: AN"]) }) },
  ])("is refused, and they are named: %o", (other) => {
    expect(() => generate({ ...made, out, ...other })).toThrow(
      /holds a package \(--spec \S+ --package fluxes --module commonjs\), .*--force/,
    );
    expect(readFolder(out)).toEqual(before);
  });

  test("is replaced whole with force", () => {
    const copy = folderWith(before);
    generate({ spec, out: copy, force: true });
    expect(Object.keys(readFolder(copy))).toEqual(
      ".gazflux-files .gitattributes a.lines.ts a.schema.json a.sql a.tables.ts a.ts docs/a.md index.ts".split(" "),
    );
  });
});

test("a .gitattributes of the user's own is left alone", () => {
  const out = folderWith({ ".gitattributes": "* -text\n" });
  generate({ spec: folderWith({ "a.yaml": table(["type: AN"]) }), out });
  expect(read(out, ".gitattributes")).toBe("* -text\n");
});
