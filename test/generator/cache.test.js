import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { beforeEach, describe, expect, test, vi } from "vitest";
import { specsNeededBy } from "../../cli/needed-specs.ts";
import { compileSpecFolder } from "../../generator/cache.ts";
import { listFluxPaths } from "../../toolkit/flux-paths.ts";
import { folderWith, readFolder, writeFiles } from "../support/files.js";
import { flux, notf, zip } from "../support/fluxes.js";
import { table } from "../support/specs.js";

const named = (name) => ({ "a.yaml": table([`name: ${name}, label: A, type: AN`]) });
const entryOf = async (folder) => join(fileURLToPath(await compileSpecFolder(folder)), "..");

beforeEach(() => void vi.stubEnv("GAZFLUX_CACHE", folderWith()));

test("a spec that is saved while it is compiled does not get the other's parser", async () => {
  const folder = folderWith(named("first"));
  const compiling = entryOf(folder);
  writeFiles(folder, named("second"));
  await compiling;
  writeFiles(folder, named("first"));
  expect(readFileSync(join(await entryOf(folder), "a.lines.js"), "utf8")).toContain("first");
});

test.each([
  ["a file is cut", (entry) => writeFileSync(join(entry, "index.js"), "")],
  [
    "a file is changed",
    (entry) => writeFileSync(join(entry, "a.lines.js"), readFolder(entry)["a.lines.js"].replaceAll("first", "other")),
  ],
  ["a file is gone", (entry) => rmSync(join(entry, "a.js"))],
  ["the manifest is empty", (entry) => writeFiles(entry, { manifest: "", "a.js": "" })],
  [
    "a folder is in a file's place",
    (entry) => {
      rmSync(join(entry, "a.js"));
      mkdirSync(join(entry, "a.js"));
    },
  ],
])("an entry heals when %s", async (_, damage) => {
  const folder = folderWith(named("first"));
  const entry = await entryOf(folder);
  const whole = readFolder(entry);
  damage(entry);
  expect(readFolder(await entryOf(folder))).toEqual(whole);
});

describe("of a large folder", () => {
  const notfOf = (match) => `extends: stbg/notf/01-0\nmatch: ${match}\n`;
  const many = Object.fromEntries(
    Array.from({ length: 12 }, (_, index) => [
      [`v${index}.yaml`, notfOf(`{ versions: [${20 + index}-0] }`)],
      [`f${index}.yaml`, notfOf(`{ flux: FL${String.fromCharCode(65 + index)} }`)],
    ]).flat(),
  );
  const files = { ...many, "child.yaml": "extends: f1\nmatch: { distributor: [AAAA, BBBB] }\n" };
  const compiledFor = async (specs, content) => {
    const fluxes = listFluxPaths(folderWith({ flux: content }));
    const choose = (outlines) => specsNeededBy(fluxes, outlines);
    const index = readFileSync(new URL(await compileSpecFolder(folderWith(specs), { choose })), "utf8");
    return [...index.matchAll(/^import .* from "\.\/(.*)\.js";$/gm)].map(([, id]) => id);
  };

  test("only the version that a header names is compiled, with the later ones, which may have to read it", async () => {
    const wide = Buffer.from(`\ufeff${notf(undefined, { version: "23-0" })}`, "utf16le");
    expect(await compiledFor(files, wide)).toEqual([10, 11, 3, 4, 5, 6, 7, 8, 9].map((number) => `v${number}`));
  });

  test("a spec comes with its bases, and with the patches of built-in specs", async () => {
    const content = zip([["a.csv", flux("flb", []).replaceAll(";STBG;", ";BBBB;")]]);
    const patched = { ...files, "stbg/sdem/01-0.yaml": "extends: stbg/sdem/01-0\ntitle: Patched\n" };
    expect(await compiledFor(patched, content)).toEqual(["child", "f1", "stbg/sdem/01-0"]);
  });

  test("a file that names no spec needs them all", async () => {
    const outlines = [{ id: "a", flux: "ABCD", distributors: ["STBG"], versions: ["1"], inheritedVersions: [] }];
    expect(await specsNeededBy(listFluxPaths(folderWith({ flux: notf() })), outlines)).toBeUndefined();
  });

  test.each([
    ["two specs that match its header", { "twin.yaml": notfOf("{ versions: [23-0] }") }, /both match the header/],
    ["a file that is not YAML", { "broken.yaml": "match: [" }, /broken\.yaml.*not valid YAML/],
  ])("%s is still reported", async (_, more, message) => {
    await expect(compiledFor({ ...files, ...more }, notf(undefined, { version: "23-0" }))).rejects.toThrow(message);
  });
});
