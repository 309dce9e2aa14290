import { nameDifferences, partsOfName, valuesByRole } from "../spec/file-name.js";
import type { Spec } from "../spec/spec.js";
import type { Field } from "../tables/field.js";
import { fieldInRole } from "../tables/layout.js";
import type { EnvelopeLine, FileState } from "./file-state.js";

/** Warns of each name of the guides' shape that disagrees with the service header. */
export function checkNames(state: FileState, spec: Spec, header: EnvelopeLine, ownNames: readonly string[]): void {
  const says = valuesByRole(spec.serviceHeader, header.value);
  const check = (name: string, field?: Field): void => {
    const parts = partsOfName(spec, name);
    const differences = parts ? nameDifferences(parts, says) : [];
    if (differences.length === 0) return;
    state.report("serviceHeader", header.line.number, [
      { id: "name-mismatch/parts", params: { parts: differences }, field, value: name },
    ]);
  };
  const stem = (name: string | undefined): string | undefined => name?.slice(0, -4).toUpperCase();
  if (says.fileName) check(says.fileName, fieldInRole(spec.serviceHeader, "fileName"));
  // The same name on the archive, on its entry and in the header is one fault.
  const seen = new Set([stem(says.fileName)]);
  for (const name of ownNames) {
    if (!seen.has(stem(name))) check(name);
    seen.add(stem(name));
  }
}
