import { mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

/** One folder for all that a run of the tests writes. It is removed at the end. */
export function setup(project) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "gazflux-test-")));
  project.provide("temporaryRoot", folder);
  return () => rmSync(folder, { recursive: true, force: true });
}
