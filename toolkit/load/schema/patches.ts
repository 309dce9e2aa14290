// A patch is a spec of the user's that takes the place of a built-in one. A run that lacks it has the built-in one, and
// must not undo the patch unasked.

import type { Field, Spec } from "gazflux/runtime";
import { recordTypesOf } from "gazflux/tools";
import { specs as builtInSpecs } from "../../../generated/index.js";

export function isPatch(spec: Spec): boolean {
  const builtIn = builtInSpecs.find(({ id }) => id === spec.id);
  // A generated folder may hold a plain copy of it.
  return builtIn !== undefined && builtIn !== spec && factsOf(builtIn) !== factsOf(spec);
}

/** What decides which lines are taken, and what they mean. */
function factsOf(spec: Spec): string {
  const ofField = ({ name, label, kind, length, mandatory, unit, codes, pattern }: Field): unknown[] => [
    [name, label, kind, length, mandatory, unit, pattern?.regex.source],
    codes?.codes.map((code) => [code, codes.labelOf(code)]),
  ];
  const { identity, match, widths } = spec;
  const tables = recordTypesOf(spec).map(({ fields, rules }) => [fields.map(ofField), rules?.length]);
  return JSON.stringify([identity, match?.versions, widths, tables]);
}
