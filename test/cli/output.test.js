// No failure to write, and no closed pipe, ends in a good status.

import { existsSync, linkSync, readdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { folderWith, read } from "../support/files.js";
import { edited, NOTF_LINE, notf } from "../support/fluxes.js";
import { gazflux, shell } from "../support/run.js";

const BAD_LINE = edited(NOTF_LINE, { 5: "20240231" });
const files = {
  "a.csv": notf(Array(40).fill(NOTF_LINE)),
  "bad.csv": notf([...Array(20_000).fill(NOTF_LINE), BAD_LINE]),
};

describe.skipIf(process.platform === "win32")("in a shell", () => {
  test.each([
    ["gazflux decode a.csv > out", "the output cannot be written: file too large"],
    ["gazflux sample stbg/rejj/01-3 --records 40 > out", "the output cannot be written: file too large"],
    ["gazflux decode a.csv --out kept", "kept cannot be written: file too large"],
    ...(existsSync("/dev/full") ? [["gazflux validate a.csv > /dev/full", "no space left"]] : []),
  ])("%s, with no room, is exit 2", async (line, message) => {
    const cwd = folderWith(files);
    expect(await shell(`ulimit -f 4; ${line}`, { cwd })).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(message),
    });
    expect(readdirSync(cwd).filter((name) => name !== "out")).toEqual(["a.csv", "bad.csv"]);
  });

  test.each([
    ["gazflux validate a.csv a.csv", 0],
    ["gazflux validate a.csv bad.csv", 1],
    ["gazflux decode bad.csv", 1],
    ["gazflux show bad.csv", 1],
    ["gazflux sample stbg/notf/01-0 --records 1000000000", 0],
    [`(head -2 a.csv; yes '${NOTF_LINE}'; true) | gazflux decode -`, 2],
  ])("%s, into a closed pipe, is exit %i", async (line, status) => {
    expect((await shell(`set -o pipefail; ${line} | true`, { cwd: folderWith(files) })).status).toBe(status);
  });

  test.each(["gazflux decode a.csv --rejects out > out", "gazflux decode - --out a.csv < a.csv"])(
    "%s is refused",
    async (line) => {
      const cwd = folderWith(files);
      expect((await shell(line, { cwd })).status).toBe(2);
      expect(read(cwd, "a.csv")).toBe(files["a.csv"]);
    },
  );

  test("a descriptor that the shell opened is added to", async () => {
    const cwd = folderWith({ ...files, log: "before\n" });
    await shell("gazflux decode bad.csv --out /dev/null --rejects /dev/fd/3 3>> log", { cwd });
    expect(read(cwd, "log")).toBe(`before\n${BAD_LINE}\n`);
  });
});

test.each([
  ["a link", symlinkSync, { out: "before" }],
  ["a link to nothing yet", symlinkSync, {}],
  ["a hard link", linkSync, { out: "before" }],
])("--rejects as %s to --out is refused", async (_, link, existing) => {
  const cwd = folderWith({ ...files, ...existing });
  link(join(cwd, "out"), join(cwd, "link"));
  expect(await gazflux("decode a.csv --out out --rejects link".split(" "), { cwd })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("a file of its own"),
  });
  expect(existsSync(join(cwd, "out")) ? read(cwd, "out") : undefined).toBe(existing.out);
});
