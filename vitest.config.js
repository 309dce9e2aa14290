import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const source = (path) => fileURLToPath(new URL(path, import.meta.url));

// `npm test` needs nothing installed. These need a browser, and the servers that .ci/check-servers provides.
const SUITES = {
  "test:browser": ["test/**/*.browser.js"],
  "test:servers": ["test/**/*.servers.js", "test/toolkit/load/*.test.js"],
};
const suite = process.env.npm_lifecycle_event;

export default defineConfig({
  resolve: {
    alias: [
      { find: /^gazflux$/, replacement: source("generated/index.ts") },
      { find: "gazflux/runtime/common", replacement: source("runtime/common.ts") },
      { find: "gazflux/runtime", replacement: source("runtime/index.ts") },
      { find: /^gazflux\/(node|tools)$/, replacement: `${source("runtime")}/$1.ts` },
      {
        find: /^gazflux\/(sample|audit|pull|load|report|workbook|anonymize)$/,
        replacement: `${source("toolkit")}/$1/index.ts`,
      },
      { find: /^gazflux\/(.*)$/, replacement: `${source("generated")}/$1.ts` },
    ],
  },
  test: {
    include: SUITES[suite] ?? ["test/**/*.test.js"],
    // Those tests share one database.
    fileParallelism: suite !== "test:servers",
    testTimeout: 120_000,
    hookTimeout: 120_000,
    maxConcurrency: 2,
  },
});
