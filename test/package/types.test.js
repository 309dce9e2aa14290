import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { generate } from "../../generator/generate.ts";
import { projectWith, read, root } from "../support/files.js";
import { invoicesFolder } from "../support/invoices.js";
import { typeErrors } from "../support/run.js";

test("a wrong code, a missing field and an unchecked null are compile errors, record types narrow, and recordSchema is a Standard Schema", async () => {
  const project = projectWith({
    "main.ts": read(root, "test/fixtures/consumer.ts"),
    "record-types.ts": read(root, "test/fixtures/record-types.ts"),
    "repeats.ts": read(root, "test/fixtures/repeats.ts"),
    "standard.ts": `import type { StandardSchemaV1 } from "@standard-schema/spec";
      import { recordSchema } from "gazflux/stbg/rejj/01-3";
      const schema: StandardSchemaV1<{ energie: string }, { energie: bigint }> = recordSchema;
      // @ts-expect-error: its output has a bigint
      const wrong: StandardSchemaV1<unknown, { energie: string }> = recordSchema;`,
  });
  symlinkSync(join(root, "node_modules/@standard-schema"), join(project, "node_modules/@standard-schema"), "junction");
  generate({
    spec: join(root, "test/cases/layouts/specs/payments"),
    out: join(project, "generated"),
    withBuiltIns: true,
  });
  generate({ spec: invoicesFolder, out: join(project, "invoices") });
  expect(await typeErrors(project, ["main.ts", "standard.ts", "record-types.ts", "repeats.ts"])).toBe("");
});
