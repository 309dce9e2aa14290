// `diff --against`, where git is not laid out in the usual way.

import { chmodSync, rmSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { folderWith, read, writeFiles } from "../support/files.js";
import { cli, gazflux, git } from "../support/run.js";
import { table } from "../support/specs.js";

const ofLength = (length) => table([`type: AN, length: X(${length})`]);
const against = (cwd, revision, env) => gazflux(["diff", "--against", revision], { cwd, env });

test.each([
  ["is", "spec", "t.yaml", ""],
  ["holds", "spec/vendor", "t.yaml", ""],
  ["is inside", "vendor", "specs/t.yaml", "spec: vendor/specs\n"],
])("the folder of specs %s a submodule", async (_, place, file, config) => {
  const source = folderWith({ [file]: ofLength(3) });
  await git(source, "init", "add .", "commit -m first");
  const project = folderWith({ "gazflux.yaml": `${config}out: out\n` });
  await git(
    project,
    "init",
    `-c protocol.file.allow=always submodule add ${source} ${place}`,
    "add .",
    "commit -m first",
  );
  expect((await against(project, "HEAD")).stdout).toContain("No change");

  writeFiles(join(project, place), { [file]: ofLength(2) });
  await git(join(project, place), "commit -am shorter");
  expect((await against(project, "HEAD")).stdout).toContain("X(3) → X(2)");
  await git(project, "commit -am shorter");
  expect((await against(project, "HEAD~")).stdout).toContain("X(3) → X(2)");

  rmSync(join(project, place, ".git"));
  expect(await against(project, "HEAD")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("is a submodule at"),
  });
});

test.each([".", "app"])("in a hook of a linked worktree, with the project in %s", async (folder) => {
  const main = folderWith({ [`${folder}/spec/t.yaml`]: ofLength(3), [`${folder}/spec/other.yaml`]: ofLength(3) });
  const [linked, log] = [join(folderWith(), "linked"), join(folderWith(), "log")];
  await git(main, "init", "add .", "commit -m first", `worktree add ${linked}`);
  const hook = `#!/bin/sh\ncd ${folder}\n{ test -n "$GIT_DIR" && "${process.execPath}" "${cli}" diff --against HEAD; } >"${log}" 2>&1\nexit 0\n`;
  writeFiles(main, { ".git/hooks/pre-commit": hook });
  chmodSync(join(main, ".git/hooks/pre-commit"), 0o755);
  writeFiles(linked, { [`${folder}/spec/t.yaml`]: ofLength(4) });
  await git(linked, `-c core.hooksPath=${join(main, ".git/hooks")} commit -am longer`);
  expect(read(log)).toContain("X(3) → X(4)");
  expect(read(log)).not.toMatch(/other|removed|added/);
});

test("a working tree may be apart from its repository", async () => {
  const [project, store] = [folderWith({ "spec/t.yaml": ofLength(3) }), folderWith()];
  await git(
    project,
    ...["init", "add .", "commit -m first"].map((command) => `--git-dir ${store} --work-tree . ${command}`),
  );
  writeFiles(project, { "spec/t.yaml": ofLength(4) });
  expect((await against(project, "HEAD", { GIT_DIR: store, GIT_WORK_TREE: "." })).stdout).toContain("X(3) → X(4)");
});
