// What goes together in a table or a sheet: the versions of a flux, and the record types of a group.

import type { RecordType, Spec } from "gazflux/runtime";

/** Specs for which this is the same share their tables. */
export function fluxOf(spec: Spec): string {
  return spec.flux ?? spec.id;
}

/** The name of the type in whose group its records stand, if any. */
export function enclosingTypeOf(type: RecordType | undefined): string | undefined {
  return type?.parent ?? type?.closes;
}
