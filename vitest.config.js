import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const source = (path) => fileURLToPath(new URL(path, import.meta.url));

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
    // `npm test` needs no browser: `npm run test:browser` runs those.
    include: [process.env.npm_lifecycle_event === "test:browser" ? "test/**/*.browser.js" : "test/**/*.test.js"],
    testTimeout: 120_000,
    hookTimeout: 120_000,
    maxConcurrency: 2,
  },
});
