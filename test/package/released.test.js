// Users' projects, as each release left them: specs, a stored document, a program, and what the program printed. The
// specs and the documents are never edited.

import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { generate } from "../../generator/generate.ts";
import { projectWith, readFolder, root } from "../support/files.js";
import { compile, run } from "../support/run.js";

test.concurrent.each(["2caadc6", "23512e3"])("a project of release %s gives the same results", async (release) => {
  const files = readFolder(join(root, "test/released", release));
  const project = projectWith(files);
  const [spec, sources, packaged] = ["spec", "generated", "fluxes"].map((name) => join(project, name));
  generate({ spec, out: sources });
  generate({ spec, out: packaged, package: "fluxes" });
  symlinkSync(packaged, join(project, "node_modules/fluxes"), "junction");
  symlinkSync(join(root, "node_modules/@zip.js"), join(project, "node_modules/@zip.js"), "junction");
  expect(await compile(project, ["program.ts"])).toBe("");
  const { stdout, stderr } = await run(process.execPath, ["program.js"], { cwd: project });
  expect(stdout + stderr).toBe(files["expected.txt"]);
});
