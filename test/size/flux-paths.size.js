// The folder is simulated, since making this many files takes a minute on some disks.

import { basename, join } from "node:path";
import { expect, test, vi } from "vitest";
import { listFluxPaths } from "../../toolkit/flux-paths.ts";

vi.mock("node:fs", () => ({
  realpathSync: (path) => path,
  readdirSync: (path) =>
    path === "received" ? ["2025"] : Array.from({ length: 130_000 }, (_, index) => `${1_130_000 - index}.zip`),
  statSync: (path) => ({ size: 1, isFile: () => path.endsWith(".zip"), isDirectory: () => !path.endsWith(".zip") }),
}));

test("a subfolder of 130,000 files is listed whole, in name order", () => {
  const files = listFluxPaths("received");
  expect(files).toHaveLength(130_000);
  expect(files[0].path).toBe(join("received", "2025", "1000001.zip"));
  expect(basename(files.at(-1).path)).toBe("1130000.zip");
});
