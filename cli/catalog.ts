import type { Spec } from "gazflux/runtime";
import { specs as builtInSpecs } from "../generated/index.js";
import type { SpecChooser } from "../generator/cache.js";
import { listSpecFiles } from "../generator/load/spec-files.js";
import type { SpecOutline } from "../generator/spec-outlines.js";
import { findSpec, requireSpec } from "../runtime/internal.js";
import type { FluxPath } from "../toolkit/flux-paths.js";
import { requireFolder } from "./options.js";
import { endProgress, startSteps } from "./progress.js";

/** What a command will read or write, if it needs no other spec: some files, or the spec of this id. */
export type SpecUse = readonly FluxPath[] | string;

/** The built-in specs and those of `--spec`, which replace any of the same id. `as` must be one of them. */
export async function loadCatalog(
  { spec: folder, as }: { spec?: string | undefined; as?: string | undefined },
  use?: SpecUse,
): Promise<readonly Spec[]> {
  let own: readonly Spec[] = [];
  if (folder !== undefined && listSpecFiles(requireFolder(folder)).length > 0) {
    const { compileSpecFolder } = await import("../generator/cache.js");
    const choose = use === undefined ? undefined : chooserFor(as ?? use);
    const named = typeof use === "string" ? use : as;
    const essential = named === undefined ? undefined : essentialFor(named, use === undefined);
    const compiling = compileSpecFolder(folder, { choose, essential, onStep: startSteps() });
    own = (await import(await compiling.finally(endProgress))).specs;
  }
  const specs = [...own, ...builtInSpecs.filter(({ id }) => !findSpec(own, id))];
  if (as !== undefined) requireSpec(specs, as);
  return specs;
}

function chooserFor(use: SpecUse): SpecChooser {
  return async (specs) => {
    if (typeof use !== "string") return (await import("./needed-specs.js")).specsNeededBy(use, specs);
    // The message for an unknown id lists them all.
    return specs.some(({ id }) => id === use) ? [use] : undefined;
  };
}

/** A command that sets files against one another also depends on the other versions of their flux. */
function essentialFor(id: string, needsVersions: boolean): (specs: readonly SpecOutline[]) => string[] | undefined {
  return (specs) => {
    const named = specs.find((spec) => spec.id === id);
    const isVersion = ({ flux }: SpecOutline): boolean => needsVersions && flux !== undefined && flux === named?.flux;
    return named && specs.filter((spec) => spec === named || isVersion(spec)).map((spec) => spec.id);
  };
}
