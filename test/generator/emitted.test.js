// Each folder of test/emitted has a spec, `child`, beside the modules that it must give. `vitest -u` rewrites those.

import { readdirSync } from "node:fs";
import { join } from "node:path";
import { sampleRecord } from "gazflux/sample";
import { Project } from "ts-morph";
import { describe, expect, test } from "vitest";
import { generate } from "../../generator/generate.ts";
import { folderWith, projectWith, read, readFolder, root } from "../support/files.js";
import { brief, NOTF_LINE, notf } from "../support/fluxes.js";
import { run, typeErrors } from "../support/run.js";
import { generated, table } from "../support/specs.js";

const cases = join(root, "test/emitted");
const project = projectWith();
const outputOf = (name) => join(project, name);
for (const name of readdirSync(cases)) generate({ spec: join(cases, name, "spec"), out: outputOf(name) });

const lineCount = (text) => text.split("\n").length - 1;

test.each(readdirSync(cases))("%s", async (name) => {
  const modules = readdirSync(outputOf(name)).filter((file) => /^child(\.tables|\.lines)?\.ts$/.test(file));
  expect(modules).toEqual(readdirSync(join(cases, name)).filter((file) => file !== "spec"));
  for (const file of modules) await expect(read(outputOf(name), file)).toMatchFileSnapshot(join(cases, name, file));
});

test("GRDF's NOTF takes 120 lines of tables at most, starts with its record, and has the note on its functional header", () => {
  const code = read(root, "generated/gdfd/notf/01-0.tables.ts");
  expect(lineCount(code)).toBeLessThanOrEqual(120);
  expect(/^(?:export )?(?:interface|const|function|type) (\w+)/m.exec(code)[1]).toBe("NotfRecord");
  expect(code).toMatch(/\/\*\* Identifiant du CAD.*Aaa9999999/);
});

test("a spec that changes only its match and title takes 30 lines of tables at most, and no reader", () => {
  expect(lineCount(read(outputOf("only-match-and-title"), "child.tables.ts"))).toBeLessThanOrEqual(30);
  expect(readdirSync(outputOf("only-match-and-title"))).not.toContain("child.lines.ts");
});

test("one header field's length changes 15 lines of tables at most", async () => {
  const files = ["only-a-version", "header-length"].map((name) => join(outputOf(name), "child.tables.ts"));
  const [added, removed] = (await run("git", ["diff", "--no-index", "--numstat", ...files])).stdout.split("\t");
  expect(+added + +removed).toBeLessThanOrEqual(15);
});

test("a spec that is only extended gives its table if that is patched, and its reader only if that is shared", () => {
  expect(read(outputOf("only-a-version"), "stbg/notf/01-0.lines.ts")).toContain("function readRecord");
  const out = folderWith();
  generate({
    spec: folderWith({ "a.yaml": "extends: stbg/notf/01-0\nmatch: null\nbody: { fields: { 1: { length: X(2) } } }" }),
    out,
  });
  expect(read(out, "a.tables.ts")).toContain("flux.patch(base.body");
  expect(Object.keys(readFolder(out))).not.toContain("stbg/notf/01-0.lines.ts");
});

