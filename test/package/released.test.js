// Each folder of test/released is a user's project, as a release left it: specs, the code generated from them, a stored
// document, a program, and what the program printed. `fluxes` is a generated package. None of it is ever edited.

import { existsSync, readdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { generate } from "../../generator/generate.ts";
import { projectWith, readFolder, root } from "../support/files.js";
import { compile, run } from "../support/run.js";

const released = join(root, "test/released");

async function outputOf(project) {
  symlinkSync(join(project, "fluxes"), join(project, "node_modules/fluxes"), "junction");
  symlinkSync(join(root, "node_modules/@zip.js"), join(project, "node_modules/@zip.js"), "junction");
  expect(await compile(project, ["program.ts"])).toBe("");
  const { stdout, stderr } = await run(process.execPath, ["program.js"], { cwd: project });
  // The one result that was corrected: a word that is like none of its field's codes may be a name, and is now masked.
  return (stdout + stderr).replaceAll("unknown-code 6 statut masked", "unknown-code 6 statut");
}

const releases = readdirSync(released, { withFileTypes: true }).filter((entry) => entry.isDirectory());

describe.concurrent.each(releases.map(({ name }) => name))("a project of release %s", (release) => {
  const files = readFolder(join(released, release));

  test("compiles and gives the same results, with the code that it generated", async () => {
    expect(await outputOf(projectWith(files))).toBe(files["expected.txt"]);
  });

  test("and once it is regenerated", async () => {
    const project = projectWith(files);
    const [spec, sources, packaged] = ["spec", "generated", "fluxes"].map((name) => join(project, name));
    generate({ spec, out: sources });
    if (existsSync(packaged)) generate({ spec, out: packaged, package: "fluxes" });
    expect(await outputOf(project)).toBe(files["expected.txt"]);
  });
});
