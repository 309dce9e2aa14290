import { availableParallelism } from "node:os";
import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const source = (path) => fileURLToPath(new URL(path, import.meta.url));

// `npm test` is quick, and needs nothing installed. These need very large inputs, a browser, and the servers that
// .ci/check-servers provides.
const SUITES = {
  "test:size": ["test/**/*.size.js"],
  "test:browser": ["test/**/*.browser.js"],
  "test:servers": ["test/**/*.servers.js", "test/toolkit/load/*.test.js"],
};
const suite = process.env.npm_lifecycle_event;

export default defineConfig({
  resolve: {
    alias: [
      { find: /^gazflux$/, replacement: source("generated/index.ts") },
      { find: "gazflux/runtime/v4", replacement: source("runtime/common.ts") },
      { find: "gazflux/runtime", replacement: source("runtime/index.ts") },
      { find: "gazflux/node", replacement: source("runtime/node.ts") },
      {
        find: /^gazflux\/(tools|sample|audit|pull|load|report|workbook|parquet|anonymize)$/,
        replacement: `${source("toolkit")}/$1/index.ts`,
      },
      { find: /^gazflux\/(.*)$/, replacement: `${source("generated")}/$1.ts` },
    ],
  },
  test: {
    include: SUITES[suite] ?? ["test/**/*.test.js"],
    // The built command line is loaded by Node itself, as a user's would be.
    server: { deps: { external: [/\/dist\/cli\//] } },
    globalSetup: "test/support/temporary-root.js",
    // Vitest would leave one core idle. The tests of real servers share one database.
    maxWorkers: suite === "test:servers" ? 1 : availableParallelism(),
    // A worker loads each module once for all its files, so spies and stubs are undone before each test.
    isolate: suite in SUITES,
    restoreMocks: true,
    unstubEnvs: true,
    unstubGlobals: true,
    testTimeout: 120_000,
    hookTimeout: 120_000,
    maxConcurrency: 2,
  },
});
