import { expect } from "vitest";
import { folderWith, read } from "./files.js";
import { gazflux } from "./run.js";

/** Fits the spec `t` to these files with --write. `others` are more files of the project. */
export async function fitted(source, files, { others = {}, flags = [], id = "t" } = {}) {
  const samples = Object.fromEntries([files].flat().map((text, index) => [`sample${index || ""}.txt`, text]));
  const cwd = folderWith({ "spec/.keep": "", ...(source && { [`spec/${id}.yaml`]: source }), ...samples, ...others });
  const run = (...args) => gazflux([...args, "--spec", "spec"], { cwd });
  const { status, stdout, stderr } = await run(
    "fit",
    id,
    ...Object.keys(samples),
    "--write",
    "--format",
    "json",
    ...flags,
  );
  expect(stderr).toBe("");
  const { entries, before, after } = JSON.parse(stdout);
  const yaml = source || entries.some(({ kind }) => kind === "edit") ? read(cwd, `spec/${id}.yaml`) : undefined;
  const causes = (kind) =>
    entries.filter((entry) => entry.kind === kind).map(({ subject, cause }) => `${subject}: ${cause}`);
  const records = async (text = samples["sample.txt"]) => {
    const decoded = await gazflux(["decode", "-", "--spec", "spec", "--as", id, "--skip-invalid"], {
      cwd,
      input: text,
    });
    return decoded.stdout.split("\n").filter(Boolean).map(JSON.parse);
  };
  return { status, entries, before, after, yaml, causes, records, run };
}

/** A file of `count` lines, each made from its index. */
export function linesOf(count, lineAt) {
  return `${Array.from({ length: count }, (_, index) => lineAt(index)).join("\n")}\n`;
}

export const cycle =
  (...texts) =>
  (index) =>
    texts[index % texts.length];
