import { existsSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { emitJsonSchema } from "./emit/json-schema.js";
import { emitPackage } from "./emit/package.js";
import { emitReferencePage } from "./emit/reference-page.js";
import { emitSql } from "./emit/sql.js";
import { emitTypeScript } from "./emit/typescript.js";
import { GeneratorError } from "./errors.js";
import { loadSpecs } from "./load/load-specs.js";
import { specJsonSchema } from "./load/schema.js";
import { listSpecFiles } from "./load/spec-files.js";
import type { SpecModel } from "./model.js";
import { type Changes, type Files, MARK, planChanges } from "./output.js";
import { builtInSpecFolder, packageRoot } from "./package-files.js";
import { place } from "./place/place.js";

export interface GenerateOptions {
  /** Without it, the built-in specs. */
  spec: string | undefined;
  out: string;
  /** The name of a package to emit in place of TypeScript sources. */
  package?: string | undefined;
}

/** What it would take to bring the output up to date. Nothing is written. */
export function planGeneration({ spec: folder, out, package: packageName }: GenerateOptions): {
  specs: SpecModel[];
  changes: Changes;
} {
  const specs = folder === undefined ? loadSpecs() : loadSpecs(listSpecFiles(folder), (_id, builtIn) => !builtIn);
  const placement = place(specs);
  const code =
    specs.length === 0
      ? new Map<string, string>()
      : packageName
        ? emitPackage(placement, packageName, packageVersion(out))
        : emitTypeScript(placement);
  const pages: Files = new Map(
    placement.modules.flatMap(({ spec, symbols }) =>
      spec ? [[`${spec.id}.md`, emitReferencePage(spec, symbols)]] : [],
    ),
  );
  const ids = [...specs, ...listSpecFiles(builtInSpecFolder)].map(({ id }) => id);
  for (const spec of specs)
    code.set(`${spec.id}.sql`, emitSql(spec, ids)).set(`${spec.id}.schema.json`, emitJsonSchema(spec));

  const folders = new Map([[out, code]]);
  if (resolve(out) === join(packageRoot, "generated")) {
    // gazflux's own output: the pages belong to its manual, and the editors' schema is shipped with it.
    folders.set(join(out, "..", "docs", "specs"), pages);
    code.set(
      "spec.schema.json",
      `${JSON.stringify({ $comment: `${MARK} from its loader's checks.`, ...specJsonSchema() }, null, 2)}\n`,
    );
  } else {
    for (const [path, page] of pages) code.set(`docs/${path}`, page);
  }
  const changes = planChanges(folders);
  // With no spec left, a run is of use only to remove the last one's output.
  if (specs.length === 0 && changes.remove.length === 0)
    throw new GeneratorError([
      `${folder}: no spec with a body here; add a .yaml file, or make one with gazflux import`,
    ]);
  return { specs, changes };
}

/** The user's to raise, and so kept from run to run. */
function packageVersion(out: string): string {
  const path = join(out, "package.json");
  return (existsSync(path) && /"version": "([^"]+)"/.exec(readFileSync(path, "utf8"))?.[1]) || "1.0.0";
}
