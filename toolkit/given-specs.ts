import type { Spec } from "gazflux/runtime";
import { specs as builtInSpecs } from "../generated/index.js";
import { ownSpec } from "../runtime/internal.js";

/** Those of the `specs` option, or else the built-in ones. */
export function givenSpecs({ specs = builtInSpecs }: { specs?: readonly Spec[] | undefined }): Spec[] {
  return specs.map(ownSpec);
}
