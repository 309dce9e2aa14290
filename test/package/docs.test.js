// In each page: `sh` blocks run in order in a new project, `ts` blocks compile there, and a block whose first line
// is a comment that names a file is saved as that file first. `console` blocks need a registry or a clone, and are for
// `.ci/run` and the reader. The project has only what the tarball holds.

import { cpSync, existsSync, readdirSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, test } from "vitest";
import { folderWith, projectWith, read, root, writeFiles } from "../support/files.js";
import { run, typeErrors } from "../support/run.js";

const packed = folderWith();
const tarball = await run("npm", ["pack", "--dry-run", "--json", "--ignore-scripts"], { cwd: root });
const installed = join(packed, "gazflux");
for (const { path } of JSON.parse(tarball.stdout)[0].files) cpSync(join(root, path), join(installed, path));
symlinkSync(join(root, "node_modules"), join(installed, "node_modules"), "junction");

const pages = [
  "README.md",
  ...readdirSync(join(installed, "docs"))
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];

function newProject() {
  const project = projectWith({}, installed);
  // What the pages tell the reader to install.
  symlinkSync(join(root, "node_modules/@electric-sql"), join(project, "node_modules/@electric-sql"), "junction");
  symlinkSync(join(project, "fluxes"), join(project, "node_modules/fluxes"));
  const bin = folderWith();
  const command = (name, line) => writeFileSync(join(bin, name), `#!/bin/sh\n${line}\n`, { mode: 0o755 });
  // As npx, less the half second that it takes to start.
  command(
    "npx",
    `name=$1; shift; case $name in gazflux) exec node "${installed}/dist/cli/main.js" "$@";; tsx) exec "${root}/node_modules/.bin/tsx" "$@";; esac; exit 127`,
  );
  // In place of the distributor's server: the day's download is one sample.
  command("lftp", "npx gazflux sample stbg/rejj/01-3 --out received/rejj/ --force");
  return { project, env: { PATH: `${bin}:${process.env.PATH}` } };
}

describe.each(pages)("%s", (page) => {
  const text = read(root, page);

  test.runIf(/^```(sh|ts)/m.test(text))("its code compiles and runs", async () => {
    const { project, env } = newProject();
    const sources = [];
    let printed = "";
    for (const [index, [, language, code]] of [...text.matchAll(/^```(\w*)\n(.*?)^```/gms)].entries()) {
      const name = /^(?:#|\/\/) ([\w/.-]+\.(?:yaml|ts))\n/.exec(code)?.[1];
      const excerpt = /^(?:#|\/\/) from (\S+)\n/.exec(code);
      if (excerpt) {
        for (const line of code.split("\n").slice(1)) expect(read(root, excerpt[1])).toContain(line.trim());
      } else if (language === "ts" || name) {
        writeFiles(project, { [name ?? `block${index}.ts`]: code });
        if (language === "ts") sources.push(name ?? `block${index}.ts`);
      } else if (language === "sh") {
        const { status, stdout, stderr } = await run("bash", ["-eo", "pipefail", "-c", code], { cwd: project, env });
        expect(status, `${code}\n${stdout}${stderr}`).toBe(0);
        printed = stdout + stderr;
      } else if (language === "text") {
        for (const line of code.split("\n").filter((shown) => shown !== "…")) expect(printed).toContain(line);
      }
    }
    if (sources.length > 0) expect(await typeErrors(project, sources)).toBe("");
  });

  test("its links lead somewhere in the tarball", () => {
    const targets = [...text.matchAll(/\]\(([^)#:]+)(?:#[^)]*)?\)/g)].map(([, target]) =>
      join(installed, dirname(page), target),
    );
    expect(targets.filter((target) => !existsSync(target))).toEqual([]);
  });
});
