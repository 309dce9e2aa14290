import { expect, test } from "vitest";
import { projectWith, read, root } from "../support/files.js";
import { typeErrors } from "../support/run.js";

test("a wrong code, a missing field and an unchecked null are compile errors", async () => {
  expect(await typeErrors(projectWith({ "main.ts": read(root, "test/fixtures/consumer.ts") }), ["main.ts"])).toBe("");
});
