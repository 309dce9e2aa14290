import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { beforeEach, expect, test, vi } from "vitest";
import { compileSpecFolder } from "../../generator/cache.ts";
import { folderWith, readFolder, writeFiles } from "../support/files.js";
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
  expect(readFileSync(join(await entryOf(folder), "a.js"), "utf8")).toContain("first");
});

test.each([
  ["a file is cut", (entry) => writeFileSync(join(entry, "index.js"), "")],
  [
    "a file is changed",
    (entry) => writeFileSync(join(entry, "a.js"), readFolder(entry)["a.js"].replaceAll("first", "other")),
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
