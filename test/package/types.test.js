import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { projectWith, read, root } from "../support/files.js";
import { typeErrors } from "../support/run.js";

test("a wrong code, a missing field and an unchecked null are compile errors, and recordSchema is a Standard Schema", async () => {
  const project = projectWith({
    "main.ts": read(root, "test/fixtures/consumer.ts"),
    "standard.ts": `import type { StandardSchemaV1 } from "@standard-schema/spec";
      import { recordSchema } from "gazflux/stbg/rejj/01-3";
      const schema: StandardSchemaV1<{ energie: string }, { energie: bigint }> = recordSchema;
      // @ts-expect-error: its output has a bigint
      const wrong: StandardSchemaV1<unknown, { energie: string }> = recordSchema;`,
  });
  symlinkSync(join(root, "node_modules/@standard-schema"), join(project, "node_modules/@standard-schema"), "junction");
  expect(await typeErrors(project, ["main.ts", "standard.ts"])).toBe("");
});
