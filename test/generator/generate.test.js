import { once } from "node:events";
import { existsSync, renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import Ajv from "ajv";
import { describe, expect, test, vi } from "vitest";
import { parse } from "yaml";
import { generate } from "../../generator/generate.ts";
import { folderWith, projectWith, read, readFolder, root, writeFiles } from "../support/files.js";
import { cli, gazflux, start, typeErrors } from "../support/run.js";
import { legendFolder, table } from "../support/specs.js";

const legendYaml = read(legendFolder, "test/legend.yaml");
const command = (cwd, ...args) => gazflux(["generate", "--out", "out", ...args], { cwd });
const generateIn = (project) => generate({ spec: join(project, "spec"), out: join(project, "out") });

test("the committed output is current", async () => {
  expect(await gazflux(["generate", "--check"], { cwd: root })).toMatchObject({ status: 0 });
});

test("the envelope's types and the shared lists are emitted once", () => {
  const code = Object.values(readFolder(join(root, "generated"))).join("");
  for (const declaration of [
    "interface ServiceHeader {",
    "interface Footer {",
    "type SegmentClientele =",
    "type OriginePerte =",
  ]) {
    expect(code.split(`export ${declaration}`)).toHaveLength(2);
  }
});

test("generated code has no any and no cast", () => {
  const sources = Object.entries(readFolder(join(root, "generated"))).filter(([path]) => path.endsWith(".ts"));
  const code = sources
    .map(([, text]) => text.replace(/\/\*\*.*\*\/|\/\/.*|^import [^;]*;|"(\\.|[^"])*"/gm, ""))
    .join("");
  expect(code).toContain("function readRecord");
  expect(code).not.toMatch(/\bany\b|\bas\b|new Function/);
});

test("it compiles in a user's project, whatever text the spec holds", async () => {
  const project = projectWith({
    "spec/test/legend.yaml": legendYaml,
    "spec/class.yaml": table(["type: AN"]),
    "spec/stbg/rejj/01-4.yaml":
      "extends: stbg/rejj/01-3\nmatch: { versions: [01-4] }\nbody: { rules: { big: { kind: required, field: car, when: { energie: 0, passageZeroIndexBrut: O } } } }",
  });
  expect((await command(project)).status).toBe(0);
  expect(await typeErrors(project, ["out/index.ts"])).toBe("");
  expect(read(project, "out/docs/test/legend.md")).not.toContain("<b>");
});

test("a new field is a few lines of diff", () => {
  const yaml = read(root, "spec/stbg/notf/01-0.yaml");
  const project = folderWith({ "spec/stbg/notf/01-0.yaml": yaml });
  const lines = () => generateIn(project) && read(project, "out/stbg/notf/01-0.ts").split("\n");
  const before = lines();
  writeFiles(project, {
    "spec/stbg/notf/01-0.yaml": yaml.replace(
      "  samples:",
      "    10: { name: canal, label: Canal, type: AN, length: X(3) }\n  samples:",
    ),
  });
  // Its comment, its property, its reader, its writer and its row; and the width.
  expect(lines().filter((line) => !before.includes(line))).toHaveLength(6);
});

describe("the output folder", () => {
  const twoSpecs = { "spec/a.yaml": table(["type: AN"]), "spec/old/b.yaml": table(["type: AN"]) };

  test("loses a removed spec's files, and no others", async () => {
    const project = folderWith(twoSpecs);
    generateIn(project);
    writeFiles(project, { "out/mine.ts": "// mine", "out/copy.ts": read(project, "out/a.ts") });
    rmSync(join(project, "spec/old"), { recursive: true });
    const before = readFolder(join(project, "out"));
    expect((await command(project, "--check")).status).toBe(1);
    expect(readFolder(join(project, "out"))).toEqual(before);
    generateIn(project);
    expect(Object.keys(readFolder(join(project, "out")))).toEqual([
      ".gazflux-files",
      ".gitattributes",
      "a.schema.json",
      "a.sql",
      "a.ts",
      "copy.ts",
      "docs/a.md",
      "index.ts",
      "mine.ts",
    ]);
    expect(existsSync(join(project, "out/old"))).toBe(false);
  });

  test.each([
    ["a faulty spec", { "spec/c.yaml": table(["type: Q"]) }, "c.yaml:3:37"],
    ["a file in the way", { "spec/c.yaml": table(["type: AN"]), "out/c.ts": "// mine" }, "will not overwrite"],
  ])("is left whole after %s", async (_, files, message) => {
    const project = folderWith(twoSpecs);
    generateIn(project);
    writeFiles(project, { ...files, "spec/a.yaml": table(["type: H"]) });
    const before = readFolder(join(project, "out"));
    expect(await command(project)).toMatchObject({ status: 1, stderr: expect.stringContaining(message) });
    expect(readFolder(join(project, "out"))).toEqual(before);
  });

  test("follows each save under --watch, and outlives a faulty one and the loss of its folder", async () => {
    const project = folderWith(twoSpecs);
    const watcher = start(process.execPath, [cli, "generate", "--out", "out", "--watch"], { cwd: project });
    let messages = "";
    watcher.stderr.on("data", (chunk) => {
      messages += chunk;
    });
    const until = (check) => vi.waitFor(check, { timeout: 60_000 });
    try {
      await until(() => expect(messages).toContain("written"));
      writeFiles(project, { "spec/a.yaml": table(["type: Q"]) });
      await until(() => expect(messages).toContain("a.yaml:3:37"));
      writeFiles(project, { "spec/a.yaml": table(["name: renamed, label: A, type: AN"]) });
      await until(() => expect(read(project, "out/a.ts")).toContain("renamed"));
      renameSync(join(project, "spec"), join(project, "gone"));
      await until(() => expect(messages).toContain("no such file"));
      writeFiles(project, { "spec/a.yaml": table(["name: restored, label: A, type: AN"]) });
      await until(() => expect(read(project, "out/a.ts")).toContain("restored"));
    } finally {
      watcher.kill();
      await once(watcher, "close");
    }
  });
});

test("the editors' schema takes every spec, and refuses an unknown key", () => {
  const conforms = new Ajv({ strict: false }).compile(JSON.parse(read(root, "generated/spec.schema.json")));
  for (const yaml of [...Object.values(readFolder(join(root, "spec"))), legendYaml])
    expect(conforms(parse(yaml)) || conforms.errors).toBe(true);
  expect(conforms(parse(table(["type: AN, lenght: X(3)"])))).toBe(false);
});
