// npm run inspector [-- PORT]: bundles the page into build/site, and serves that.

import { fileURLToPath } from "node:url";
import { context } from "esbuild";

const here = (path: string): string => fileURLToPath(new URL(path, import.meta.url));

const bundler = await context({
  entryPoints: ["index.html", "page.css", "page.ts", "worker.ts"].map(here),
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
