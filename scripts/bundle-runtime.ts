// The last step of the build: from dist/runtime, the few files that `generate --package` copies as its runtime.

import { copyFileSync, readFileSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { Extractor, ExtractorConfig } from "@microsoft/api-extractor";
import { build } from "rolldown";

const OUT = "dist/package-runtime";
const ZIP_LIBRARY = /^@zip\.js\//;

// Rolldown keeps each `const` a constant, which the cursor's speed rests on; esbuild would make it a `var`.
for (const format of ["esm", "commonjs"] as const) {
  await build({
    input: {
      "runtime/index": "dist/runtime/index.js",
      "runtime/common": "dist/runtime/common.js",
      node: "dist/runtime/node.js",
    },
    external: [ZIP_LIBRARY, /^node:/],
    platform: "neutral",
    preserveEntrySignatures: "allow-extension",
    output: {
      dir: `${OUT}/${format}`,
      format,
      chunkFileNames: "runtime/[name].js",
      minifyInternalExports: false,
      esModule: true,
      // The ZIP library has only whole builds as CommonJS, and Jest has no `import()` without a flag.
      paths: (id) => (format === "commonjs" && ZIP_LIBRARY.test(id) ? "@zip.js/zip.js/index-native.cjs" : id),
      dynamicImportInCjs: false,
    },
  });
}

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
