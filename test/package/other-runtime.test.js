import { join } from "node:path";
import { load } from "gazflux/load";
import { decoder, recordDecoder, recordEncoder, validator } from "gazflux/runtime";
import { sample } from "gazflux/sample";
import { spec } from "gazflux/stbg/notf/01-0";
import { expect, test } from "vitest";
import { generate } from "../../generator/generate.ts";
import { projectWith, read, root, writeFiles } from "../support/files.js";
import { NOTF_LINE, NOTF_RECORD, notf } from "../support/fluxes.js";
import { run } from "../support/run.js";
import { table } from "../support/specs.js";

const SAYS = 'another release of gazflux; run "npx gazflux generate"';

test.each(["common", "v2", "v3", "v5"])(
  "sources that import gazflux/runtime/%s fail when they are loaded",
  async (entry) => {
    const project = projectWith({
      "spec/a.yaml": table(["type: AN"]),
      "main.ts": 'import { decode, FluxError } from "./out/a.js";\nconsole.log("started", decode, FluxError);',
    });
    generate({ spec: join(project, "spec"), out: join(project, "out") });
    writeFiles(project, {
      "out/a.tables.ts": read(project, "out/a.tables.ts").replace("runtime/v4", `runtime/${entry}`),
    });
    const result = await run(join(root, "node_modules/.bin/tsx"), ["main.ts"], { cwd: project });
    expect(result).toMatchObject({ status: 1, stdout: "", stderr: expect.stringContaining(SAYS) });
  },
);

test.each([undefined, 3, 5])("a spec that was generated for the runtime %s is never used", async (runtime) => {
  const other = { ...spec, runtime };
  for (const use of [
    () => decoder(other)(notf()),
    () => validator([other])(notf(), { as: other.id }),
    () => recordDecoder(other)(NOTF_LINE),
    () => recordEncoder(other)(NOTF_RECORD),
    () => sample(other),
    () => load([], { database: "postgres://127.0.0.1:1/none", specs: [other] }),
  ])
    await expect(async () => use()).rejects.toThrow(SAYS);
});
