import { readdirSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { beforeAll, expect, test } from "vitest";
import { generate } from "../../generator/generate.ts";
import { folderWith, read, readFolder, root, writeFiles } from "../support/files.js";
import { gazflux, run, typeErrors } from "../support/run.js";

const project = folderWith({
  "package.json": '{ "type": "module" }',
  "main.js": `import { decode } from "@acme/fluxes"; import { fromFile } from "@acme/fluxes/node";
    console.log((await decode(fromFile(process.argv[2]))).records.length);`,
  "typed.ts": `import { decode } from "@acme/fluxes/gdfd/notf/01-0";
    // @ts-expect-error: no such code
    (await decode("")).records[0]?.originePerte === "X";`,
  "one.js": 'export { decode } from "@acme/fluxes/gdfd/notf";',
});
const installed = join(project, "node_modules/@acme/fluxes");
const source = folderWith();

beforeAll(async () => {
  await gazflux(["generate", "--package", "@acme/fluxes", "--out", "."], { cwd: source });
  const packed = await run("npm", ["pack", "--silent", "--ignore-scripts", source], { cwd: project });
  const { status, stderr } = await run("npm", ["install", "--offline", "--ignore-scripts", packed.stdout.trim()], {
    cwd: project,
  });
  if (status !== 0) throw new Error(stderr);
});

test("it installs with no dependency, and decodes a ZIP", async () => {
  expect(readdirSync(join(project, "node_modules")).filter((name) => !name.startsWith("."))).toEqual(["@acme"]);
  expect(
    await run(process.execPath, ["main.js", join(root, "test/cases/forms/stored.zip")], { cwd: project }),
  ).toMatchObject({ stdout: "3\n" });
});

test.each(["@exodus/bytes", "@zip.js/zip.js"])(
  "it gives the licence of %s, which its runtime holds a copy of",
  (name) => {
    const runtime = Object.values(readFolder(join(installed, "runtime"))).join("");
    const words = (text) => text.split(/\s+/).join(" ");
    expect(words(runtime).includes(words(read(root, "node_modules", name, "LICENSE")))).toBe(true);
  },
);

test("generate warns that an installed copy is not updated", () => {
  const { warnings } = generate({ out: join(project, "fluxes"), package: "@acme/fluxes" });
  expect(warnings).toEqual([expect.stringMatching(/warning: your program imports this copy.*@acme\/fluxes@link:/)]);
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

test("its runtime is a few files, which no spec changes", () => {
  const out = folderWith();
  generate({ spec: join(root, "examples/table/spec"), out, package: "other" });
  const runtime = readFolder(join(out, "runtime"));
  expect(runtime).toEqual(readFolder(join(source, "runtime")));
  expect(Object.keys(runtime).length).toBeLessThan(10);
});

// .ci/check-packages tries this one under Jest, and under older compilers.
test("as CommonJS, it is required with no help from ES modules, and loads French only when asked", async () => {
  const out = join(project, "node_modules/fluxes-cjs");
  generate({ out, package: "fluxes-cjs", module: "commonjs" });
  const script = `const { decode, encode } = require("fluxes-cjs/gdfd/notf/01-0");
    decode(require("fluxes-cjs/node").fromFile(process.argv[1])).then((document) => encode(document, { zip: true }))
      .then(require("fluxes-cjs").decode).then(({ records }) => console.log(records.length))
      .then(() => console.log(Object.keys(require.cache).some((path) => path.includes("french"))))
      .then(() => decode("", { lang: "fr" })).catch(({ message }) => console.log(message));`;
  const args = [
    "--no-experimental-require-module",
    "--input-type=commonjs",
    "-e",
    script,
    join(root, "test/cases/forms/stored.zip"),
  ];
  expect(await run(process.execPath, args, { cwd: project })).toMatchObject({
    stdout: "3\nfalse\nle fichier est vide [unknown-flux]\n",
    stderr: "",
  });
});

test.each([
  [{ package: "Fluxes" }, /npm name/],
  [{ package: "fluxes", module: "amd" }, /esm or commonjs/],
  [{ module: "commonjs" }, /only a package/],
])("%o is refused", (options, message) => {
  expect(() => generate({ out: folderWith(), ...options })).toThrow(message);
});

test("a bundle of one decoder holds no other spec, no sample hint, no encoder, no fixed width and no groups, and loads French and the ZIP code on demand", async () => {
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
  const texts = [read(installed, "gdfd/notf/01-0.samples.js"), read(installed, "gdfd/notf/01-0.tables.js"), code];
  expect(texts.map((text) => text.includes("du portail"))).toEqual([true, false, false]);
  const inFrench = (text) => text.includes("champ est obligatoire");
  expect([outputFiles.some(({ text }) => inFrench(text)), inFrench(code)]).toEqual([true, false]);
  // A property that only fixed width has, and one that only groups have.
  for (const word of ["mayEndAt", "unknownInARow"])
    expect([read(installed, "runtime/index.js"), code].map((text) => text.includes(word))).toEqual([true, false]);
  // An option that only the encoder has.
  expect([read(installed, "runtime/index.js"), code].map((text) => text.includes("lineEnd must be"))).toEqual([
    true,
    false,
  ]);
});
