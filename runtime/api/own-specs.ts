// A generated package has its own copy of the runtime, and its specs name parts of that copy. Two copies cannot share
// the reading of a file, so such a spec is given our parts in their place.

import { delimited } from "../delimited/delimited-framing.js";
import { fixedWidth } from "../fixed/fixed-framing.js";
import { checkRuntime } from "../spec/runtime-version.js";
import type { Catalog, Spec } from "../spec/spec.js";
import { structure } from "../structure/structure-part.js";

const copies = /* @__PURE__ */ new WeakMap<Spec, Spec>();

export function ownSpec(spec: Spec): Spec {
  checkRuntime(spec);
  const framing = spec.dialect.fixedWidth ? fixedWidth : delimited;
  if (spec.framing === framing) return spec;
  if (!copies.has(spec)) copies.set(spec, { ...spec, framing, structure: spec.structure && structure });
  return copies.get(spec) as Spec;
}

export function ownCatalog(catalog: Catalog): Catalog {
  return "id" in catalog ? ownSpec(catalog) : catalog.map(ownSpec);
}
