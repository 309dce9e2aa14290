// `gazflux/generate`: from specs to code, reference pages, SQL tables and JSON Schemas. Node only.

import { describeProblems } from "./errors.js";
import { warnOfInstalledCopy } from "./installed-copy.js";
import { PACKAGE_NAME } from "./names.js";
import { applyChanges } from "./output.js";
import { type OutputOptions, planGeneration } from "./plan-generation.js";

export { init } from "./config/init.js";
export { type Config, readConfig } from "./config/read-config.js";
export { diffAgainst } from "./diff/against-revision.js";
export type { Change } from "./diff/change.js";
export { GeneratorError } from "./errors.js";

export interface GenerateOptions extends OutputOptions {
  /** Change nothing, and only say what would change. */
  check?: boolean | undefined;
}

export interface GenerateResult {
  /** The ids of the specs. */
  specs: string[];
  /** The paths of the files that were out of date. */
  written: string[];
  removed: string[];
  /** What is probably a mistake in the specs or in how the package is installed, each as `file:line:column: warning: …`. */
  warnings: string[];
}

/** Brings the output up to date. Faults in the specs throw one `GeneratorError`, and leave it as it was. */
export function generate(options: GenerateOptions): GenerateResult {
  checkPackage(options);
  const { specs, changes } = planGeneration(options);
  if (!options.check) applyChanges(changes);
  return {
    specs: specs.map(({ id }) => id),
    written: [...changes.write.keys()],
    removed: changes.remove.map(({ path }) => path),
    warnings: [
      ...describeProblems(specs.flatMap(({ warnings }) => warnings)),
      ...(options.package ? warnOfInstalledCopy(options.package, options.out) : []),
    ],
  };
}

function checkPackage({ package: name, module }: GenerateOptions): void {
  if (name !== undefined && !PACKAGE_NAME.test(name))
    throw new RangeError(`"${name}" cannot name a package; use an npm name in lower case, such as @acme/fluxes`);
  if (module === undefined) return;
  if (module !== "esm" && module !== "commonjs")
    throw new RangeError(`module must be esm or commonjs, not "${module}"`);
  if (name === undefined)
    throw new RangeError(
      "only a package has a kind of module: sources are compiled by your own project; name the package",
    );
}
