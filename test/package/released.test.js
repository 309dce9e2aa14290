// Each folder of test/released is a user's project, as a release left it: specs, the code generated from them, a stored
// document, a program, and what the program printed. None of it is ever edited.

import { readdirSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { projectWith, readFolder, root } from "../support/files.js";
import { compile, gazflux, run } from "../support/run.js";

const released = join(root, "test/released");

async function outputOf(project) {
  expect(await compile(project, ["program.ts"])).toBe("");
  const { stdout, stderr } = await run(process.execPath, ["program.js"], { cwd: project });
  return stdout + stderr;
}

const releases = readdirSync(released, { withFileTypes: true }).filter((entry) => entry.isDirectory());

describe.concurrent.each(releases.map(({ name }) => name))("a project of release %s", (release) => {
  const files = readFolder(join(released, release));

  test("compiles and gives the same results, with the code that it generated", async () => {
    expect(await outputOf(projectWith(files))).toBe(files["expected.txt"]);
  });

  test("and once it is regenerated", async () => {
    const project = projectWith(files);
    expect(await gazflux(["generate"], { cwd: project })).toMatchObject({ status: 0 });
    expect(await outputOf(project)).toBe(files["expected.txt"]);
  });
});
