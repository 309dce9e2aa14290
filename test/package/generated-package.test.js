import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { beforeAll, expect, test } from "vitest";
import { folderWith, read, readFolder, root, writeFiles } from "../support/files.js";
import { gazflux, run, typeErrors } from "../support/run.js";

const project = folderWith({
  "package.json": '{ "type": "module" }',
  "main.js": `import { decode } from "@acme/fluxes"; import { fromFile } from "@acme/fluxes/node";
    console.log((await decode(fromFile(process.argv[2]))).records.length);`,
  "typed.ts": `import { decode } from "@acme/fluxes/gdfd/notf/01-0";
    // @ts-expect-error: no such code
    (await decode("")).records[0]?.originePerte === "X";`,
  "one.js": 'export { decode } from "@acme/fluxes/gdfd/notf/01-0";',
});
const installed = join(project, "node_modules/@acme/fluxes");
const source = folderWith();

beforeAll(async () => {
  await gazflux(["generate", "--package", "@acme/fluxes", "--out", "."], { cwd: source });
  // With no registry: the one dependency is packed from the copy that is already here.
  const packed = await run(
    "npm",
    ["pack", "--silent", "--ignore-scripts", source, join(root, "node_modules/@zip.js/zip.js")],
    { cwd: project },
  );
  const { status, stderr } = await run(
    "npm",
    ["install", "--offline", "--ignore-scripts", ...packed.stdout.trim().split("\n")],
    { cwd: project },
  );
  if (status !== 0) throw new Error(stderr);
});

test("it installs with the ZIP library alone, and decodes", async () => {
  expect(Object.keys(JSON.parse(read(installed, "package.json")).dependencies)).toEqual(["@zip.js/zip.js"]);
  expect(
    await run(process.execPath, ["main.js", join(root, "test/cases/forms/stored.zip")], { cwd: project }),
  ).toMatchObject({ stdout: "3\n" });
});

test("it has its types", async () => {
  writeFiles(project, { "node_modules/@types/node/index.d.ts": "" });
  expect(await typeErrors(project, ["typed.ts"])).toBe("");
});

test("its version is the user's to raise", async () => {
  writeFiles(source, { "package.json": read(source, "package.json").replace("1.0.0", "1.2.0") });
  expect(
    (await gazflux(["generate", "--package", "@acme/fluxes", "--out", ".", "--check"], { cwd: source })).status,
  ).toBe(0);
});

test("a bundle of one decoder stays under 25 kB, and loads the ZIP code on demand", async () => {
  const { metafile, outputFiles } = await build({
    absWorkingDir: project,
    entryPoints: ["one.js"],
    outdir: "out",
    bundle: true,
    splitting: true,
    minify: true,
    format: "esm",
    write: false,
    metafile: true,
  });
  const eager = new Set(["out/one.js"]);
  for (const path of eager)
    for (const { kind, path: imported } of metafile.outputs[path].imports)
      if (kind === "import-statement") eager.add(imported);
  const code = [...eager].map((path) => outputFiles.find((file) => file.path === join(project, path)).text).join("");
  const sizes = {
    bundle: gzipSync(code).length,
    installed: Object.values(readFolder(installed)).reduce((total, text) => total + Buffer.byteLength(text), 0),
  };
  if (process.env.SIZES) console.log(sizes);
  expect(code).not.toMatch(/central directory|REJJ/i);
  expect(sizes.bundle).toBeLessThan(25_000);
});
