// A package that is ready to publish: the generated code as JavaScript, with its own copy of the runtime.

import { readdirSync, readFileSync } from "node:fs";
import { join, sep } from "node:path";
import { type Files, MARK } from "../output.js";
import { packageRoot } from "../package-files.js";
import type { Placement } from "../place/place.js";
import { relativePath } from "./module.js";
import { render } from "./template.js";
import { emitTypeScript, toDeclarations, toJavaScript } from "./typescript.js";

const ZIP_LIBRARY = "@zip.js/zip.js";

export function emitPackage(placement: Placement, name: string, version: string): Files {
  const specs = placement.modules.flatMap(({ spec }) => spec ?? []);
  const sources = emitTypeScript(placement, (entry, id) => relativePath(id, `runtime/${entry}`));
  const { dependencies, engines } = JSON.parse(readFileSync(join(packageRoot, "package.json"), "utf8"));
  const manifest = {
    name,
    description: `${MARK}: typed readers and writers for flux files`,
    version,
    type: "module",
    sideEffects: false,
    engines,
    exports: {
      ".": "./index.js",
      "./node": "./runtime/node.js",
      ...Object.fromEntries(specs.map(({ id }) => [`./${id}`, `./${id}.js`])),
      "./*.sql": "./*.sql",
      "./*.schema.json": "./*.schema.json",
      "./package.json": "./package.json",
    },
    files: ["**/*.js", "**/*.d.ts", "**/*.sql", "**/*.schema.json", "docs"],
    dependencies: { [ZIP_LIBRARY]: dependencies[ZIP_LIBRARY] },
  };
  return new Map([
    ...toJavaScript(sources),
    ...toDeclarations(sources),
    ...copyOfRuntime(),
    ["package.json", `${JSON.stringify(manifest, null, 2)}\n`],
    ["README.md", render("package-readme.md", { name, specs, first: specs[0] })],
  ]);
}

function copyOfRuntime(): Files {
  const folder = join(packageRoot, "dist", "runtime");
  const paths = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((path) => /\.(js|d\.ts)$/.test(path));
  return new Map(
    paths
      .sort()
      .map((path) => [
        `runtime/${path.replaceAll(sep, "/")}`,
        `// ${MARK}: a copy of its runtime.\n${readFileSync(join(folder, path), "utf8")}`,
      ]),
  );
}
