// npm run inspector [-- PORT]: generates a package, bundles the page on it into build/site, and serves that.

import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { context } from "esbuild";

const here = (path: string): string => fileURLToPath(new URL(path, import.meta.url));

execFileSync(
  process.execPath,
  [here("../../dist/cli/main.js"), "generate", "--package", "fluxes", "--out", here("build/fluxes")],
  { stdio: "inherit" },
);

const bundler = await context({
  entryPoints: ["index.html", "page.css", "page.ts", "worker.ts"].map(here),
  // The generated package has the library of gazflux itself, and none of its generator.
  alias: { gazflux: here("build/fluxes/index.js") },
  loader: { ".html": "copy" },
  outdir: here("build/site"),
  bundle: true,
  splitting: true,
  minify: true,
  format: "esm",
});
await bundler.rebuild();
const { port } = await bundler.serve({
  host: "127.0.0.1",
  port: Number(process.argv[2] ?? 8000),
  servedir: here("build/site"),
});
console.log(`http://127.0.0.1:${port}/`);
