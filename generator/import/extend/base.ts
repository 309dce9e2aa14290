import { loadMerged } from "../../load/load-specs.js";
import type { MergedSpec } from "../../load/schema.js";
import { listSpecFiles, readSpecFolder, type SpecText } from "../../load/spec-files.js";
import { suggest } from "../../load/suggest.js";
import { builtInSpecFolder } from "../../package-files.js";

/** The spec that an import extends. */
export interface Base {
  id: string;
  spec: MergedSpec;
  /** The user's files that it is made of. */
  ownFiles: SpecText[];
}

/** Among the specs of the folder, then among the built-in ones. */
export function findBase(id: string, folder: string | undefined): Base {
  const own = folder === undefined ? [] : readSpecFolder(folder);
  const merged = loadMerged(id, own);
  if (merged) return { id, spec: merged.spec, ownFiles: own.filter((file) => merged.ids.includes(file.id)) };
  const ids = [...own, ...listSpecFiles(builtInSpecFolder)].map((file) => file.id);
  throw new RangeError(
    `there is no spec "${id}" to extend; ${suggest(id, [...new Set(ids)])}${folder === undefined ? " (your own need --spec)" : ""}`,
  );
}
