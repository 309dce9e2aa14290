// Each command is given a heap that is smaller than its input or its output.

import { decode, toJson } from "gazflux";
import { expect, test } from "vitest";
import { folderWith } from "../support/files.js";
import { edited, NOTF_LINE, notf, REJJ_LINE, rejj, zip } from "../support/fluxes.js";
import { spawnGazflux } from "../support/run.js";

const env = { NODE_OPTIONS: "--max-old-space-size=32" };
const BAD_LINE = edited(NOTF_LINE, { 5: "20240231" });

test("memory stays flat over many faulty lines", async () => {
  const input = notf(Array(300_000).fill(BAD_LINE));
  const { stdout } = await spawnGazflux(["validate", "-"], { input, env });
  expect(stdout).toContain("300,000 withheld");
});

test("memory stays flat over a document that is larger than the heap", async () => {
  const flux = rejj(Array(25_000).fill(REJJ_LINE));
  const { stdout } = await spawnGazflux(["encode", "-"], { input: toJson(await decode(flux)), env });
  expect(stdout === flux).toBe(true);
});

test.each([
  ["json", (text) => JSON.parse(text).files.flatMap(({ diagnostics }) => diagnostics).length],
  ["html", (text) => text.split("<mark>").length - 1],
])("a report in %s is not held in memory", async (format, countFaults) => {
  const faulty = notf(Array(1000).fill(edited(NOTF_LINE, { 5: "x" })));
  const input = zip(Array.from({ length: 80 }, (_, index) => [`${index}.csv`, faulty]));
  expect(countFaults((await spawnGazflux(["validate", "-", "--format", format], { input, env })).stdout)).toBe(80_000);
});

test("the memory of --current follows the keys, not the lines", async () => {
  const input = rejj(Array(150_000).fill(REJJ_LINE));
  const { stdout } = await spawnGazflux(["decode", "-", "--current"], { input, env });
  expect(stdout.trim().split("\n")).toHaveLength(1);
});

// Its columns are bytes outside the heap, so the whole process is measured.
test.each(["all.parquet", "tables/"])("Parquet into %s takes no more memory for five times the rows", async (out) => {
  const peakOf = async (length) => {
    const input = notf(Array.from({ length }, (_, index) => edited(NOTF_LINE, { 1: `P${index}`, 4: `P${index}G` })));
    const cwd = folderWith({
      "flux.csv": input,
      "peak.cjs": 'process.on("exit", () => console.log(String(process.resourceUsage().maxRSS / 1024)));',
    });
    const args = ["decode", "flux.csv", "--format", "parquet", "--out", out];
    const { status, stdout } = await spawnGazflux(args, { cwd, env: { NODE_OPTIONS: "--require ./peak.cjs" } });
    expect(status).toBe(0);
    return Number(stdout.trim().split("\n").at(-1));
  };
  expect((await peakOf(2_000_000)) - (await peakOf(400_000))).toBeLessThan(30);
});
