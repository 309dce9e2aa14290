// All that reading needs of this folder for a body that has a structure. It is reached only through the spec.

import type { RuntimePart } from "../tables/layout.js";
import { typeFinderOf } from "./selectors.js";
import { StructureChecks } from "./structure-checks.js";

export interface StructurePart extends RuntimePart {
  typeFinderOf: typeof typeFinderOf;
  StructureChecks: typeof StructureChecks;
}

const part: StructurePart = { name: "structure", typeFinderOf, StructureChecks };

/** Record types, groups, totals, and the other checks that span records. */
export const structure: RuntimePart = part;