test("REJJ 1.3 reads as what it adds to 1.2, with the one rule that it changes", () => {
  const code = read(root, "generated/stbg/rejj/01-3.tables.ts");
  const numbers = [...code.matchAll(/^ +\{ number: (\d+)/gm)].map(([, number]) => Number(number));
  expect(numbers).toEqual(Array.from({ length: 26 }, (_, index) => 36 + index));
  expect(code.match(/(?<=export function )\w+/g)).toEqual(["checkVolumeBrut"]);
});

describe("a patched header", async () => {
  const child = await import(join(outputOf("header-reshaped"), "child.ts"));
  const withHeader = (tail) => notf([NOTF_LINE], { version: "02-0" }).replace(/^((?:[^;]*;){7}).*/, `$1${tail}`);

  test("is read and written by its own rows", async () => {
    const text = withHeader("GRD;STBGXXXX01;;12;WEB");
    const document = await child.decode(text);
    expect(document.serviceHeader).toMatchObject({
      roleEmetteur: "GRD",
      roleDestinataire: null,
      agence: 12,
      canal: "WEB",
    });
    expect(document.serviceHeader).not.toHaveProperty("reserve");
    expect(Buffer.from(await child.encode(document)).toString()).toBe(text);
    const serviceHeader = { ...document.serviceHeader, agence: 1234 };
    await expect(child.encode({ ...document, serviceHeader })).rejects.toThrow("at most 3");
  });

  test("has their faults, and leaves its base as it was", async () => {
    const { diagnostics } = await child.validate(withHeader(";STBGXXXX01;;1234;FAX"));
    expect(brief(diagnostics)).toEqual(["required@1.8", "too-long@1.11", "unknown-code@1.12"]);
    const { serviceHeader } = await import(join(outputOf("header-reshaped"), "gtg/envelope.tables.ts"));
    expect(serviceHeader.fields.at(-1)).toMatchObject({ number: 11, name: "reserve", size: 10 });
  });
});

test("a patched body keeps its base's generated code, and a rule that is deleted is gone", async () => {
  const { specs } = await generated({
    "a.yaml": table(["type: AN", "type: AN"], "  rules: { r: { kind: required, field: f2 } }"),
    "b.yaml": "extends: a\nbody: { fields: { 1: { label: Autre } }, rules: { r: null } }",
  });
  const [a, b] = specs.map(({ body }) => body);
  expect([b.read, b.write, b.fields[0].label]).toEqual([a.read, a.write, "Autre"]);
  expect([a.rules.length, "rules" in b, "check" in b]).toEqual([1, false, false]);
});

test("specs share a module of samples until one changes a hint, and its name is no spec's", async () => {
  const files = {
    "a.yaml": table(["type: AN"], "  samples: { f1: { like: A } }"),
    "a.samples.yaml": "extends: a\ntitle: Same hints",
    "b.yaml": "extends: a\nbody: { samples: { f1: { like: B } } }",
  };
  const out = folderWith();
  generate({ spec: folderWith(files), out });
  const modules = Object.keys(readFolder(out)).filter((path) => /(?<!tables|lines)\.ts$/.test(path));
  expect(modules).toEqual(["a.samples.ts", "a.samples_.ts", "a.ts", "b.samples.ts", "b.ts", "index.ts"]);
  const { specs } = await import(join(out, "index.ts"));
  expect(specs.map((spec) => sampleRecord(spec).f1)).toEqual(["A", "A", "B"]);
});

describe("names", () => {
  // Those of the generated code, of the runtime and of JavaScript.
  const lists =
    `Motif MotifKnown MotifKnown_ Footer ServiceHeader NotfRecord NotfDocument NotfInput NotfRecordJson FluxDocument
    FluxRecord SpecId Source Input Json FluxError Record Omit Readonly Promise Array Object flux base class`.split(
      /\s+/,
    );
  const field = (name, index) => `${10 + index}: { name: l${index}, label: L, type: E, codes: ${name} }`;
  const awkward = {
    "base.yaml": `extends: gtg/notf\ncodes: { ${lists.map((name) => `${name}: { open: ${name === "Motif"}, values: { A: a } }`)} }`,
    "own.yaml": `extends: stbg/notf/01-0
match: { versions: [03-0] }
serviceHeader: { fields: { 8: { name: line, mandatory: O } } }
functionalHeader: { rules: { a: { kind: required, field: identifiantCad }, A: { kind: required, field: identifiantCad } } }
body:
  fields: { ${lists.map(field)}, 2: { name: record, pattern: digits6 } }
  rules: { functionalHeaderA: { kind: required, field: record, when: { l0: A } } }
patterns: { digits6: { regex: '["/]' } }
codes: { ${lists.map((name) => `${name}: { open: ${name === "Motif"}, values: { A: a } }`)} }`,
    "grandchild.yaml":
      "extends: own\nmatch: { versions: [04-0] }\nfooter: { fields: { 3: { type: E, name: r, label: R, codes: Footer } } }",
    "flux.yaml": `extends: base\nlifecycle: null\n${table(lists.map((name) => `type: E, codes: ${name}`))}`,
    "specs.yaml": table(["name: default, label: D, type: AN"]),
    "1.yaml": table(["type: AN"]),
    "a-b.yaml": table(["type: AN"]),
    "a_b.yaml": table(["type: AN"]),
    "partial.yaml":
      "footer: { fields: { 1: { name: end, label: End, type: E, codes: End } }, roles: { endMark: end } }",
    "whole.yaml": `extends: partial\n${table(["type: AN", "type: AN"], "codes: { End: { values: { EOF: End } } }")}`,
  };
  generate({ spec: folderWith(awkward), out: outputOf("awkward") });

  test("whatever they are, the code compiles with nothing unused", async () => {
    const indexes = readdirSync(project).flatMap((name) =>
      readdirSync(cases).includes(name) || name === "awkward" ? `${name}/index.ts` : [],
    );
    expect(
      await typeErrors(project, [
        "--noUnusedLocals",
        "--exactOptionalPropertyTypes",
        "--verbatimModuleSyntax",
        ...indexes,
      ]),
    ).toBe("");
  });

  test("a list keeps its own, unless the module's interface needs it", async () => {
    const own = await import(join(outputOf("awkward"), "own.ts"));
    expect(
      (
        await own.decode(
          notf([`${NOTF_LINE}${";A".repeat(lists.length)}`], { version: "03-0" }).replace(
            ";;STBGXXXX01",
            ";R;STBGXXXX01",
          ),
        )
      ).records[0].l3,
    ).toBe("A");
    const code = read(outputOf("awkward"), "own.tables.ts");
    for (const declaration of [
      "type MotifKnown =",
      "type Source =",
      "type Footer_ =",
      "type NotfRecord_ =",
      "interface NotfRecord ",
    ])
      expect(code).toContain(`export ${declaration}`);
    expect(read(outputOf("awkward"), "docs/own.md")).toContain("`Footer_ \\| null`");
  });

  test("an id that would make a declaration file is refused", () => {
    const out = folderWith();
    expect(() => generate({ spec: folderWith({ "a.d.yaml": table(["type: AN"]) }), out })).toThrow(
      /a\.d\.yaml: .*rename the spec/,
    );
    expect(readFolder(out)).toEqual({});
  });
});

test("an editor shows each function's comment at its call", () => {
  const names = [
    ...read(root, "generated/gdfd/notf/01-0.ts").matchAll(/^export const (\w+): .*\(runtimeSpec\);$/gm),
  ].map(([, name]) => name);
  const calls = names.map((name) => `notf.${name === "recordSchema" ? `${name}.parse` : name}("");`);
  const editor = new Project({ tsConfigFilePath: join(root, "tsconfig.json"), skipAddingFilesFromTsConfig: true });
  const file = editor.createSourceFile(
    join(root, "cli/unsaved.ts"),
    `import * as notf from "gazflux/gdfd/notf/01-0";${calls.join("")}`,
  );
  const comments = [...file.getFullText().matchAll(/\w\(/g)].map(
    ({ index }) =>
      editor.getLanguageService().compilerObject.getQuickInfoAtPosition(file.getFilePath(), index).documentation[0]
        ?.text,
  );
  expect(comments[0]).toMatch(/^Reads a whole flux/);
  expect(new Set(comments.filter(Boolean)).size).toBe(15);
});
