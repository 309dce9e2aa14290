// In each page: `sh` blocks run in order in a new project, `ts` blocks compile there, and a block whose first line
// is a comment that names a file is saved as that file first. `console` blocks are for `.ci/run` and the reader.

import { existsSync, mkdirSync, readdirSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, test } from "vitest";
import { projectWith, read, root, writeFiles } from "../support/files.js";
import { cli, run, typeErrors } from "../support/run.js";

const pages = [
  "README.md",
  ...readdirSync(join(root, "docs"))
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];

function newProject() {
  const project = projectWith();
  const bin = join(project, "node_modules/.bin");
  mkdirSync(bin);
  symlinkSync(cli, join(bin, "gazflux"));
  symlinkSync(join(root, "node_modules/.bin/tsx"), join(bin, "tsx"));
  symlinkSync(join(root, "examples"), join(project, "examples"));
  // In place of the distributor's server: the day's download is one sample.
  writeFileSync(join(bin, "lftp"), "#!/bin/sh\ngazflux sample stbg/rejj/01-3 --out received/rejj/ --force\n", {
    mode: 0o755,
  });
  return { project, env: { PATH: `${bin}:${process.env.PATH}`, npm_config_offline: "true" } };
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

  test("its links lead somewhere", () => {
    const targets = [...text.matchAll(/\]\(([^)#:]+)(?:#[^)]*)?\)/g)].map(([, target]) =>
      join(root, dirname(page), target),
    );
    expect(targets.filter((target) => !existsSync(target))).toEqual([]);
  });
});
