import { spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import Ajv from "ajv";
import { subset } from "semver";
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

test("the envelope's types and the shared lists are in one module of tables", () => {
  const files = Object.entries(readFolder(join(root, "generated")));
  const code = files.flatMap(([path, text]) => (path.endsWith(".tables.ts") ? text : [])).join("");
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
  const lines = () => generateIn(project) && read(project, "out/stbg/notf/01-0.tables.ts").split("\n");
  const before = lines();
  writeFiles(project, {
    "spec/stbg/notf/01-0.yaml": yaml.replace(
      "  samples:",
      "    10: { name: canal, label: Canal, type: AN, length: X(3) }\n  samples:",
    ),
  });
  // Its comment, its property and its row; and the width.
  expect(lines().filter((line) => !before.includes(line))).toHaveLength(4);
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
      "a.lines.ts",
      "a.schema.json",
      "a.sql",
      "a.tables.ts",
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
      await until(() => expect(read(project, "out/a.tables.ts")).toContain("renamed"));
      renameSync(join(project, "spec"), join(project, "gone"));
      await until(() => expect(messages).toContain("no such file"));
      writeFiles(project, { "spec/a.yaml": table(["name: restored, label: A, type: AN"]) });
      await until(() => expect(read(project, "out/a.tables.ts")).toContain("restored"));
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

test("the drafts of a killed run are removed, and no other file", () => {
  const project = folderWith({ "spec/t.yaml": table(["type: AN"]) });
  generateIn(project);
  const before = readFolder(join(project, "out"));
  const dead = spawnSync(process.execPath, ["-e", ""]).pid;
  const kept = { [`t.ts.${process.ppid}.tmp`]: "a run that goes on", [`notes.${dead}.tmp`]: "the user's" };
  const left = { [`t.ts.${dead}.tmp`]: "", [`gone/old.ts.${dead}.tmp`]: "// Generated by gazflux" };
  writeFiles(join(project, "out"), { ...kept, ...left });
  generateIn(project);
  expect(readFolder(join(project, "out"))).toEqual({ ...before, ...kept });
  expect(existsSync(join(project, "out/gone"))).toBe(false);
});

test("a record type's name that is too long is said to be", () => {
  const fields = "{ 1: { name: a, label: A, type: AN } }";
  const project = folderWith({
    "spec/t.yaml": `body: { records: { ${"a".repeat(70)}: { tag: A, fields: ${fields} } } }`,
  });
  expect(() => generateIn(project)).toThrow(/t.yaml:1:\d+: .*it has 70 characters, and at most 63 are allowed/);
});

test("engines admits no Node that a dependency excludes", () => {
  const { packages } = JSON.parse(read(root, "package-lock.json"));
  const own = JSON.parse(read(root, "package.json")).engines.node;
  const needs = Object.entries(packages).filter(
    ([, { dev, devOptional, engines }]) => !dev && !devOptional && engines?.node,
  );
  expect(needs.length).toBeGreaterThan(10);
  expect(needs.filter(([, { engines }]) => !subset(own, engines.node)).map(([name]) => name)).toEqual([]);
});
