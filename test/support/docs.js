// In each page: `sh` blocks run in order in a new project, `ts` blocks compile there, and a block whose first line
// is a comment that names a file is saved as that file instead of being run. `console` blocks need a registry or a clone,
// and are for `.ci/run` and the reader.

import { cpSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { load, openDatabase } from "gazflux/load";
import { sampleDays } from "gazflux/sample";
import { expect } from "vitest";
import { folderWith, projectWith, read, root, writeFiles } from "./files.js";
import { edited, NOTF_LINE, notf, REJJ_LINE, rejj } from "./fluxes.js";
import { run, typeErrors } from "./run.js";

/** A folder with only what the tarball holds. */
export async function unpackedCopy() {
  const tarball = await run("npm", ["pack", "--dry-run", "--json", "--ignore-scripts"], { cwd: root });
  const installed = join(folderWith(), "gazflux");
  for (const { path } of JSON.parse(tarball.stdout)[0].files) cpSync(join(root, path), join(installed, path));
  symlinkSync(join(root, "node_modules"), join(installed, "node_modules"), "junction");
  return installed;
}

export function newProject(installed) {
  const project = projectWith({}, installed);
  // What the pages tell the reader to install.
  symlinkSync(join(project, "fluxes"), join(project, "node_modules/fluxes"));
  symlinkSync(join(root, "node_modules/@duckdb"), join(project, "node_modules/@duckdb"));
  const bin = folderWith();
  // As npx, less the half second that it takes to start.
  const npx = `name=$1; shift; case $name in gazflux) exec node "${installed}/dist/cli/main.js" "$@";; tsx) exec "${root}/node_modules/.bin/tsx" "$@";; esac; exit 127`;
  writeFileSync(join(bin, "npx"), `#!/bin/sh\n${npx}\n`, { mode: 0o755 });
  const GIT_CONFIG_GLOBAL = join(folderWith({ config: "[user]\nname = test\nemail = test@example.com\n" }), "config");
  return { project, env: { PATH: `${bin}:${process.env.PATH}`, GIT_CONFIG_GLOBAL } };
}

export async function runPage(text, project, env) {
  const sources = [];
  let printed = "";
  for (const [index, [, language, code]] of [...text.matchAll(/^```(\w*)\n(.*?)^```/gms)].entries()) {
    const name = /^(?:#|\/\/|--) ([\w/.-]+\.(?:yaml|ts|mjs|sh|sql))\n/.exec(code)?.[1];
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
}

/** The answers to the queries of the daily job's page, once it has run. */
export async function checkRehearsal(project, location) {
  const database = await openDatabase(location);
  try {
    const now = new Date();
    const nextMonth = new Date(Date.UTC(now.getFullYear(), now.getMonth() + 1, 15)).toISOString().slice(0, 10);
    const loss = (pce, status) => edited(NOTF_LINE, { 4: pce, 5: nextMonth.replaceAll("-", ""), 7: status });
    // With the built-in specs, which also undoes the page's last step.
    await load(folderWith({ "a.csv": notf([loss("GONE", "CREE"), loss("KEPT", "ANNULE"), "x"]) }), {
      database,
      skipInvalid: true,
      revertPatches: true,
    });
    const answer = (name) => database.query(read(project, `${name}.sql`));
    const days = sampleDays("stbg/rejj/01-3", { days: 31, records: 20 }).map(({ records }) => records);
    const [corrected, deleted] = days[14];
    corrected.energie = 5000n;
    deleted.energie = 0n;
    const kwh = days[0].map(({ identifiantPce }, meter) => [
      identifiantPce,
      String(days.reduce((sum, day) => sum + day[meter].energie, 0n)),
    ]);
    expect((await answer("monthly")).map((row) => [row.identifiant_pce, row.kwh])).toEqual(kwh.sort());
    const bakery = kwh.find(([pce]) => pce === "P4749487G");
    expect((await answer("contracts")).map((row) => [row.pce, row.kwh])).toEqual([bakery]);
    expect(await answer("missing")).toMatchObject([
      { identifiant_pce: deleted.identifiantPce, first_missing: "2025-01-15", last_missing: "2025-01-15" },
    ]);
    expect(await answer("doubts")).toMatchObject([{ name: "a.csv", line: 5, doubt: "rejected" }]);
    const requests = await answer("requests");
    expect([
      requests.reduce((sum, row) => sum + Number(row.requests), 0),
      requests.every(({ label }) => label),
    ]).toEqual([10, true]);
    const inDoubt = edited(REJJ_LINE, { 3: "P4749487G", 10: "A", 23: "20250110" });
    await load(folderWith({ "b.csv": rejj([inDoubt], { day: "20250301" }) }), { database });
    for (const name of ["monthly", "contracts"])
      expect(
        (await answer(name)).filter((row) => row.kwh === null).map((row) => row.pce ?? row.identifiant_pce),
      ).toEqual(["P4749487G"]);
    expect(await answer("losses")).toMatchObject([{ identifiant_pce: "GONE", date_perte: nextMonth }]);
  } finally {
    await database.close();
  }
}
