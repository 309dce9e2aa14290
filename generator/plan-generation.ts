import { existsSync, readFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { configJsonSchema } from "./config/config-schema.js";
import { emitGitAttributes, GIT_ATTRIBUTES } from "./emit/git-attributes.js";
import { emitJsonSchema } from "./emit/json-schema.js";
import { emitPackage } from "./emit/package.js";
import { emitReferencePage } from "./emit/reference-page.js";
import { emitSql, tableIdsOf } from "./emit/sql.js";
import { emitTypeScript, type ModuleFormat } from "./emit/typescript.js";
import { GeneratorError } from "./errors.js";
import { loadSpecs } from "./load/load-specs.js";
import { specJsonSchema } from "./load/schema.js";
import { listSpecFiles } from "./load/spec-files.js";
import type { SpecModel } from "./model.js";
import { type Changes, type Files, isForeign, MARK, planChanges } from "./output.js";
import { type MadeWith, pathFrom, refuseOtherOptions } from "./output-options.js";
import { builtInSpecFolder, packageRoot } from "./package-files.js";
import { filesToReview, type Placement, place } from "./place/place.js";
import { mapInSteps, type OnStep } from "./steps.js";

export interface OutputOptions {
  /** The folder of specs. Without it, the built-in ones. */
  spec?: string | undefined;
  out: string;
  /** Add the built-in specs, as those of the folder patch them. */
  withBuiltIns?: boolean | undefined;
  /** The name of a package to emit in place of TypeScript sources. */
  package?: string | undefined;
  /** That package's kind of modules. Default: `esm`. */
  module?: ModuleFormat | undefined;
  /** Replace output that was made with other options. */
  force?: boolean | undefined;
  /** Told of each stage of the work, with the share of it that is done, to show progress. */
  onStep?: OnStep | undefined;
}

/** What it would take to bring the output up to date. Nothing is written. */
export function planGeneration(options: OutputOptions): { specs: SpecModel[]; changes: Changes } {
  const { spec: folder, out } = options;
  const specs = loadWanted(options);
  const madeWith = describeRun(options, specs);
  if (!options.force) refuseOtherOptions(out, madeWith);
  const placement = place(specs, [...specs, ...builtInVersionsOf(specs, options)]);
  const code = specs.length === 0 ? new Map<string, string>() : emitCode(placement, options);
  const pages: Files = new Map(
    mapInSteps(placement.index.specs, "writing pages", options.onStep, ({ plan: { spec, symbols } }) =>
      spec ? [[`${spec.id}.md`, emitReferencePage(spec, symbols)] as const] : [],
    ).flat(),
  );
  const ids = [...specs.flatMap(tableIdsOf), ...listSpecFiles(builtInSpecFolder).map(({ id }) => id)];
  for (const spec of specs)
    code.set(`${spec.id}.sql`, emitSql(spec, ids)).set(`${spec.id}.schema.json`, emitJsonSchema(spec));

  const folders = new Map([[out, code]]);
  if (resolve(out) === join(packageRoot, "generated")) {
    // gazflux's own output: the pages belong to its manual, and the editors' schemas are shipped with it.
    folders.set(join(out, "..", "docs", "specs"), pages);
    for (const [name, schema] of Object.entries({ spec: specJsonSchema(), config: configJsonSchema() }))
      code.set(
        `${name}.schema.json`,
        `${JSON.stringify({ $comment: `${MARK} from its loader's checks.`, ...schema }, null, 2)}\n`,
      );
  } else {
    for (const [path, page] of pages) code.set(`docs/${path}`, page);
  }
  // The user's own attributes are left alone.
  if (specs.length > 0 && !isForeign(join(out, GIT_ATTRIBUTES)))
    code.set(GIT_ATTRIBUTES, emitGitAttributes([...code.keys()], filesToReview(placement)));
  const changes = planChanges(folders, madeWith);
  // With no spec left, a run is only useful to remove the previous run's output.
  if (specs.length === 0 && changes.remove.length === 0)
    throw new GeneratorError([
      `${folder}: no spec with a body here; add a .yaml file, or make one with gazflux import`,
    ]);
  return { specs, changes };
}

function loadWanted({ spec: folder, withBuiltIns, onStep }: OutputOptions): SpecModel[] {
  if (folder === undefined) return loadSpecs();
  return loadSpecs(listSpecFiles(folder), (_id, builtIn) => withBuiltIns || !builtIn, { onStep });
}

/**
 * The built-in versions of the user's fluxes, where they are not generated anyway: a flux's module reads them too.
 * If a patch leaves one of them faulty there are none, since the user did not ask for them.
 */
function builtInVersionsOf(specs: readonly SpecModel[], { spec: folder }: OutputOptions): SpecModel[] {
  const isVersion = (id: string): boolean =>
    specs.every((spec) => spec.id !== id) && specs.some((spec) => spec.match && dirname(spec.id) === dirname(id));
  if (folder === undefined || !listSpecFiles(builtInSpecFolder).some(({ id }) => isVersion(id))) return [];
  try {
    return loadSpecs(listSpecFiles(folder), isVersion);
  } catch (error) {
    if (!(error instanceof GeneratorError)) throw error;
    return [];
  }
}

function describeRun(options: OutputOptions, specs: readonly SpecModel[]): MadeWith {
  const { spec: folder, out, package: name, module = "esm" } = options;
  return {
    spec: folder && pathFrom(out, folder),
    ownSpecs: specs.filter(({ origin }) => origin === "own").map(({ id }) => id),
    withBuiltIns: options.withBuiltIns || folder === undefined,
    package: name,
    module: name && module,
  };
}

function emitCode(
  placement: Placement,
  { spec: folder, out, package: name, module: format = "esm", onStep }: OutputOptions,
): Files {
  const ids = [...placement.modules.flatMap(({ spec }) => spec ?? []), ...placement.fluxes].map(({ id }) => id);
  // In a package, such a name is a problem only if the file is indeed another module's declarations.
  const misleading = ids.filter((id) =>
    name ? ids.includes(id.replace(/\.d$/, "")) && id.endsWith(".d") : /\.d(\.[^/]*)?$/.test(id),
  );
  if (misleading.length > 0)
    throw new GeneratorError(
      misleading.map(
        (id) =>
          `${join(folder ?? "", id)}.yaml: TypeScript would take ${id}.ts for a declaration file; rename the spec`,
      ),
    );
  return name
    ? emitPackage(placement, { name, version: packageVersion(out), format }, onStep)
    : emitTypeScript(placement, undefined, onStep);
}

/** The user raises the version, so it is kept from run to run. */
function packageVersion(out: string): string {
  const path = join(out, "package.json");
  return (existsSync(path) && /"version": "([^"]+)"/.exec(readFileSync(path, "utf8"))?.[1]) || "1.0.0";
}
