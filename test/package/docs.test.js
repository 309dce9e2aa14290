import { existsSync, readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, test } from "vitest";
import { emptyDatabaseFolder } from "../support/database.js";
import { checkRehearsal, newProject, runPage, unpackedCopy } from "../support/docs.js";
import { read, root } from "../support/files.js";
import { ftpServer, PASSWORD } from "../support/ftp.js";

const installed = await unpackedCopy();
const pages = [
  "README.md",
  ...readdirSync(join(installed, "docs"))
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];

describe.each(pages)("%s", (page) => {
  const text = read(root, page);

  test.runIf(/^```(sh|ts)/m.test(text))("its code compiles and runs", async () => {
    const { project, env } = newProject(installed);
    if (page !== "docs/daily-job.md") return runPage(text, project, env);
    const { url } = await ftpServer(join(project, "month"));
    const DATABASE = await emptyDatabaseFolder();
    await runPage(text, project, { ...env, FLUX_URL: url, GAZFLUX_PASSWORD: PASSWORD, DATABASE });
    await checkRehearsal(project, DATABASE);
  });

  test("its links lead somewhere in the tarball", () => {
    const targets = [...text.matchAll(/\]\(([^)#:]+)(?:#[^)]*)?\)/g)].map(([, target]) =>
      join(installed, dirname(page), target),
    );
    expect(targets.filter((target) => !existsSync(target))).toEqual([]);
  });
});
