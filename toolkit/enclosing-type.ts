import type { RecordType } from "../runtime/internal.js";

/** The name of the type in whose group its records stand, if any. */
export function enclosingTypeOf(type: RecordType | undefined): string | undefined {
  return type?.parent ?? type?.closes;
}
