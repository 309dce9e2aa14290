// A package that is ready to publish: the generated code as JavaScript, with its own copy of the runtime.

import { readdirSync, readFileSync } from "node:fs";
import { join, sep } from "node:path";
import { type Files, MARK } from "../output.js";
import { packageRoot } from "../package-files.js";
import type { Placement } from "../place/place.js";
import type { OnStep } from "../steps.js";
import { relativePath } from "./module.js";
import { render } from "./template.js";
import { emitTypeScript, type ModuleFormat, toDeclarations, toJavaScript } from "./typescript.js";

export interface PackageOptions {
  name: string;
  version: string;
  format: ModuleFormat;
}

export function emitPackage(placement: Placement, { name, version, format }: PackageOptions, onStep?: OnStep): Files {
  const specs = placement.index.specs.flatMap(({ plan }) => plan.spec ?? []);
  const fluxes = placement.fluxes.map(({ id, newest }) => ({ id, flux: newest.spec.match?.flux }));
  const ids = [...fluxes, ...specs].map(({ id }) => id);
  const sources = emitTypeScript(placement, (entry, id) => relativePath(id, `runtime/${entry}`), onStep);
  const { engines } = JSON.parse(readFileSync(join(packageRoot, "package.json"), "utf8"));
  const manifest = {
    name,
    description: `${MARK}: typed readers and writers for flux files`,
    version,
    type: format === "esm" ? "module" : "commonjs",
    sideEffects: false,
    engines,
    // For tools that do not read `exports`. They find each other entry as a file of the same name.
    main: "./index.js",
    types: "./index.d.ts",
    exports: {
      ".": "./index.js",
      "./node": "./node.js",
      ...Object.fromEntries(ids.sort().map((id) => [`./${id}`, `./${id}.js`])),
      "./*.sql": "./*.sql",
      "./*.schema.json": "./*.schema.json",
      "./package.json": "./package.json",
    },
    files: ["**/*.js", "**/*.d.ts", "**/*.sql", "**/*.schema.json", "docs"],
  };
  return new Map([
    ...toJavaScript(sources, format, onStep),
    ...toDeclarations(sources, onStep),
    ...bundledRuntime(format),
    ...bundledRuntime("types"),
    ["package.json", `${JSON.stringify(manifest, null, 2)}\n`],
    [
      "README.md",
      render("package-readme.md", {
        name,
        fluxes,
        specs,
        first: fluxes[0] ?? specs[0],
        isCommonJs: format === "commonjs",
      }),
    ],
  ]);
}

/** Made when gazflux is built, so the same whatever the specs. */
function bundledRuntime(part: ModuleFormat | "types"): Files {
  const folder = join(packageRoot, "dist", "package-runtime", part);
  const paths = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((path) => /\.[jt]s$/.test(path));
  const copyOf = (path: string): string =>
    `// ${MARK}: a copy of its runtime.\n${readFileSync(join(folder, path), "utf8")}`;
  return new Map(paths.sort().map((path) => [path.replaceAll(sep, "/"), copyOf(path)]));
}
