// The last step of the build. The runtime becomes a few files: for gazflux itself, which then starts sooner, and for
// `generate --package` to copy.

import { copyFileSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { Extractor, ExtractorConfig } from "@microsoft/api-extractor";
import { build, type RenderedChunk } from "rolldown";

const OUT = "dist/package-runtime";
const NODE = /^node:/;
/** The parts of them that are used are copied in, so that a generated package has no dependency. */
const COPIED_LIBRARIES = ["@exodus/bytes", "@zip.js/zip.js"];
/** Shorter bytecode, of which V8 inlines more, and a smaller bundle. */
const INLINED_CONSTANTS = { inlineConst: { mode: "all" } } as const;

function licenceNotice({ moduleIds }: RenderedChunk): string {
  const included = COPIED_LIBRARIES.filter((name) => moduleIds.some((id) => id.replaceAll("\\", "/").includes(name)));
  const noticeOf = (name: string): string =>
    `/*! This file includes parts of ${name}.\n\n${readFileSync(`node_modules/${name}/LICENSE`, "utf8")}*/`;
  return included.map(noticeOf).join("\n");
}

// Rolldown keeps each `const` a constant, which the cursor's speed rests on; esbuild would make it a `var`.
for (const format of ["esm", "commonjs"] as const) {
  await build({
    input: {
      "runtime/index": "dist/runtime/index.js",
      "runtime/common": "dist/runtime/common.js",
      node: "dist/runtime/node.js",
    },
    external: NODE,
    // The ZIP library wants its own URL only to start workers, which are turned off.
    transform: { define: { "import.meta": "{}" } },
    platform: "neutral",
    optimization: INLINED_CONSTANTS,
    preserveEntrySignatures: "allow-extension",
    output: {
      dir: `${OUT}/${format}`,
      format,
      chunkFileNames: "runtime/[name].js",
      minifyInternalExports: false,
      esModule: true,
      banner: licenceNotice,
      // Jest has no `import()` without a flag.
      dynamicImportInCjs: false,
    },
  });
}

// The row writer's speed rests on inlined constants too, and every command starts by loading the tools.
const JOINED_FOLDERS = ["runtime", "toolkit/rows", "toolkit/tools"];
const entries = [
  ...["index", "common", "other-version", "node", "internal", "french"].map((name) => `runtime/${name}`),
  "toolkit/rows/index",
  "toolkit/tools/index",
];
const { output } = await build({
  input: Object.fromEntries(entries.map((name) => [name, `dist/${name}.js`])),
  // gazflux itself has the ZIP library anyway, for workbooks and guides.
  external: [NODE, /^@zip\.js\//],
  resolve: { alias: { "gazflux/runtime": resolve("dist/runtime/index.js") } },
  platform: "neutral",
  optimization: INLINED_CONSTANTS,
  preserveEntrySignatures: "strict",
  output: { chunkFileNames: "runtime/chunk-[name].js", minifyInternalExports: false, banner: licenceNotice },
  write: false,
});
for (const folder of JOINED_FOLDERS)
  for (const path of readdirSync(`dist/${folder}`, { recursive: true, encoding: "utf8" }))
    if (path.endsWith(".js")) rmSync(`dist/${folder}/${path}`);
for (const file of output) if (file.type === "chunk") writeFileSync(`dist/${file.fileName}`, file.code);

const { succeeded } = Extractor.invoke(
  ExtractorConfig.prepare({
    configObject: {
      projectFolder: resolve("."),
      mainEntryPointFilePath: resolve("dist/runtime/index.d.ts"),
      newlineKind: "lf",
      compiler: {
        overrideTsconfig: {
          compilerOptions: { target: "ES2022", module: "NodeNext", strict: true, types: [] },
          files: ["dist/runtime/index.d.ts"],
        },
      },
      dtsRollup: { enabled: true, untrimmedFilePath: resolve(OUT, "types/runtime/index.d.ts") },
    },
    configObjectFullPath: undefined,
    packageJsonFullPath: resolve("package.json"),
  }),
  {
    messageCallback(message) {
      if (message.logLevel === "info") message.handled = true;
    },
  },
);
if (!succeeded) throw new Error("the runtime's declarations could not be joined");

// These two take all their types from the index.
copyFileSync("dist/runtime/common.d.ts", `${OUT}/types/runtime/common.d.ts`);
writeFileSync(
  `${OUT}/types/node.d.ts`,
  readFileSync("dist/runtime/node.d.ts", "utf8").replace("./index.js", "./runtime/index.js"),
);
