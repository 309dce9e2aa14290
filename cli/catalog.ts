import type { Spec } from "gazflux/runtime";
import { findSpec, requireSpec } from "gazflux/tools";
import { specs as builtInSpecs } from "../generated/index.js";
import { listSpecFiles } from "../generator/load/spec-files.js";
import { requireFolder } from "./options.js";

/** The built-in specs and those of `--spec`, which replace any of the same id. `as` must be one of them. */
export async function loadCatalog({
  spec: folder,
  as,
}: {
  spec?: string | undefined;
  as?: string | undefined;
}): Promise<readonly Spec[]> {
  let own: readonly Spec[] = [];
  if (folder !== undefined && listSpecFiles(requireFolder(folder)).length > 0) {
    const { compileSpecFolder } = await import("../generator/cache.js");
    own = (await import(await compileSpecFolder(folder))).specs;
  }
  const specs = [...own, ...builtInSpecs.filter(({ id }) => !findSpec(own, id))];
  if (as !== undefined) requireSpec(specs, as);
  return specs;
}
